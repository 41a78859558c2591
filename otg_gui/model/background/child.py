"""A child process that runs functions and can be killed. Run as a module, this is that process."""

import gc
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from solver import InfeasibleError, InputError

Result = TypeVar("Result")
Report = Callable[[Any], None]


class ChildFailed(RuntimeError):
    """The process ended, or met an error that is not the user's."""


class Child:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={
                **os.environ,
                "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
                "OPENBLAS_NUM_THREADS": "1",
            },
            start_new_session=True,  # Ctrl+C in the terminal is for the editor
        )

    def call(
        self, function: Callable[..., Result], arguments: tuple[Any, ...], report: Report | None = None
    ) -> Result:
        """Blocks, so call it from a thread. With `report`, the function gets one as its last argument."""
        assert self.process.stdin and self.process.stdout
        try:
            pickle.dump((function, arguments, report is not None), self.process.stdin)
            self.process.stdin.flush()
            while (message := pickle.load(self.process.stdout))[0] == "report" and report:
                report(message[1])
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            raise ChildFailed("its process ended unexpectedly") from None
        if message[0] == "error":
            raise message[1]
        result: Result = message[1]
        return result

    def kill(self) -> None:
        self.process.kill()
        threading.Thread(target=self._reap, daemon=True).start()  # freeing gigabytes takes a while

    def _reap(self) -> None:
        self.process.wait()
        for pipe in filter(None, (self.process.stdin, self.process.stdout)):
            with suppress(OSError):
                pipe.close()


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # so that nothing a library prints can corrupt an answer
    # On Windows, a library that loads while a thread waits on standard input can hang (numpy issue 24290).
    questions, nothing = os.fdopen(os.dup(0), "rb"), os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)
    requests: queue.Queue[Any] = queue.Queue()

    def listen() -> None:
        try:
            while True:
                requests.put(pickle.load(questions))
        finally:
            os._exit(0)  # the editor is gone, even if it crashed

    def send(kind: str, value: object) -> None:
        try:
            pickle.dump((kind, value), answers)
            answers.flush()
        except OSError:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(10)
    gc.set_threshold(1_000_000)  # a large file is millions of small lists, none of them garbage
    while True:
        function, arguments, reports = requests.get()
        try:
            send("result", function(*arguments, *[lambda value: send("report", value)] * reports))
        except (InputError, InfeasibleError) as error:
            send("error", error)
        except Exception as error:
            send("error", ChildFailed(f"{type(error).__name__}: {error}"))


if __name__ == "__main__":
    from otg_gui.model.background import child  # by its own name, so that ChildFailed unpickles

    child._serve()
