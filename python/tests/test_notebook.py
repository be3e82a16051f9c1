import json
from pathlib import Path

import pandas
import pytest
from matplotlib import pyplot

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"


def code_cells(notebook):
    cells = json.loads((NOTEBOOKS / notebook).read_text(encoding="utf-8"))["cells"]
    return [cell for cell in cells if cell["cell_type"] == "code"]


def run(notebook, monkeypatch):
    """Returns the names that the notebook defines."""
    monkeypatch.chdir(NOTEBOOKS)
    names = {}
    # The cells are plain Python. A kernel would only add the start of a second JVM.
    for cell in code_cells(notebook):
        exec(compile("".join(cell["source"]), cell["id"], "exec"), names)
    return names


@pytest.mark.parametrize("notebook", sorted(file.name for file in NOTEBOOKS.glob("*.ipynb")))
def test_a_notebook_holds_no_outputs(notebook):
    cells = code_cells(notebook)

    assert {(len(cell["outputs"]), cell["execution_count"]) for cell in cells} == {(0, None)}


@pytest.mark.downloads
def test_the_topics_notebook_names_the_topics(spark, monkeypatch):
    names = run("topics.ipynb", monkeypatch)

    assert "card, delivery, parcel, payment" in names["topics"]["name"].tolist()
    labelled = names["finer"].transform(names["messages"]).toPandas()
    counts = pandas.crosstab(labelled["prediction"], labelled["topic"])
    topic_of = counts.idxmax(axis="columns")
    assert sorted(topic_of) == ["battery", "billing", "delivery", "login", "plants", "sizes"]
    assert counts.max(axis="columns").sum() >= 0.9 * 150
    assert topic_of[names["cluster"]] == "delivery"
    assert "delivery, parcel, package, courier" in names["report"].html


def test_the_penguins_notebook_finds_the_three_species(spark, monkeypatch):
    pyplot.switch_backend("agg")
    names = run("penguins.ipynb", monkeypatch)
    figures = [pyplot.figure(number) for number in pyplot.get_fignums()]
    for figure in figures:
        figure.canvas.draw()
    pyplot.close("all")

    assert names["spark"] is spark
    assert len(figures) == 3
    assert sum(names["model"].clusterSizes) == 342
    # The table has 151 measured Adélie, 123 Gentoo and 68 Chinstrap; clusters go by falling size.
    adelie, gentoo, chinstrap = names["species"].collect()
    assert adelie["Adelie"] + gentoo["Gentoo"] + chinstrap["Chinstrap"] >= 330
    assert 1 <= names["outliers"].count() <= 5
    assert [row["prediction"] for row in names["labelled"].collect()] == [0, 1]
