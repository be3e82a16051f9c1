"""Keeps a class-data archive, from which the JVM maps its classes instead of parsing them."""

import hashlib
import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from sparkxmeans_job._runtime import RESOURCES, Java


def locate(java: Java, jars: list[Path], length: str = "short") -> Path:
    """Named for the installation and the length of run, then for the state of its Java and jars."""
    # Unlike Path.home, this does not fail for a user without a home folder.
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    installation = _digest([os.path.realpath(java.path), jars[0].parent, jars[-1], length])
    state = _digest([java.version, *((jar, jar.stat().st_mtime) for jar in jars)])
    return Path(cache, "sparkxmeans", f"{installation}-{state}.jsa")


def create(
    archive: Path, jvm: list[str], environment: dict[str, str], length: str = "short"
) -> None:
    """Does nothing if it exists or cannot be stored. A JVM that makes none leaves it empty."""
    with suppress(OSError):
        if archive.exists() or not archive.is_absolute():
            return
        archive.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=archive.parent) as scratch:
            if sys.stderr.isatty():
                print("Preparing a faster start, once...", file=sys.stderr)
            fresh = Path(scratch, "classes.jsa")
            flags = [f"@{RESOURCES / 'short-run.options'}", f"-XX:ArchiveClassesAtExit={fresh}"]
            warm_up = [*jvm, *flags, "sparkxmeans.job.WarmUp", scratch, length]
            run = subprocess.run(
                warm_up, env=environment, stdin=subprocess.DEVNULL, capture_output=True
            )
            if run.returncode != 0:
                fresh.unlink(missing_ok=True)
            if not fresh.exists():
                fresh.touch()
            # A rename, so that another run never maps half an archive.
            fresh.replace(archive)
        installation, _ = archive.name.split("-")
        for other in archive.parent.glob(f"{installation}-*.jsa"):
            if other != archive:
                other.unlink()


def options(archive: Path) -> list[str]:
    """The JVM's options to use the archive, and to say nothing if it does not fit."""
    if os.path.isfile(archive) and os.path.getsize(archive) > 0:
        return [f"-XX:SharedArchiveFile={archive}", "-Xlog:cds*=off"]
    return []


def _digest(values: list[object]) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()[:16]
