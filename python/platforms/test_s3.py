"""s3a:// through hadoop-aws, against moto on 127.0.0.1."""

import re
import subprocess
import threading

import boto3
import pytest
from botocore.config import Config
from harness import HERE, JOB_JAR, SPARK_HOME, labels, submit, write_input
from moto.server import DomainDispatcherApplication, create_backend_app
from werkzeug.serving import make_server

POM = """<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>connector</artifactId><version>1</version>
  <dependencies><dependency>
    <groupId>org.apache.hadoop</groupId><artifactId>hadoop-aws</artifactId><version>{}</version>
  </dependency></dependencies>
  <build><plugins><plugin>
    <artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version>
  </plugin></plugins></build>
</project>"""


@pytest.fixture(scope="module")
def connector(tmp_path_factory):
    """The class path of the hadoop-aws that matches Spark's Hadoop."""
    folder = tmp_path_factory.mktemp("connector")
    (hadoop,) = SPARK_HOME.glob("jars/hadoop-client-api-*.jar")
    (folder / "pom.xml").write_text(POM.format(hadoop.stem.split("-")[-1]))
    goal = ["dependency:build-classpath", "-Dmdep.outputFile=classpath"]
    subprocess.run(["mvn", "--batch-mode", "--quiet", *goal], cwd=folder, check=True)
    return (folder / "classpath").read_text()


class Store:
    """An S3 server that can kill its client at a chosen write."""

    def __init__(self, programs, connector):
        self.programs = programs
        self.moto = DomainDispatcherApplication(create_backend_app)
        self.server = make_server("127.0.0.1", 0, self.serve, threaded=True)
        self.is_fatal = lambda path: False
        self.copies = []
        endpoint = f"http://127.0.0.1:{self.server.server_port}"
        self.client = boto3.client(
            "s3",
            endpoint_url=endpoint,
            region_name="us-east-1",
            aws_access_key_id="dummy",
            aws_secret_access_key="dummy",
            config=Config(proxies={}),
        )
        s3a = {
            "endpoint": endpoint,
            "endpoint.region": "us-east-1",
            "path.style.access": "true",
            "connection.ssl.enabled": "false",
            "aws.credentials.provider": "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "access.key": "dummy",
            "secret.key": "dummy",
        }
        settings = {f"spark.hadoop.fs.s3a.{name}": value for name, value in s3a.items()}
        self.submit = [
            "env",
            "AWS_EC2_METADATA_DISABLED=true",
            *submit(settings | {"spark.driver.extraClassPath": connector}),
        ]

    def serve(self, request, respond):
        if request["REQUEST_METHOD"] == "PUT":
            if self.is_fatal(request["PATH_INFO"]):
                self.is_fatal = lambda path: False
                self.programs.started[-1].kill()
                respond("503 Service Unavailable", [])
                return []
            if "HTTP_X_AMZ_COPY_SOURCE" in request:
                self.copies.append(request["PATH_INFO"])
        return self.moto(request, respond)

    def keys(self, bucket):
        listed = self.client.list_objects_v2(Bucket=bucket).get("Contents", [])
        return [entry["Key"] for entry in listed if not entry["Key"].endswith("/")]

    def read(self, bucket, key):
        return self.client.get_object(Bucket=bucket, Key=key)["Body"].read()


@pytest.fixture
def store(programs, connector, tmp_path, monkeypatch):
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    store = Store(programs, connector)
    threading.Thread(target=store.server.serve_forever, daemon=True).start()
    for bucket in ["input", "output", "nested", "root", "fatal"]:
        store.client.create_bucket(Bucket=bucket)
    for part in write_input(tmp_path / "rows").iterdir():
        store.client.put_object(Bucket="input", Key=f"rows/{part.name}", Body=part.read_bytes())
    yield store
    store.server.shutdown()


def test_a_killed_save_leaves_the_earlier_model(programs, store):
    def commits_an_overwrite(path):
        return path.startswith("/fatal/model/metadata/part-") and any(
            key.startswith("model/metadata/part-") for key in store.keys("fatal")
        )

    store.is_fatal = commits_an_overwrite
    saving = programs.start(*store.submit, HERE / "s3_client.py", "save")
    assert saving.wait() == -9, saving.output()[-8000:]

    def saves():
        return {re.search(r"-save-(\d+)", key)[1] for key in store.keys("fatal") if "part-" in key}

    earlier, killed = sorted(saves())
    # The killed save's files alone are what a first save would have left.
    for key in store.keys("fatal"):
        if killed in key:
            body = store.read("fatal", key)
            store.client.put_object(Bucket="nested", Key=key.replace("model", "first"), Body=body)

    programs.run(*store.submit, HERE / "s3_client.py", "load")

    assert not saves() & {earlier, killed}


def test_the_job_writes_at_a_root_and_recovers_from_a_kill(programs, store, tmp_path):
    job = [*store.submit, JOB_JAR]
    fit = [*job, "fit", "s3a://input/rows", "--output=s3a://output/", "--debug"]

    store.is_fatal = lambda path: path == "/output/report.html"
    killed = programs.start(*fit, "--k=2")
    assert killed.wait() == -9, killed.output()[-8000:]
    assert "_UNFINISHED" in store.keys("output")

    predict = programs.start(*job, "predict", "s3a://output/", "s3a://input/rows", "--output=new")
    assert predict.wait() == 1
    assert re.search("error: .*(unfinished|incomplete|not finish)", predict.output())

    store.copies.clear()
    programs.run(*fit, "--overwrite")

    entries = {key.split("/")[0] for key in store.keys("output")}
    assert entries == {"_MANIFEST", "assignments.parquet", "model", "report.html", "summary.json"}
    # Nothing is written twice but the line of metadata.
    assert all(copy.startswith("/output/model/metadata/") for copy in store.copies)
    for key in store.keys("output"):
        file = tmp_path / "out" / key
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(store.read("output", key))
    labels(tmp_path / "out")
