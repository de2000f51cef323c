"""Running tasks in parallel: on this machine's cores, or on a Dask cluster."""

import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, TypeVar

from endplate.errors import InputError, OutputError

T = TypeVar("T")
Progress = Callable[[str, int, int], None]
"""Called with what is being done, how many parts are finished and how many there are."""


def _follow_parent(parent: int) -> None:
    """End a worker when its parent is killed, so that it neither lingers nor goes on writing."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@dataclass(frozen=True)
class Workers:
    jobs: int | None = None
    """None: every core."""
    scheduler: str | None = None
    progress: Progress | None = None

    def map(self, label: str, task: Callable[..., T], arguments: Sequence[tuple[Any, ...]]) -> list[T]:
        """`task(*each)` for each, in order."""
        results: list[T] = []
        report = self.progress or (lambda *_: None)
        report(label, 0, len(arguments))
        for result in self._run(task, arguments):
            results.append(result)
            report(label, len(results), len(arguments))
        return results

    def _run(self, task: Callable[..., T], arguments: Sequence[tuple[Any, ...]]) -> Iterator[T]:
        if not arguments or (self.scheduler is None and (self.jobs == 1 or len(arguments) == 1)):
            yield from (task(*each) for each in arguments)
            return
        from joblib import Parallel, delayed, parallel_config

        with ExitStack() as stack:
            lost: tuple[type[Exception], ...] = (BrokenExecutor,)
            if self.scheduler is None:
                stack.enter_context(parallel_config("loky", initializer=_follow_parent, initargs=(os.getpid(),)))
            else:
                lost = self._connect(stack)
                stack.enter_context(parallel_config("dask"))
            run = Parallel(self.jobs or -1, return_as="generator", batch_size=1, max_nbytes=None)
            try:
                yield from run(delayed(task)(*each) for each in arguments)
            except lost:
                raise OutputError(
                    "a worker was lost (killed, or out of memory); the previous tables are unchanged"
                ) from None

    def _connect(self, stack: ExitStack) -> tuple[type[Exception], ...]:
        """Join the cluster. Returns the errors that mean it has failed."""
        try:
            from concurrent.futures import CancelledError

            from distributed import Client, KilledWorker
        except ImportError:
            raise InputError(
                '--scheduler needs the dask extra: in the source folder, run pip install ".[dask]"'
            ) from None
        try:
            stack.enter_context(Client(self.scheduler, timeout=10))  # type: ignore[no-untyped-call]
        except (OSError, ValueError) as error:
            raise InputError(f"--scheduler {self.scheduler}: cannot connect ({error})") from None
        return KilledWorker, CancelledError, OSError, TimeoutError
