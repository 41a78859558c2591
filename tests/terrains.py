"""Terrains for tests: fixed cases, seeded random ones, and outside data where it is at hand."""

import json
import random
from decimal import Decimal
from pathlib import Path

import pytest

from solver import Terrain

CASES = json.loads((Path(__file__).parent / "cases.json").read_text(), parse_float=Decimal)
ROOF = [(0, 4), (3, 4), (3, 3), (6, 3), (6, 5), (9, 5), (9, 1), (12, 1), (12, 0), (13, 0)]
SHARED = Path(__file__).parents[2] / "shared"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the outside data is not in a folder named shared beside the project"
)


def case(name):
    return next(Terrain(each["vertices"]) for each in CASES if each["name"] == name)


def tie_heavy(seed, most_floors=7, heights=4):
    """Few heights and widths, so sight lines often touch corners. Either end may be a wall."""
    dice = random.Random(seed)
    x, y = 0, dice.randrange(heights)
    points = [(x, y)]
    wall = dice.random() < 0.5
    for _ in range(dice.randint(1, 2 * most_floors)):
        if wall:
            y = dice.choice([height for height in range(heights) if height != y])
        else:
            x += dice.randint(1, 3)
        points.append((x, y))
        wall = not wall
    return Terrain(points)
