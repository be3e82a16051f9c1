import json
from pathlib import Path

from matplotlib import pyplot

NOTEBOOK = Path(__file__).parents[1] / "notebooks" / "penguins.ipynb"


def code_cells():
    cells = json.loads(NOTEBOOK.read_text(encoding="utf-8"))["cells"]
    return [cell for cell in cells if cell["cell_type"] == "code"]


def test_the_notebook_holds_no_outputs():
    assert {(len(cell["outputs"]), cell["execution_count"]) for cell in code_cells()} == {(0, None)}


def test_the_notebook_finds_the_three_species(spark, monkeypatch):
    monkeypatch.chdir(NOTEBOOK.parent)
    pyplot.switch_backend("agg")
    names = {}
    # The cells are plain Python. A kernel would only add the start of a second JVM.
    for cell in code_cells():
        exec(compile("".join(cell["source"]), cell["id"], "exec"), names)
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
