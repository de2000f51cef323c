"""A joblib backend whose workers are forked, and so start with the product already imported.

joblib's default backend spends over half a second importing it in each worker, and its own forking backend waits
for ever on a worker that was killed.
"""

import multiprocessing
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from typing import Any

from joblib import ParallelBackendBase


class ForkBackend(ParallelBackendBase):  # type: ignore[misc]
    """joblib's backend interface over a pool of forked processes."""

    supports_retrieve_callback = True

    def effective_n_jobs(self, n_jobs: int) -> int:
        """As many as were asked for."""
        return n_jobs

    def configure(self, n_jobs: int = 1, parallel: Any = None, **_: Any) -> int:
        """Start the pool."""
        context = multiprocessing.get_context("fork")
        self.parallel, self.pool = parallel, ProcessPoolExecutor(n_jobs, context, **self.backend_kwargs)
        return n_jobs

    def submit(self, func: Callable[[], Any], callback: Callable[[Future[Any]], None]) -> Future[Any]:
        """Queue a task."""
        future = self.pool.submit(func)
        future.add_done_callback(callback)
        return future

    def retrieve_result_callback(self, future: Future[Any]) -> Any:
        """A finished task's result."""
        return future.result()

    def terminate(self) -> None:
        """Stop the pool, dropping what is still queued."""
        self.pool.shutdown(cancel_futures=True)
