"""Scores other clustering tools on the public sets, and writes the peers.tsv that
`bin/benchmark quality` reads. docs/benchmarks.md describes the folder DATA.

Needs pandas and scikit-learn, and pyarrow for the embeddings. Any other tool that is not installed
is skipped. Every tool runs once, with a fixed seed, on the folders that suit it. With both --peers
and --sets, each of those tools runs on each of those sets.
"""

import argparse
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

HELD_OUT = (
    Path(__file__).resolve().parents[2]
    / "spark-xmeans-examples/src/main/resources/sparkxmeans/benchmark/held-out.txt"
)
HEADER = "peer\tset\ttrue_k\tfound_k\tari"
NARROW = ("blobs", "overlap")
TABLES = ("tables", "validation")
EMBEDDINGS = ("embeddings",)
SEED = 1
# The label of a row in no cluster, in a set's classes and in a tool's answer.
NOISE = -1
KMEANS_STARTS = 10
# The silhouette compares all pairs of rows, so it is taken on a sample.
SILHOUETTE_ROWS = 5000
NEIGHBOURS = 15
# In standard deviations: enough to break ties, and far below the precision of any set.
JITTER = 1e-6
# The most that mclust_reduced gives to R, which is slow on large or wide tables.
REDUCED_ROWS = 3000
REDUCED_ABOVE_COLUMNS = 40
REDUCED_COLUMNS = 20
MCLUST = """
suppressMessages(library(mclust))
given <- commandArgs(trailingOnly = TRUE)
set.seed(as.integer(given[4]))
fit <- Mclust(read.csv(given[1], header = FALSE), G = seq_len(as.integer(given[3])),
              modelNames = c("EII", "VII", "EEI", "VVI", "EEE", "VVV"), verbose = FALSE)
cat(predict(fit, read.csv(given[2], header = FALSE))$classification)
"""

# Takes the rows and the true k, and returns a label for each row.
Clusterer = Callable[[Any, int], Any]


def load(name: str) -> Any:
    """Imports by name, as these tools are no dependencies of the package and have no type stubs."""
    return import_module(name)


