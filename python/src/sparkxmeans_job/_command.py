"""Runs the job's jar, as bin/xmeans does in a checkout."""

import locale
import os
import re
import signal
import subprocess
import sys
from itertools import chain
from pathlib import Path

from sparkxmeans_job import _class_archive
from sparkxmeans_job._runtime import RESOURCES, Java, LaunchError, find_jars, find_java

_SMALL_FILE_BYTES = 100_000
# From this size on, every format is read by Spark.
_LARGE_FILE_BYTES = 4 << 20
_JVM_VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


def main() -> int:
    """Returns the exit status."""
    try:
        return _launch(sys.argv[1:])
    except LaunchError as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


def _launch(arguments: list[str]) -> int:
    java, jars, environment = find_java(), find_jars(), _environment()
    is_long = any(map(_holds_large_file, arguments))
    is_short = not is_long and any(
        os.path.isfile(word) and os.path.getsize(word) < _SMALL_FILE_BYTES for word in arguments
    )
    user_options = os.environ.get("JAVA_OPTS", "").split()
    jvm = _jvm(java, jars)
    if is_short:
        jvm.append(f"@{RESOURCES / 'short-run.options'}")
    # The vector kernel needs the optimising compiler; without it the plain one is faster.
    elif _wants_vector_kernel() and not any("TieredStopAtLevel" in o for o in user_options):
        jvm.append("--add-modules=jdk.incubator.vector")
    # The JVM refuses a second collector.
    if is_long and not any(re.search(r"Use\w+GC", os.getenv(name, "")) for name in _JVM_VARIABLES):
        jvm.append(f"@{RESOURCES / 'long-run.options'}")
    if os.environ.get("XMEANS_CDS") != "off":
        length = "short" if is_short else "long"
        archive = _class_archive.locate(java, jars, length)
        if is_short or is_long:
            _class_archive.create(archive, jvm, environment, length)
        for_small_input = _class_archive.locate(java, jars)
        jvm += _class_archive.options(archive) or _class_archive.options(for_small_input)
    # Java cannot tell whether standard error is a terminal.
    if sys.platform != "win32" and os.isatty(2):
        jvm.append(f"-Dxmeans.terminal={os.ttyname(2)}")
    return _run([*jvm, *user_options, "sparkxmeans.job.Main", *arguments], environment)


def _holds_large_file(path: str) -> bool:
    within = (os.path.join(folder, name) for folder, _, names in os.walk(path) for name in names)
    return any(
        os.path.isfile(file) and os.path.getsize(file) > _LARGE_FILE_BYTES
        for file in chain([path], within)
    )


def _jvm(java: Java, jars: list[Path]) -> list[str]:
    return [
        java.path,
        f"@{RESOURCES / 'jvm.options'}",
        *([] if os.environ.get("XMEANS_LOG") else [f"@{RESOURCES / 'silent.options'}"]),
        "-XX:MaxRAMPercentage=50",
        f"-Dlog4j2.configurationFile={(RESOURCES / 'log4j2.properties').as_uri()}",
        "-cp",
        os.pathsep.join(map(str, jars)),
    ]


def _wants_vector_kernel() -> bool:
    kernel = os.environ.get("XMEANS_KERNEL") or "vector"
    if kernel not in ("vector", "plain"):
        raise LaunchError(f"XMEANS_KERNEL is '{kernel}': set it to vector or plain")
    return kernel == "vector"


def _environment() -> dict[str, str]:
    environment = os.environ | {"SPARK_LOCAL_IP": "127.0.0.1", "XMEANS_COMMAND": "xmeans"}
    # Under the C locale, Java 17 can neither open nor print a name with an accent.
    if locale.setlocale(locale.LC_CTYPE) in ("C", "POSIX"):
        environment["LC_ALL"] = "C.UTF-8"
    return environment


def _run(command: list[str], environment: dict[str, str]) -> int:
    """Passes on signals, and standard error without the notices that no setting silences."""
    noise = re.compile(b"|".join((RESOURCES / "noise.patterns").read_bytes().splitlines()))
    # The arguments may name open descriptors, such as /dev/fd/63.
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, close_fds=False) as job:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda received, _: job.send_signal(received))
        for line in job.stderr or ():
            if not noise.search(line):
                sys.stderr.buffer.write(line)
                sys.stderr.buffer.flush()
    return job.returncode if job.returncode >= 0 else 128 - job.returncode
