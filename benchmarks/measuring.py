"""Timing, and printing tables."""

import statistics
import time
from collections.abc import Callable

from solver import Terrain
from solver.geometry.terrain import trusted_terrain


def seconds(work: Callable[[], object], runs: int = 1) -> float:
    """The median of so many runs."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def side_by_side(works: list[Callable[[], object]], runs: int) -> list[float]:
    """The median for each, taking turns so that a slow spell of the machine hits them all."""
    turns = [[seconds(work) for work in works] for _ in range(runs)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def fresh(terrain: Terrain) -> Terrain:
    """The same terrain with nothing cached, as after an edit."""
    return trusted_terrain(terrain.x, terrain.y, terrain.sloped)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    line(*columns)
    line(*["---"] * len(columns))


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def ms(time: float) -> str:
    return f"{1000 * time:,.0f} ms"
