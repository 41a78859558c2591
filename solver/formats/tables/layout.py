"""Which columns of a table are read, and as what."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum
from functools import partial
from typing import NamedTuple

from solver.errors import InputError
from solver.formats.headings import (
    LETTER,
    distance_rank,
    place_rank,
)
from solver.formats.tables.blocks import Block
from solver.formats.tracks import looks_like_degrees


class Kind(Enum):
    """What the columns hold, in order."""

    PROFILE = ("distance", "height")
    GLOBE = ("latitude", "longitude", "height")
    MAP = ("easting", "northing", "height")


class Layout(NamedTuple):
    kind: Kind
    columns: tuple[int, ...]
    is_a_guess: bool = False  # only two columns hold numbers, and nothing says which is which

    def option(self) -> list[str]:
        """What `--columns` takes to choose just this."""
        names = zip(self.kind.value, self.columns, strict=True)
        return [f"{name}={column + 1}" for name, column in names]

    @classmethod
    def of_option(cls, option: Sequence[str]) -> Layout:
        names, columns = zip(*(each.split("=") for each in option), strict=True)
        return cls(Kind(names), tuple(int(column) - 1 for column in columns))


class AmbiguousColumns(InputError):
    """Carries what a picker needs: every column's label, and a choice to start from."""

    def __init__(self, message: str, labels: Sequence[str], guess: Layout) -> None:
        super().__init__(message, labels, guess)
        self.labels, self.guess = labels, guess

    def __str__(self) -> str:
        return str(self.args[0])


def track_layout(block: Block, found: tuple[int, ...]) -> Layout:
    """Headings tell degrees from metres and which comes first; failing them, the numbers do."""
    if (named := place_among(block, found[:2])) and not has_mere_letters(block, named):
        return Layout(named.kind, (*named.columns, found[2]))
    first, second = named.columns if named else found[:2]
    one, other = block.look(first, second)
    if not named and (not one.size or looks_like_degrees(other, one)):
        return Layout(Kind.GLOBE, found)
    if looks_like_degrees(one, other):
        return Layout(Kind.GLOBE, (second, first, found[2]))
    return Layout(Kind.MAP, (first, second, found[2]))


def sole_best(block: Block, rank: Callable[[str], int], among: Sequence[int]) -> int | None:
    ranks = [rank(block.headings[column]) for column in among]
    return among[ranks.index(max(ranks))] if any(ranks) and ranks.count(max(ranks)) == 1 else None


def place_among(block: Block, among: Sequence[int]) -> Layout | None:
    for kind in (Kind.GLOBE, Kind.MAP):
        first, second = (sole_best(block, partial(place_rank, axis), among) for axis in kind.value[:2])
        if first is None or second is None or first == second:
            continue
        # In German, the words for longitude and latitude are those for length and width.
        if not distance_rank(block.headings[second]) or looks_like_degrees(*block.look(second, first)):
            return Layout(kind, (first, second))
    return None


def has_mere_letters(block: Block, place: Layout) -> bool:
    return place_rank(place.kind.value[0], block.headings[place.columns[0]]) == LETTER
