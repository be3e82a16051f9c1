"""The build hook that puts the library's jar into the package."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

MODULE = "spark-xmeans-core"


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        packaged = Path(self.root, "src", "sparkxmeans", f"{MODULE}.jar")
        if (checkout / MODULE / "pom.xml").is_file():
            built = checkout / MODULE / "target" / f"{MODULE}-{self.metadata.version}.jar"
            if _is_stale(built, checkout):
                _run_maven(checkout)
            # A running Spark may have the earlier jar open, so it is never written in place.
            packaged.unlink(missing_ok=True)
            shutil.copyfile(built, packaged)
        elif not packaged.is_file():  # A source distribution carries the jar.
            raise RuntimeError(
                f"The Java sources are not in {checkout}. Install from a whole checkout."
            )


def _is_stale(jar: Path, checkout: Path) -> bool:
    sources = [checkout / "pom.xml", checkout / MODULE / "pom.xml"]
    sources += (checkout / MODULE / "src").rglob("*")
    return not jar.is_file() or any(s.stat().st_mtime > jar.stat().st_mtime for s in sources)


def _run_maven(checkout: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "Building the jar needs Maven and JDK 17 or later. Put mvn on the PATH, or install a"
            " wheel that was built elsewhere."
        )
    options = ["--batch-mode", "--quiet", "-Dmaven.test.skip", "-pl", MODULE]
    subprocess.run([maven, *options, "package"], cwd=checkout, check=True)
