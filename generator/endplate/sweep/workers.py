"""Running tasks in parallel: on this machine's cores, or on a Dask cluster."""

import atexit
import gc
import operator
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from endplate.errors import OutputError

T = TypeVar("T")
Progress = Callable[[str, int, int], None]
"""Called with what is being done, how many parts are finished and how many there are."""


def tune_process() -> None:
    """Settings for a process that is the product's own, worth about a tenth of its time."""
    atexit.register(gc.freeze)  # the last collection would only delay the exit
    gc.set_threshold(200_000)  # imports and text columns make many objects, and almost no cycles
    bytes(30_000_000)  # once it has freed a block this large, glibc reuses its heap for arrays and stops mapping each


def _wait_for_end(parent: int) -> None:
    """Return once the parent process has ended."""
    if sys.platform == "win32":  # there a process keeps its parent's number for life, so wait on the process itself
        import _winapi

        with suppress(OSError):  # it has ended already
            _winapi.WaitForSingleObject(_winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent), _winapi.INFINITE)
    else:
        while os.getppid() == parent:
            time.sleep(0.2)


def _start_worker(parent: int) -> None:
    """End a worker when its parent is killed, so that it neither lingers nor goes on writing."""

    def watch() -> None:
        _wait_for_end(parent)
        os._exit(1)

    gc.freeze()  # or the collector would touch, and so copy, every page that a forked worker inherited
    threading.Thread(target=watch, daemon=True).start()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    tune_process()


def _can_fork() -> bool:
    return sys.platform == "linux" and threading.active_count() == 1


def _cores() -> int:
    """Those that this process may use, within any container's quota."""
    from joblib import cpu_count

    return int(cpu_count())


@contextmanager
def _forked(task: Callable[..., T], arguments: Sequence[tuple[Any, ...]], jobs: int) -> Iterator[Iterator[T]]:
    """Forked workers start with the product imported, which saves each over half a second.

    joblib is not used here, since its forking backend waits for ever on a worker that was killed.
    """
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(jobs, get_context("fork"), _start_worker, (os.getpid(),))
    if sys.platform == "linux":
        import fcntl

        with suppress(AttributeError, OSError):  # a worker waits while its results trickle through a 64 kB pipe
            fcntl.fcntl(pool._result_queue._reader, fcntl.F_SETPIPE_SZ, 1 << 20)  # type: ignore[attr-defined]
    try:
        yield pool.map(task, *zip(*arguments, strict=True))
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _by_joblib(
    task: Callable[..., T], arguments: Sequence[tuple[Any, ...]], jobs: int, backend: str, **options: Any
) -> Iterator[Iterator[T]]:
    from joblib import Parallel, delayed, parallel_config

    with parallel_config(backend, **options):
        run = Parallel(jobs, return_as="generator", batch_size=1, max_nbytes=None)
        waiting = list(arguments)
        results = run(delayed(task)(*each) for each in waiting)
        try:
            yield results
        except Exception:  # tasks that have been sent are left to finish, since aborting them can print a traceback
            waiting.clear()
            list(results)
            raise
        except BaseException as error:  # joblib stops its workers quietly only for an interrupt that it has seen
            results.throw(error)


_INHERITED: list[Callable[[], None]] = []
"""Tasks that forked workers find in their copy of this process, so that nothing has to be sent to them."""


def _inherited(index: int) -> None:
    _INHERITED[index]()


@dataclass(frozen=True)
class Workers:
    """Where tasks run, and who hears of their progress."""

    jobs: int | None = None
    """None: every core."""
    scheduler: str | None = None
    progress: Progress | None = None

    def report(self, label: str, done: int, total: int) -> None:
        """Pass on progress, if anyone is listening."""
        if self.progress:
            self.progress(label, done, total)

    def map(
        self,
        label: str,
        task: Callable[..., T],
        arguments: Sequence[tuple[Any, ...]],
        beside: Callable[[], object] = lambda: None,
    ) -> list[T]:
        """`task(*each)` for each, in order. This process calls `beside` while the workers are busy."""
        results: list[T] = []
        self.report(label, 0, len(arguments))
        with self._started(task, arguments) as coming:
            beside()
            for result in coming:
                results.append(result)
                self.report(label, len(results), len(arguments))
        return results

    def at_most(self, jobs: int) -> "Workers":
        """With no more than this many local workers."""
        return replace(self, jobs=min(self.jobs or os.cpu_count() or 1, jobs))

    def here(self, label: str, tasks: Sequence[Callable[[], None]]) -> None:
        """Run tasks that need this process's data or this machine's files: side by side where it can be forked."""
        if not _can_fork():
            replace(self, jobs=1, scheduler=None).map(label, operator.call, [(task,) for task in tasks])
            return
        _INHERITED[:] = tasks
        try:
            replace(self, scheduler=None).map(label, _inherited, [(index,) for index in range(len(tasks))])
        finally:
            _INHERITED.clear()

    @contextmanager
    def _started(self, task: Callable[..., T], arguments: Sequence[tuple[Any, ...]]) -> Iterator[Iterator[T]]:
        jobs = min(self.jobs or _cores(), len(arguments)) if len(arguments) > 1 else 1
        if not arguments or (self.scheduler is None and jobs == 1):
            yield (task(*each) for each in arguments)
            return
        with ExitStack() as stack:
            lost: tuple[type[Exception], ...] = (BrokenExecutor,)
            if self.scheduler is not None:
                from endplate.sweep.cluster import connect, guarded

                lost = connect(self.scheduler, stack)
                running = _by_joblib(guarded(task), arguments, -1, "dask")
            elif _can_fork():
                running = _forked(task, arguments, jobs)
            else:
                start = {"initializer": _start_worker, "initargs": (os.getpid(),)}
                running = _by_joblib(task, arguments, jobs, "loky", **start)
            try:
                with running as results:
                    yield results
            except lost:
                raise OutputError(
                    "a worker was lost (killed, or out of memory); the previous tables are unchanged"
                ) from None
