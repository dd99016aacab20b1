"""Work spread over the machine's cores. This process works too, and does whatever a lost worker leaves.

A forked worker shares the model that has been read. A spawned one, as on Windows and macOS, must read it again, and
so is started only once the work that is left is seen to be worth that.
"""

import io
import multiprocessing
import os
import pickle
import signal
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, NamedTuple, TypeVar

from pydantic import BaseModel

from .record import assembled

T = TypeVar("T")
R = TypeVar("R")
_BATCH = 16
"""Items are sent back this many at a time. A worker is only worth starting for several such batches."""


@dataclass(frozen=True)
class Work(Generic[T, R]):
    function: Callable[[T], R]
    items: Sequence[T]

    def batch(self, number: int, size: int) -> list[R]:
        return list(map(self.function, self.items[number * size : (number + 1) * size]))


class Recipe(NamedTuple):
    """How a new process arrives at the same work, and how long that takes."""

    make: Callable[[], Work[Any, Any]]
    seconds: float


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _can_fork() -> bool:
    """Only Linux forks safely."""
    return sys.platform == "linux" and multiprocessing.get_start_method(allow_none=True) != "spawn"


def mapped(
    function: Callable[[T], R],
    items: Sequence[T],
    workers: int,
    batch: int = _BATCH,
    recipe: Recipe | None = None,
    meanwhile: Callable[[], object] = lambda: None,
) -> Iterator[R]:
    """The results in order. Where it cannot fork and has no ``recipe``, this process does it all.

    If there are workers, it calls ``meanwhile`` before it joins them.
    """
    work, count = Work(function, items), -(-len(items) // batch)
    workers = min(workers, count // min(batch, 2))
    if _can_fork():
        recipe = Recipe(lambda: work, 0.0)
    if workers < 2 or recipe is None or multiprocessing.current_process().daemon:
        yield from map(function, items)
        return
    first, began = 0, time.monotonic()
    while recipe.seconds and first < count:
        yield from work.batch(first, batch)
        first += 1
        if (time.monotonic() - began) / first * (count - first) > 2 * recipe.seconds:
            break
    crew = _Crew(work, batch, range(first, count))
    try:
        with suppress(
            OSError, pickle.PicklingError, AttributeError, TypeError
        ):  # this process then does it all
            crew.start(recipe.make, workers - 1 if first < count else 0)
        meanwhile()
        for number in crew.numbers:
            yield from crew.result(number)
    finally:
        crew.stop()


class _Crew(Generic[T, R]):
    """Each process takes the next batch that no other has."""

    def __init__(self, work: Work[T, R], size: int, numbers: range) -> None:
        self._work, self._size, self.numbers = work, size, numbers
        self._next: Any = None
        self._processes: list[Any] = []
        self._readers: list[Connection] = []
        self._done: dict[int, list[R]] = {}

    def start(self, make: Callable[[], Work[T, R]], workers: int) -> None:
        context: Any = multiprocessing.get_context("fork" if _can_fork() else "spawn")
        for _ in range(workers):
            self._next = self._next or context.Value("i", self.numbers.start)
            reader, writer = context.Pipe(duplex=False)
            self._readers.append(reader)
            inherited = self._readers if _can_fork() else []
            share = (make, self._size, self._next, self.numbers.stop, writer, inherited)
            process = context.Process(target=_serve, args=share, daemon=True)
            with writer:
                process.start()
            self._processes.append(process)

    def result(self, number: int) -> list[R]:
        self._receive(timeout=0)
        while number not in self._done:
            if self._next is not None and (own := _claim(self._next)) < self.numbers.stop:
                self._done[own] = self._work.batch(own, self._size)
                self._receive(timeout=0)
            elif self._readers:
                self._receive(timeout=None)
            else:  # its worker is gone, as when memory runs short
                return self._work.batch(number, self._size)
        return self._done.pop(number)

    def _receive(self, timeout: float | None) -> None:
        while self._readers and (ready := wait(self._readers, timeout)):
            timeout = 0
            for reader in [own for own in self._readers if own in ready]:
                try:
                    number, results = reader.recv()
                    self._done[number] = results
                except (EOFError, OSError):
                    self._readers.remove(reader)

    def stop(self) -> None:
        for process in self._processes:
            process.kill()
            process.join()


def _claim(counter: Any) -> int:
    with counter.get_lock():
        counter.value += 1
        return int(counter.value) - 1


def _serve(
    make: Callable[[], Work[T, R]],
    size: int,
    counter: Any,
    count: int,
    writer: Connection,
    inherited: Sequence[Connection],
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers an interrupt
    for reader in inherited:
        reader.close()  # so that sending fails, and this ends, once the parent is gone
    # Sent from a thread, so that a worker need not wait for its turn to be read.
    with suppress(Exception), ThreadPoolExecutor(1) as post:
        work, sent = make(), None
        while (number := _claim(counter)) < count:
            if sent and sent.done():
                sent.result()
            sent = post.submit(writer.send_bytes, _pickled((number, work.batch(number, size))))


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        """Pydantic's own way is slower for the receiving process."""
        is_plain = isinstance(value, BaseModel) and not (
            value.__pydantic_private__ or value.model_extra is not None
        )
        return (assembled, (type(value), vars(value))) if is_plain else NotImplemented


def _pickled(value: object) -> bytes:
    _Pickler(buffer := io.BytesIO()).dump(value)
    return buffer.getvalue()
