"""A model's web page."""

import os
import uuid
from dataclasses import dataclass, field
from html import escape
from pathlib import Path


@dataclass(frozen=True)
class Report:
    """One web page about a model, which Jupyter shows inline. It contains rows of the data."""

    #: The whole page.
    html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page to a file of this machine, in a folder that exists.

        A file of that name is replaced, but only once the page is written in full.
        """
        file = Path(path)
        if file.is_dir():
            raise IsADirectoryError(f"'{path}' is a folder. Name a file, such as report.html.")
        if not file.parent.is_dir():
            raise FileNotFoundError(
                f"The folder of '{path}' does not exist. Name a file in a local folder."
            )
        draft = file.with_name(f".report-{uuid.uuid4()}")
        try:
            draft.write_bytes(self.html.encode())
            draft.replace(file)
        finally:
            draft.unlink(missing_ok=True)

    def _repr_html_(self) -> str:
        """A frame of its own keeps the page's styles and the notebook's apart."""
        return (
            '<iframe title="Report" sandbox="allow-scripts" width="100%" height="800"'
            f' style="border:0" srcdoc="{escape(self.html)}"></iframe>'
        )
