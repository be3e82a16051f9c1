"""A Spark Connect server in a process of its own, on the loopback address."""

import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pyspark

HOST = "127.0.0.1"
START_SECONDS = 180


@contextmanager
def connect_server(folder, *options):
    with socket.create_server((HOST, 0)) as probe:
        port = probe.getsockname()[1]
    command = [
        Path(pyspark.__file__).parent / "bin" / "spark-submit",
        *("--master", "local[2]"),
        *("--class", "org.apache.spark.sql.connect.service.SparkConnectServer"),
        *("--conf", f"spark.connect.grpc.binding.address={HOST}"),
        *("--conf", f"spark.connect.grpc.binding.port={port}"),
        *options,
        "spark-internal",
    ]
    log = folder / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + START_SECONDS
        while not _listens(port):
            assert server.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield f"sc://{HOST}:{port}"
    finally:
        server.terminate()
        server.wait()


def _listens(port):
    with socket.socket() as client:
        return client.connect_ex((HOST, port)) == 0
