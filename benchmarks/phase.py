"""The design phase alone, in a process of its own: python -m benchmarks.phase SHOP JOBS [CSV]. Prints seconds."""

import sys
import time
from pathlib import Path

from endplate.connections.registry import tables_of
from endplate.shop.reading import read_shop
from endplate.store.csv_file import csv_of
from endplate.store.writing import write_durably
from endplate.sweep.run import sweep
from endplate.sweep.workers import Workers, tune_process


def main(shop: str, jobs: str, csv: str = "") -> None:
    tune_process()
    (swept,) = tables_of(read_shop(shop).shop)
    start = time.perf_counter()
    results = sweep(swept, Workers(int(jobs)))[0].block.results
    if csv:
        write_durably(Path(csv), csv_of(swept, results))
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
