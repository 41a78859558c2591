"""Sloped terrains, masts and budgets."""

import time
from functools import partial
from pathlib import Path

from benchmarks.measuring import fresh, heading, line, ms, side_by_side
from benchmarks.solving import MILLION, proof_in_own_process
from benchmarks.textbook import textbook_with_sight
from solver import Sight, Terrain, load, solve
from solver.geometry.generate import generate
from solver.methods.solving import solve_problem
from solver.problem import Problem

MASTS = Sight(5, 1)
HILLS = ("walk", "sine", "bowl")
_PATIENCE = 20  # seconds


def _heights(sight: Sight) -> str:
    return f"{sight.guard_height}, {sight.target_height}"


def _exact(terrain: Terrain, sight: Sight) -> int:
    return solve(fresh(terrain), sight=sight).lower_bound


def _textbook(terrain: Terrain, sight: Sight) -> int:
    return textbook_with_sight(fresh(terrain), sight)


def library(folder: Path) -> None:
    if not (paths := sorted(folder.glob("*-10000-*.txt"))):
        print(f"\nSkipped the sloped TGPIL terrains: there are none in {folder}.")
        return
    heading("The three largest sloped terrains", "File", "Heights", "Optimum", "`exact`", "Textbook")
    for sight in (Sight(), MASTS):
        totals = [0.0, 0.0]
        for path in paths:
            works = [partial(way, load(path, sloped=True).terrain, sight) for way in (_exact, _textbook)]
            if (optimum := works[0]()) != works[1]():
                raise AssertionError(f"the two models disagree on {path.name}")
            ours, textbook = side_by_side([*works], 3)
            totals = [totals[0] + ours, totals[1] + textbook]
            line(path.stem, _heights(sight), f"{optimum:,}", ms(ours), ms(textbook))
        line("Total", _heights(sight), "", ms(totals[0]), f"{ms(totals[1])} ({totals[1] / totals[0]:.1f}×)")


def large_optima() -> None:
    heading("`exact` on a sloped random walk", "Heights", "Vertices", "Optimum", "Time", "Peak memory")
    for sight, size in ((Sight(), MILLION), (MASTS, MILLION // 10)):
        line(_heights(sight), *proof_in_own_process("walk", size, sight))


def budgets() -> None:
    heading(
        "A budget of 3, with heights 5 and 1", "Family", "Samples", "First answer", "Seen", "Bound", "Time"
    )
    for size in (2_000, 20_000):
        for family in HILLS:
            line(family, f"{size:,}", *_within_budget(generate(family, size, sloped=True)))


def _within_budget(terrain: Terrain) -> list[str]:
    start, firsts = time.perf_counter(), list[str]()
    best = solve_problem(
        Problem(terrain, sight=MASTS, budget=3),
        "exact",
        _PATIENCE,
        lambda early: firsts.append(f"{early.seen:,} in {ms(time.perf_counter() - start)}"),
    )
    return [firsts[0], f"{best.seen:,}", f"{best.most_seen:,}", f"{time.perf_counter() - start:.1f} s"]
