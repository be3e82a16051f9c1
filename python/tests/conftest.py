import os
import sys

import pytest
from pyspark.sql import SparkSession

import sparkxmeans
from blobs import frame
from connect_server import connect_server

SUITES = ("classic", "connect", "installs", "downloads")

# In the environment, so that the processes that tests start get them too.
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["PYSPARK_PYTHON"] = sys.executable
os.environ["SPARK_SUBMIT_OPTS"] = (
    "-XX:TieredStopAtLevel=1 -Dspark.ui.enabled=false -Dspark.ui.showConsoleProgress=false"
    " -Dspark.sql.shuffle.partitions=2"
)


def pytest_addoption(parser):
    parser.addoption("--suite", choices=SUITES, default="classic")


def pytest_collection_modifyitems(config, items):
    def suites_of(item):
        return [suite for suite in SUITES if item.get_closest_marker(suite)] or ["classic"]

    items[:] = [item for item in items if config.getoption("suite") in suites_of(item)]


@pytest.fixture(scope="session")
def server_url(tmp_path_factory):
    with connect_server(tmp_path_factory.mktemp("server")) as url:
        yield url


@pytest.fixture(scope="session")
def spark(request):
    if request.config.getoption("suite") == "connect":
        builder = SparkSession.builder.remote(request.getfixturevalue("server_url"))
    else:
        builder = SparkSession.builder.master("local[2]")
    spark = sparkxmeans.session(builder)
    yield spark
    spark.stop()


@pytest.fixture(scope="session")
def blobs(spark):
    return frame(spark).cache()


@pytest.fixture(scope="session")
def model(blobs):
    """Shared, so a test that sets a param must copy it first."""
    return sparkxmeans.XMeans().fit(blobs)
