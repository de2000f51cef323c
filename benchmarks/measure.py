"""Timing, and the shops that are timed."""

import shutil
import subprocess
import sys
import time
import tomllib
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

import endplate
from tests.support.shops import EXAMPLES, write_toml

Rows = Iterator[tuple[str, str, str]]
BENCHMARK = EXAMPLES / "benchmark" / "shop.toml"


def timed(task: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = task()
    return time.perf_counter() - start, result


def python(*arguments: object) -> tuple[float, float, str]:
    """A fresh process: its seconds, its peak GiB summed over it and its children, and what it printed."""
    start, peak = time.perf_counter(), 0
    with psutil.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as job:
        while True:
            try:
                out, errors = job.communicate(timeout=0.2)
                break
            except subprocess.TimeoutExpired:
                with suppress(psutil.Error):
                    peak = max(peak, sum(each.memory_info().rss for each in [job, *job.children(recursive=True)]))
    if job.returncode > 1 or "Traceback" in errors:
        raise RuntimeError(errors)
    return time.perf_counter() - start, peak / 2**30, out


def variant(folder: Path, source: Path | None = None, **changes: Any) -> Path:
    """A copy of a shop, by default the bundled one, with these keys merged into its sections."""
    path = endplate.init(folder) if source is None else shutil.copytree(source.parent, folder) / source.name
    values = tomllib.loads(path.read_text(encoding="utf-8"))
    return write_toml(path, values | {key: value and values.get(key, {}) | value for key, value in changes.items()})
