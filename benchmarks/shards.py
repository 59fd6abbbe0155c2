"""Times shards on 1 and 2 Dask workers, beside one bank on one core: shards.py FILES SCRATCH JSON"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

from distributed import Client, LocalCluster

import proplet
import proplet.dask

QUERIES = {
    "one word, counted": "[verb: say, arg: $s ...] count by $s limit 10",
    "whole corpus, grouped": "$v[upos: VERB] $o[head: $v, rel: obj] count by $v, $o limit 10",
    "whole corpus, one count": "$v[upos: VERB] not [head: $v, rel: obj] count",
}
RUNS = 3
answers: dict[str, list[tuple[object, ...]]] = {}


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def time_queries(run: Callable[[str], proplet.Result]) -> dict[str, float]:
    def compare(query: str) -> None:
        rows = list(run(query))
        if answers.setdefault(query, rows) != rows:
            sys.exit(f"error: the rows differ from those of one bank: {query}")
    return {name: min(seconds(lambda: compare(query)) for _ in range(RUNS))
            for name, query in QUERIES.items()}


def time_bank(files: list[Path], path: Path) -> dict[str, float]:
    load = seconds(lambda: proplet.open(path).load(files, threads=1))
    # Opened anew each time, as a shard is.
    return {"load": load, **time_queries(lambda query: proplet.open(path).query(query, threads=1))}


def time_shards(files: list[Path], folder: Path, workers: int) -> dict[str, float]:
    with LocalCluster(n_workers=workers, threads_per_worker=1, host="127.0.0.1",
                      dashboard_address="127.0.0.1:0") as cluster, Client(cluster):
        load = seconds(lambda: proplet.dask.load(files, folder))
        return {"load": load, **time_queries(proplet.dask.open(folder).query)}


def main(source: Path, scratch: Path, output: Path) -> None:
    files = sorted(source.iterdir())
    times = {"one bank": time_bank(files, scratch / "one.wb"),
             "1 worker": time_shards(files, scratch / "shards-1", 1),
             "2 workers": time_shards(files, scratch / "shards-2", 2)}
    stats = proplet.dask.open(scratch / "shards-2").stats()
    words = stats["proplets"]
    print(f"- {words} words in {len(files)} shards, at {stats['bytes'] / words:.1f} bytes a word\n")
    print("| work | one bank | 1 worker | 2 workers | 1 worker to one bank | gain of 2 | a word, 1 worker |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for work in times["one bank"]:
        bank, one, two = (column[work] for column in times.values())
        print(f"| {work} | {bank:.3g} s | {one:.3g} s | {two:.3g} s | {one / bank:.2f}× | {one / two:.2f}× "
              f"| {one / words * 1e9:.0f} ns |")
    output.write_text(json.dumps({"shards": {"words": words, "seconds": times}}))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
