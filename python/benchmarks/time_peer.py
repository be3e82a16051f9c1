"""Times a tool that runs in Python, for `bin/benchmark speed`.

Usage: time_peer.py TOOL FILE WIDTH K SEEDS

TOOL is sklearn or faiss, whose k-means is told K, or evoc, which finds k. FILE holds rows of
little-endian doubles, and row i belongs to group i % K. Prints the seconds, the ARI and the k of
the median run, then the tool's version.
"""

import sys
import time
from importlib import import_module
from typing import Any

WARM_UP_ROWS = 5000


def labels(tool: str, rows: Any, k: int, seed: int) -> Any:
    # Imported by name, as these tools are no dependencies of the package and have no type stubs.
    if tool == "sklearn":
        return import_module("sklearn.cluster").KMeans(k, random_state=seed).fit(rows).labels_
    if tool == "faiss":
        means = import_module("faiss").Kmeans(rows.shape[1], k, seed=seed)
        means.train(rows)
        return means.assign(rows)[1]
    return import_module("evoc").EVoC(random_state=seed).fit_predict(rows)


def main(tool: str, path: str, width: int, k: int, seeds: int) -> None:
    try:
        numpy, metrics, module = map(import_module, ["numpy", "sklearn.metrics", tool])
    except ImportError as missing:
        sys.exit(f"{missing.name} was not found")
    rows = numpy.fromfile(path, dtype="<f8").reshape(-1, width).astype("float32")
    groups = numpy.arange(len(rows)) % k
    labels(tool, rows[:WARM_UP_ROWS], k, 0)
    runs = []
    for seed in range(1, seeds + 1):
        start = time.perf_counter()
        found = labels(tool, rows, k, seed)
        seconds = time.perf_counter() - start
        runs.append((seconds, metrics.adjusted_rand_score(groups, found), int(found.max()) + 1))
    print(*sorted(runs)[seeds // 2], getattr(module, "__version__", ""))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], *map(int, sys.argv[3:]))
