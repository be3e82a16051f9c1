"""The build hook that puts the library's jar, the job's jar and its settings into the package."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

CORE = "spark-xmeans-core"
JOB = "spark-xmeans-examples"
SETTINGS = [
    "jvm.options",
    "log4j2.properties",
    "noise.patterns",
    "long-run.options",
    "short-run.options",
    "silent.options",
]


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        resources = Path(self.root, "src", "sparkxmeans_job", "resources")
        core_jar = checkout / CORE / "target" / f"{CORE}-{self.metadata.version}.jar"
        job_jar = checkout / JOB / "target" / "spark-xmeans-job.jar"
        copies = {
            core_jar: Path(self.root, "src", "sparkxmeans", f"{CORE}.jar"),
            job_jar: resources / job_jar.name,
            **{checkout / "bin" / name: resources / name for name in SETTINGS},
        }
        if (checkout / CORE / "pom.xml").is_file():
            if _is_stale(core_jar, checkout, [CORE]) or _is_stale(job_jar, checkout, [CORE, JOB]):
                _run_maven(checkout)
            resources.mkdir(exist_ok=True)
            for source, packaged in copies.items():
                # A running Spark may have the earlier jar open, so it is never written in place.
                packaged.unlink(missing_ok=True)
                shutil.copyfile(source, packaged)
        elif not all(copy.is_file() for copy in copies.values()):  # An sdist carries them.
            raise RuntimeError(
                f"The Java sources are not in {checkout}. Install from a whole checkout."
            )


def _is_stale(jar: Path, checkout: Path, modules: list[str]) -> bool:
    sources = [checkout / "pom.xml"]
    for module in modules:
        sources += [checkout / module / "pom.xml", *(checkout / module / "src").rglob("*")]
    return not jar.is_file() or any(s.stat().st_mtime > jar.stat().st_mtime for s in sources)


def _run_maven(checkout: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "Building the jars needs Maven and JDK 17 or later. Put mvn on the PATH, or install a"
            " wheel that was built elsewhere."
        )
    options = ["--batch-mode", "--quiet", "-Dmaven.test.skip"]
    subprocess.run([maven, *options, "package"], cwd=checkout, check=True)
