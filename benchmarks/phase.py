"""The design phase alone, in a process of its own: python -m benchmarks.phase SHOP JOBS [CSV]. Prints seconds."""

import sys
import time
from pathlib import Path

from endplate.publish.columns import csv_of
from endplate.publish.files import write_durably
from endplate.shop.shop import read_shop
from endplate.sweep.engines import engines_of
from endplate.sweep.run import sweep
from endplate.sweep.workers import Workers, tune_process


def main(shop: str, jobs: str, csv: str = "") -> None:
    tune_process()
    (engine,) = engines_of(read_shop(shop).shop)
    start = time.perf_counter()
    results = sweep(engine, Workers(int(jobs)))[0].block.results
    if csv:
        write_durably(Path(csv), csv_of(engine.name, results, engine.shop.units))
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
