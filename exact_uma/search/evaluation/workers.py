"""Run jobs on a `concurrent.futures` executor: the user's own, or a pool of processes."""

import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, as_completed
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Generic, TypeVar
from uuid import UUID, uuid4

from exact_uma.errors import BadOptionError, UmaError, UndefinedError, printable

T = TypeVar("T")


@dataclass(frozen=True)
class _Errand(Generic[T]):
    """Dask merges calls that look alike, so each one carries a ticket of its own."""

    job: Callable[[], T]
    ticket: UUID = field(default_factory=uuid4)

    def __call__(self) -> T:
        return self.job()


def on_executor(executor: Executor, jobs: Sequence[Callable[[], T]]) -> Iterator[tuple[int, T]]:
    """Each job's position and outcome as it completes. The first failure cancels the rest."""
    pending: dict[Future[T], int] = {}
    try:
        for position, job in enumerate(jobs):
            with _blaming(job):
                pending[executor.submit(_Errand(job))] = position
        for future in as_completed(list(pending)):
            with _blaming(jobs[pending[future]]):
                outcome = future.result()
            yield pending.pop(future), outcome
    except (UmaError, KeyboardInterrupt):
        for future, position in pending.items():  # work that is already done is not lost
            if future.done() and not future.cancelled() and future.exception() is None:
                yield position, future.result()
        raise
    finally:
        for future in pending:
            future.cancel()


@contextmanager
def _blaming(job: object) -> Iterator[None]:
    """A job turns its objective's failure into a refusal, so any other is the executor's."""
    try:
        yield
    except UmaError:
        raise
    except (Exception, SystemExit) as error:
        is_death = isinstance(error, BrokenExecutor | CancelledError | SystemExit)
        if is_death or type(error).__name__ == "KilledWorker":  # Dask's name for it
            raise UndefinedError(
                f"a worker died or was cancelled while {job} was under way; see that the "
                "objectives cannot crash or run out of memory, and keep a journal to resume from"
            ) from error
        cause = printable(f"{type(error).__name__}: {error}", 200)
        raise BadOptionError(
            f"the executor could not run {job}: {cause}; use one that is running and can send "
            "the objectives to its workers"
        ) from error


@contextmanager
def process_pool(workers: int) -> Iterator[Executor]:
    """Processes that accept closures, and outlive neither the block nor this process."""
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_serve, initargs=(os.getpid(),))
    try:
        yield pool
    finally:
        pool.shutdown(wait=True, kill_workers=True)


def _serve(parent: int) -> None:
    """Leave Ctrl-C to the parent, and exit if it is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":  # elsewhere the parent's id never changes
        threading.Thread(target=watch, daemon=True).start()
