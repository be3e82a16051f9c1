"""Installs the committed state of the package outside the checkout, and fits a model there."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from connect_server import connect_server
from sparkxmeans import jar_path

pytestmark = pytest.mark.installs

CHECKOUT = Path(__file__).parents[2]
FIT = """
import sparkxmeans, blobs
from pyspark.sql import SparkSession
spark = {session}
print(sparkxmeans.__file__)
print(sparkxmeans.XMeans().fit(blobs.frame(spark)).clusterSizes)
"""


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def fit_in(folder, session):
    shutil.copy(Path(__file__).with_name("blobs.py"), folder)
    environment = os.environ | {"PYTHONPATH": str(folder / "site")}
    script = FIT.format(session=session)
    return run(sys.executable, "-c", script, cwd=folder, env=environment).splitlines()[-2:]


def wheel(folder):
    run("git", "clone", "--quiet", CHECKOUT, folder / "clone")
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, folder / "clone/python")
    shutil.rmtree(folder / "clone")
    return next(folder.glob("sparkxmeans-*-py3-none-any.whl"))


def git_url(_folder):
    return f"git+{CHECKOUT.as_uri()}#subdirectory=python"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_installed_package_fits(source, tmp_path):
    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, source(tmp_path))

    assert (site / "sparkxmeans/py.typed").is_file()
    assert fit_in(tmp_path, "sparkxmeans.session()") == [
        str(site / "sparkxmeans/__init__.py"),
        "[90, 60, 30]",
    ]


def test_installed_command_fits_and_predicts_with_a_class_archive(tmp_path):
    site, penguins = tmp_path / "site", CHECKOUT / "data/penguins.csv"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, wheel(tmp_path))
    environment = os.environ | {"PYTHONPATH": str(site), "XDG_CACHE_HOME": str(tmp_path)}

    def xmeans(*arguments, **variables):
        return run(site / "bin/xmeans", *arguments, cwd=tmp_path, env=environment | variables)

    assert "k = 3" in xmeans("fit", penguins, "--exclude", "year", "-o", "fit")
    loaded = xmeans("predict", "fit", penguins, "-o", "labels", JAVA_OPTS="-verbose:class")
    assert "sparkxmeans.job.Main source: shared objects file" in loaded
    assert (tmp_path / "labels/assignments.csv").is_file()


def test_server_started_with_the_jar_needs_no_upload(tmp_path):
    pytest.importorskip("grpc", reason="only PySpark 4 is installed with its Connect client")
    with connect_server(tmp_path, "--jars", jar_path()) as url:
        _, sizes = fit_in(tmp_path, f"SparkSession.builder.remote('{url}').getOrCreate()")

    assert sizes == "[90, 60, 30]"
