"""How far a reading has come, for whoever listens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Progress = Callable[[float], None]
_listener: ContextVar[Progress | None] = ContextVar("listener", default=None)
PARSED = 0.6  # about so much of the work is done once the text is taken apart


@contextmanager
def heard_by(listener: Progress | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report(fraction: float) -> None:
    if listener := _listener.get():
        listener(fraction)


def parsing(length: int, step: int) -> Iterator[slice]:
    """The pieces of something long, with a report before each."""
    for start in range(0, length, step):
        report(PARSED * start / length)
        yield slice(start, start + step)
    report(PARSED)
