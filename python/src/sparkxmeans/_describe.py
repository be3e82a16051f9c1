"""The request and the answer of a model's ``describe``."""

from __future__ import annotations

import json
from collections.abc import Sequence

import pandas as pd


def argument(text_col: str | None, vocabulary: Sequence[str] | None) -> str:
    if text_col is not None and not isinstance(text_col, str):
        raise TypeError(f"textCol must be the name of one column, not {type(text_col).__name__}.")
    words = None if vocabulary is None else list(vocabulary)
    if isinstance(vocabulary, str) or not all(isinstance(word, str) for word in words or []):
        raise TypeError("vocabulary must be a list of words, as CountVectorizerModel has it.")
    return json.dumps({"textCol": text_col, "vocabulary": words})


def table(answer: str) -> pd.DataFrame:
    return pd.DataFrame(json.loads(answer)).set_index("cluster")
