from html.parser import HTMLParser

import pytest

from blobs import SIZES
from sparkxmeans import Report


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.found.append((tag, dict(attrs)))


@pytest.mark.classic
@pytest.mark.connect
def test_the_report_draws_the_rows_and_is_shown_in_a_frame(model, blobs):
    report = model.report(blobs)

    assert "<h1>The data has 3 clearly separate clusters." in report.html
    assert "sparkxmeans:attribute" not in report.html
    assert report.html.split(" checked>")[1].split("</section>")[0].count("<circle") == sum(SIZES)
    [(tag, attributes)] = Tags(report._repr_html_()).found
    assert (tag, attributes["sandbox"]) == ("iframe", "allow-scripts")
    assert attributes["srcdoc"] == report.html


def test_saving_replaces_a_file_and_leaves_nothing_else(tmp_path):
    file = tmp_path / "page.html"
    file.write_text("earlier")

    Report("<p>größer</p>").save(file)

    with pytest.raises(UnicodeEncodeError):
        Report("half of a character: \ud83d").save(file)
    with pytest.raises(IsADirectoryError, match="is a folder"):
        Report("").save(tmp_path)
    with pytest.raises(FileNotFoundError, match="does not exist"):
        Report("").save(tmp_path / "absent" / "page.html")
    assert file.read_text("utf-8") == "<p>größer</p>"
    assert list(tmp_path.iterdir()) == [file]
