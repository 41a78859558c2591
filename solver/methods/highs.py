"""Minimum covers by HiGHS, piece by piece."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any

import numpy as np

from solver.arrays import Floats, Ints
from solver.methods.cover import Cover

_TOLERANCE = 1e-5  # above HiGHS's own, and far below one guard
_POLL_SECONDS = 0.1
_OPTIONS = {
    "output_flag": False,
    "threads": 1,  # with one thread, the same input gives the same guards
    "mip_rel_gap": 0.0,  # the default stops short of a proof
    "mip_heuristic_run_feasibility_jump": False,  # costs more than most pieces take in all
}


class OutOfTime(Exception):
    pass


@dataclass
class _Piece:
    vertices: Ints  # the best found, which need not cover the piece until it is solved
    bound: int


class PieceSolver:
    """Solves one cover after another, and remembers the pieces that they share."""

    def __init__(self, deadline: float, on_wait: Callable[[], None]) -> None:
        self._deadline = deadline
        self._on_wait = on_wait
        self._solved: dict[bytes, _Piece] = {}
        self._pieces: list[_Piece] = []
        # HiGHS runs in a thread of its own so that Ctrl+C and the deadline need not wait for it.
        self._thread = ThreadPoolExecutor(1)
        self._closed = False

    @property
    def bound(self) -> int:
        """A lower bound for the cover in hand, true at any moment."""
        return sum(piece.bound for piece in self._pieces)

    @property
    def vertices(self) -> Ints:
        return np.concatenate([np.empty(0, np.int64), *(piece.vertices for piece in self._pieces)])

    def check_time(self) -> None:
        if time.monotonic() >= self._deadline:
            raise OutOfTime

    def close(self) -> None:
        self._closed = True
        self._thread.shutdown(wait=False)

    def forget_cover(self) -> None:
        self._pieces = []

    def solve(self, cover: Cover) -> None:
        """Leave a minimum cover in `vertices`. The relaxation settles most pieces in one run."""
        fresh = []
        for key, entries in _split(cover):
            if key in self._solved:
                self._pieces.append(self._solved[key])
            else:
                fresh.append((key, entries))
        if not fresh:
            return
        together = cover.keeping(np.sort(np.concatenate([entries for _, entries in fresh])))
        shares = np.zeros(len(cover.vertices))
        shares[np.searchsorted(cover.vertices, together.vertices)] = self._run(_model(together, whole=False))
        fractional = []
        for key, entries in fresh:
            columns = np.unique(cover.columns[entries])
            share = shares[columns]
            piece = _Piece(cover.vertices[columns[share > 0.5 - _TOLERANCE]], _rounded_up(share.sum()))
            self._pieces.append(piece)
            if abs(share - share.round()).max() < _TOLERANCE:
                self._solved[key] = piece
            else:
                fractional.append((key, entries, piece))
        for key, entries, piece in sorted(fractional, key=lambda item: len(item[1])):
            self._branch(cover.keeping(entries), piece)
            self._solved[key] = piece

    def _branch(self, cover: Cover, piece: _Piece) -> None:
        def note_bound(event: Any) -> None:
            if math.isfinite(event.data_out.mip_dual_bound):
                piece.bound = max(piece.bound, _rounded_up(event.data_out.mip_dual_bound))

        def note_cover(event: Any) -> None:
            piece.vertices = cover.vertices[np.asarray(event.data_out.mip_solution) > 0.5]

        model = _model(cover, whole=True)
        model.cbMipInterrupt.subscribe(note_bound)
        model.cbMipInterrupt.subscribe(lambda event: event.interrupt(self._closed))
        model.cbMipImprovingSolution.subscribe(note_cover)
        piece.vertices = cover.vertices[self._run(model) > 0.5]
        piece.bound = len(piece.vertices)

    def _run(self, model: Any) -> Floats:
        self.check_time()
        model.setOptionValue("time_limit", max(self._deadline - time.monotonic(), 0) + _POLL_SECONDS)
        running = self._thread.submit(model.run)
        while not wait([running], _POLL_SECONDS).done:
            self.check_time()
            self._on_wait()
        status = model.modelStatusToString(model.getModelStatus())
        if status != "Optimal":
            self.check_time()
            raise RuntimeError(f"HiGHS ended with the status {status!r}")
        return np.array(model.getSolution().col_value)


def _rounded_up(bound: float) -> int:
    return math.ceil(bound - _TOLERANCE * (1 + math.sqrt(abs(bound))))


def _split(cover: Cover) -> list[tuple[bytes, Ints]]:
    """The entries of each independent piece, with a key that is equal for equal pieces."""
    if not cover.rows.size:
        return []
    piece_of = cover.pieces()[cover.columns]
    order = np.argsort(piece_of, kind="stable")
    marked = 2 * cover.vertices[cover.columns] + (np.diff(cover.rows, prepend=-1) > 0)
    pieces = np.split(order, np.flatnonzero(np.diff(piece_of[order])) + 1)
    return [(marked[entries].tobytes(), entries) for entries in pieces]


def _model(cover: Cover, *, whole: bool) -> Any:
    import highspy  # here, so that the other methods start without it

    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in _OPTIONS.items():
        model.setOptionValue(option, value)
    columns, rows, entries = len(cover.vertices), cover.row_count, len(cover.rows)
    model.passModel(
        columns, rows, entries, int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0,
        np.ones(columns), np.zeros(columns), np.ones(columns), np.ones(rows), np.full(rows, np.inf),
        cover.row_starts.astype(np.int32), cover.columns.astype(np.int32), np.ones(entries),
        np.full(columns, whole, np.int32),
    )  # fmt: skip
    return model
