"""Holds the Markdown pages to the code.

A line `expression  # -> value` of a Python example must give that value. A `text` block is the
output of the `python` or `sh` block before it, and a line `...` in it stands for any lines.
"""

import io
import os
import re
import subprocess
import sys
import tempfile
from contextlib import redirect_stdout
from itertools import pairwise
from pathlib import Path

import pytest
from matplotlib import pyplot

ROOT = Path(__file__).parents[2]
PAGES = sorted(
    str(page.relative_to(ROOT))
    for pattern in ("*.md", "docs/*.md", "data/*.md")
    for page in ROOT.glob(pattern)
)
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
# Its examples download a model, so they run only under --suite=downloads.
DOWNLOADING_PAGE = "docs/embeddings.md"
CONNECT_HEADING = "\n## Spark Connect\n"


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def examples(text, language):
    """Returns each block of the language, with the output that is shown for it or None."""
    blocks = [*FENCED.findall(text), ("", "")]
    return [
        (code, following if kind == "text" else None)
        for (own, code), (kind, following) in pairwise(blocks)
        if own == language
    ]


def shows(shown, printed):
    lines = shown.splitlines(keepends=True)
    pattern = "".join(r"(?:.*\n)*" if line == "...\n" else re.escape(line) for line in lines)
    return re.fullmatch(pattern, printed) is not None


def check_python(text):
    names = {"given": [], "stated": []}
    for code, shown in examples(text, "python"):
        # Spark resolves a relative path against the folder in which its JVM started.
        code = code.replace('"data/', f'"{ROOT}/data/')
        code = re.sub(r"(?m)^(\S.*?)  # -> (.*)$", r"given.append(\1); stated.append(\2)", code)
        with redirect_stdout(io.StringIO()) as printed:
            exec(code, names)
        assert shown is None or shows(shown, printed.getvalue()), printed.getvalue()
    assert names["given"] == names["stated"] != []


def anchors(page):
    """The anchors that GitHub gives to the page's headings."""
    headings = re.findall(r"(?m)^#+ (.*)$", FENCED.sub("", read(page)))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    path, _, anchor = link.partition("#")
    target = (ROOT / page).parent / path if path else ROOT / page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.fixture(autouse=True)
def _scratch_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "mkdtemp", lambda: str(tmp_path))
    yield
    pyplot.close("all")


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[pytest.mark.downloads] if page == DOWNLOADING_PAGE else [])
        for page in PAGES
        if examples(read(page), "python")
    ],
)
def test_python_examples(spark, page, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    check_python(read(page).partition(CONNECT_HEADING)[0])


@pytest.mark.connect
def test_connect_example(spark, server_url):
    section = read("docs/python.md").partition(CONNECT_HEADING)[2]

    check_python(section.replace("sc://127.0.0.1:15002", server_url))


def test_terminal_output(tmp_path):
    """Runs the pages in one folder, as a reader who goes on from the README to the tutorial."""
    (tmp_path / "data").symlink_to(ROOT / "data")
    (tmp_path / "bin").mkdir()
    # The installed command runs the same job as the checkout's, and never starts a build.
    (tmp_path / "bin/xmeans").symlink_to(Path(sys.executable).with_name("xmeans"))

    for page in ["README.md", "docs/tutorial.md", "docs/two-stage.md"]:
        shown_runs = [(code, shown) for code, shown in examples(read(page), "sh") if shown]
        assert shown_runs, page
        for code, shown in shown_runs:
            run = subprocess.run(
                ["bash", "-ec", code],
                cwd=tmp_path,
                env=os.environ | {"XMEANS_CDS": "off"},
                capture_output=True,
                text=True,
            )
            assert run.returncode == 0, run.stderr
            assert shows(shown, run.stdout), f"{page}: {code}printed\n{run.stdout}"


@pytest.mark.parametrize("page", PAGES)
def test_relative_links(page):
    links = re.findall(r"\]\((?!https?://)([^)\s]+)\)", FENCED.sub("", read(page)))

    assert [link for link in links if not resolves(page, link)] == []
