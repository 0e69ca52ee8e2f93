"""Independent jobs on a pool of processes."""

import gc
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TypeVar

Job = TypeVar("Job")
Done = TypeVar("Done")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _then_tidy(work: Callable[[Job], Done], job: Job) -> Done:
    """A laid-out document is one great cycle of references, so memory stays flat only if asked."""
    import multiprocessing

    done = work(job)
    gc.collect()
    if multiprocessing.parent_process() and not gc.get_freeze_count():
        gc.freeze()  # a worker's modules and caches, which need no second look
    return done


def in_parallel(
    work: Callable[[Job], Done], jobs: Sequence[Job], workers: int | None = None
) -> Iterator[Done]:
    """Results in order. Workers must only compute: they are killed on an interrupt."""
    work = partial(_then_tidy, work) if len(jobs) > 1 else work
    workers = min(workers or cores(), len(jobs))
    if workers < 2:
        yield from map(work, jobs)
        return
    import multiprocessing
    from collections import deque
    from concurrent.futures import Future, ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_leave_interrupts_to_the_parent)
    # Only a few jobs are ahead at a time, so finished reports do not pile up in memory.
    pending: deque[Future[Done]] = deque()
    try:
        for job in jobs:
            pending.append(pool.submit(work, job))
            if len(pending) > 3 * workers:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BaseException:
        for child in multiprocessing.active_children():
            child.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