def largest_k(true_k: int) -> int:
    """How far the tools that try each k search."""
    return max(20, 4 * true_k // 3)


def standardised(clusterer: Clusterer) -> Clusterer:
    return lambda rows, true_k: clusterer(load("sklearn.preprocessing").scale(rows), true_k)


def kmeans(rows: Any, k: int) -> Any:
    means = load("sklearn.cluster").KMeans(k, n_init=KMEANS_STARTS, random_state=SEED)
    return means.fit_predict(rows)


def best_silhouette(rows: Any, true_k: int) -> Any:
    silhouette = load("sklearn.metrics").silhouette_score
    return max(
        (kmeans(rows, k) for k in range(2, min(largest_k(true_k), len(rows) - 1) + 1)),
        key=lambda labels: silhouette(rows, labels, sample_size=SILHOUETTE_ROWS, random_state=SEED),
    )


def hdbscan(rows: Any, _: int) -> Any:
    least_rows = max(5, len(rows) // 100)
    return load("sklearn.cluster").HDBSCAN(min_cluster_size=least_rows, copy=True).fit_predict(rows)


def isosplit(rows: Any, _: int) -> Any:
    """It aborts on a singular covariance, so it gets jittered rows and a process of its own."""
    numpy = load("numpy")
    jitter = numpy.random.default_rng(SEED).normal(0, JITTER * rows.std(), rows.shape)
    with ProcessPoolExecutor(1) as process:
        work = process.submit(load("isosplit6").isosplit6, numpy.ascontiguousarray(rows + jitter))
        return work.result()


def mclust(rows: Any, true_k: int, most_fitted: int | None = None) -> Any:
    numpy = load("numpy")
    fitted = numpy.sort(numpy.random.default_rng(SEED).permutation(len(rows))[:most_fitted])
    with tempfile.TemporaryDirectory() as folder:
        numpy.savetxt(f"{folder}/fitted.csv", rows[fitted], delimiter=",")
        numpy.savetxt(f"{folder}/all.csv", rows, delimiter=",")
        Path(folder, "fit.R").write_text(MCLUST, encoding="utf-8")
        command = ["Rscript", "fit.R", "fitted.csv", "all.csv", str(largest_k(true_k)), str(SEED)]
        printed = subprocess.check_output(command, cwd=folder, text=True)
    return numpy.array(printed.split(), dtype=int)


def mclust_reduced(rows: Any, true_k: int) -> Any:
    if rows.shape[1] > REDUCED_ABOVE_COLUMNS:
        axes = load("sklearn.decomposition").PCA(REDUCED_COLUMNS, random_state=SEED)
        rows = axes.fit_transform(rows)
    return mclust(rows, true_k, REDUCED_ROWS)


def leiden(rows: Any, _: int) -> Any:
    """Links each row to its neighbours, weighted by the share of neighbours they have in common."""
    nearest = load("sklearn.neighbors").NearestNeighbors(n_neighbors=NEIGHBOURS).fit(rows)
    around = [set(near) for near in nearest.kneighbors(rows, return_distance=False).tolist()]
    links = sorted({(min(i, j), max(i, j)) for i, near in enumerate(around) for j in near - {i}})
    weights = [len(around[i] & around[j]) / len(around[i] | around[j]) for i, j in links]
    random.seed(SEED)  # igraph draws from this generator.
    graph = load("igraph").Graph(len(rows), links)
    groups = graph.community_leiden("modularity", weights=weights, resolution=1, n_iterations=-1)
    return load("numpy").array(groups.membership)


def without_noise(rows: Any, labels: Any) -> Any:
    """Gives each row of noise the label of the nearest clustered row."""
    noise = labels == NOISE
    if noise.any() and not noise.all():
        nearest = load("sklearn.neighbors").KNeighborsClassifier(1)
        labels[noise] = nearest.fit(rows[~noise], labels[~noise]).predict(rows[noise])
    return labels


def evoc(rows: Any, _: int) -> Any:
    return without_noise(rows, load("evoc").EVoC(random_state=SEED).fit_predict(rows))


def umap_hdbscan(rows: Any, _: int) -> Any:
    """Has BERTopic's default settings."""
    layout = load("umap").UMAP(
        n_neighbors=NEIGHBOURS, n_components=5, min_dist=0, metric="cosine", random_state=SEED
    )
    clusters = load("sklearn.cluster").HDBSCAN(min_cluster_size=10, copy=True)
    return without_noise(rows, clusters.fit_predict(layout.fit_transform(rows)))


@dataclass(frozen=True)
class Peer:
    clusterer: Clusterer
    folders: tuple[str, ...]
    # A Python module, or mclust for the R package.
    package: str = "sklearn"


# A name ends in _z if another peer is the same without standardised columns.
PEERS = {
    "kmeans_told_k": Peer(kmeans, NARROW + TABLES + EMBEDDINGS),
    "kmeans_told_k_z": Peer(standardised(kmeans), NARROW + TABLES),
    "silhouette": Peer(best_silhouette, NARROW),
    "silhouette_z": Peer(standardised(best_silhouette), NARROW + TABLES),
    "hdbscan": Peer(standardised(hdbscan), NARROW + TABLES),
    "isosplit": Peer(isosplit, NARROW + TABLES, "isosplit6"),
    "mclust": Peer(mclust, NARROW, "mclust"),
    "mclust_reduced": Peer(mclust_reduced, TABLES, "mclust"),
    "leiden": Peer(leiden, EMBEDDINGS, "igraph"),
    "leiden_z": Peer(standardised(leiden), TABLES, "igraph"),
    "evoc": Peer(evoc, EMBEDDINGS, "evoc"),
    "umap_hdbscan": Peer(umap_hdbscan, EMBEDDINGS, "umap"),
}


def is_installed(package: str) -> bool:
    if package != "mclust":
        return find_spec(package) is not None
    check = ["Rscript", "-e", "library(mclust)"]
    return (
        bool(shutil.which("Rscript")) and not subprocess.run(check, capture_output=True).returncode
    )


def read_set(file: Path) -> tuple[Any, Any]:
    """Returns the rows and their classes."""
    if file.suffix == ".parquet":
        table = load("pandas").read_parquet(file)
        return load("numpy").stack(table["embedding"]), table["label"].to_numpy()
    table = load("pandas").read_csv(file)
    return table.iloc[:, :-1].to_numpy(float), table.iloc[:, -1].to_numpy()


def score_lines(file: Path, peers: list[str]) -> Iterator[str]:
    """A tool's noise is scored as one cluster, but does not count towards its k."""
    rows, classes = read_set(file)
    scored = classes != NOISE
    true_k = len(set(classes[scored]))
    for peer in peers:
        try:
            labels = PEERS[peer].clusterer(rows, true_k)
        except Exception as failure:  # One tool's failure must not cost the other scores.
            print(f"{peer} failed on {file.stem} and has no score: {failure}", file=sys.stderr)
            continue
        ari = load("sklearn.metrics").adjusted_rand_score(classes[scored], labels[scored])
        yield f"{peer}\t{file.stem}\t{true_k}\t{len(set(labels) - {NOISE})}\t{ari:.3f}"


def chosen_files(data: Path, names: list[str] | None, with_held_out: bool) -> list[Path]:
    files = [file for folder in NARROW + TABLES for file in sorted(data.glob(f"{folder}/*.csv"))]
    files += [file for folder in EMBEDDINGS for file in sorted(data.glob(f"{folder}/*.parquet"))]
    held_out = [] if with_held_out else HELD_OUT.read_text(encoding="utf-8").split()
    for name in names or []:
        if name in held_out:
            sys.exit(f"error: {name} is put aside. To score it, add --held-out.")
        if name not in [file.stem for file in files]:
            sys.exit(f"error: {data} has no set named {name}.")
    files = [file for file in files if (file.stem in names if names else file.stem not in held_out)]
    if not files:
        sys.exit(f"error: {data} has no sets to score. See docs/benchmarks.md for its layout.")
    return files


def installed_peers(names: list[str]) -> list[str]:
    installed = []
    for name in dict.fromkeys(names):
        if is_installed(PEERS[name].package):
            installed.append(name)
        else:
            print(f"Skipped {name}: {PEERS[name].package} is not installed.", file=sys.stderr)
    return installed


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--output", type=Path, help="the file to write; by default DATA/peers.tsv")
    parser.add_argument("--overwrite", action="store_true", help="replace the file if it exists")
    parser.add_argument("--held-out", action="store_true", help="add the sets that are put aside")
    parser.add_argument("--sets", nargs="+", metavar="SET", help="score only these sets")
    parser.add_argument("--peers", nargs="+", choices=PEERS, help="score only these tools")
    return parser.parse_args()


def main(given: argparse.Namespace) -> None:
    files = chosen_files(given.data, given.sets, given.held_out)
    output = given.output or given.data / "peers.tsv"
    if output.is_dir() or not output.parent.is_dir():
        sys.exit(f"error: {output} is not a file in a folder that exists. Name another --output.")
    if output.exists() and not given.overwrite:
        sys.exit(f"error: {output} exists. Add --overwrite, or name another --output.")
    readers = ["pyarrow"] if any(file.suffix == ".parquet" for file in files) else []
    if not all(map(is_installed, ["pandas", "sklearn", *readers])):
        sys.exit("error: a package is missing. Run: pip install pandas scikit-learn pyarrow")
    peers = installed_peers(given.peers or list(PEERS))

    # Each line is printed at once, and the file is written only when all are there.
    lines = []
    for file in files:
        named = given.sets and given.peers
        suited = [peer for peer in peers if named or file.parent.name in PEERS[peer].folders]
        for line in score_lines(file, suited):
            print(line, flush=True)
            lines.append(line)
    if not lines:
        sys.exit("error: none of the tools gave a score for these sets, so nothing was written.")
    with output.open("w" if given.overwrite else "x", encoding="utf-8") as table:
        table.write("\n".join([HEADER, *sorted(lines), ""]))
    print(f"Wrote {len(lines)} scores to {output}", file=sys.stderr)


if __name__ == "__main__":
    main(arguments())
