"""Tables: CSV, TSV, plain text, and cells pasted from a spreadsheet."""

from collections.abc import Callable, Sequence

import numpy as np

from solver.errors import InputError, PointError
from solver.formats.grid import Grid
from solver.formats.headings import distance_rank, height_rank, split_unit
from solver.formats.numerals import is_numeral, read_column
from solver.formats.samples import Samples
from solver.geometry.axis import Axis
from solver.words import counted, listed, one_line, quoted

Columns = str | Sequence[int | str]

_NO_VALUE = {"n/a", "na", "null", "none", "nil"}


class AmbiguousColumns(InputError):
    """Carries what a picker needs: every column's label, and a pair to start from."""

    def __init__(self, message: str, labels: Sequence[str], guess: Sequence[int]) -> None:
        super().__init__(message, labels, guess)
        self.labels, self.guess = labels, guess

    def __str__(self) -> str:
        return str(self.args[0])


def read_table(text: str, columns: Columns | None, notices: list[str]) -> Samples:
    grid = Grid.of(text)
    headings = [one_line(heading) for heading in grid.headings()]
    labels = [f"{index + 1}: {name}" if name else str(index + 1) for index, name in enumerate(headings)]
    chosen = _named_columns(grid, headings) if columns is None else _asked_columns(columns, headings, labels)
    if chosen is None and len(grid.numeric) > 2:
        raise AmbiguousColumns(
            f"it has {len(grid.numeric)} columns of numbers ({listed([labels[i] for i in grid.numeric])}), "
            "and nothing says which are distance and height. Choose two with --columns, by number or name, "
            f"such as --columns {grid.numeric[0] + 1},{grid.numeric[1] + 1}",
            labels,
            grid.numeric[:2],
        )
    first, second = chosen or grid.numeric
    lines, xs, ys = _data_cells(grid, first, second, notices)

    def place(index: int) -> str:
        return f"line {lines[index] + 1}"

    try:
        x, y = read_column(xs, ys, notices), read_column(ys, xs, notices)
    except PointError as error:
        raise InputError(f"{place(error.index)}: {error.fault}") from None
    may_swap = chosen is None and _only_second_in_order(x, y)
    hint = f"If the height comes first, give --columns {second + 1},{first + 1}" if may_swap else ""
    if may_swap and _is_more_than_a_slip(x, y):
        x, y, first, second, hint = y, x, second, first, ""
        notices.append("Only the second column is in order, so it was read as the distance.")
    elif columns is None and len(grid.numeric) > 2:
        notices.append(
            f"Read {quoted(headings[first])} as distance and {quoted(headings[second])} as height."
        )
    units = {axis: unit for axis, i in (("x", first), ("y", second)) if (unit := split_unit(headings[i])[1])}
    offered = labels if len(grid.numeric) > 2 or columns is not None else ()
    return Samples(x, y, place, units=units, columns=offered, used_columns=(first, second), hint=hint)


def _asked_columns(columns: Columns, headings: list[str], labels: list[str]) -> tuple[int, int]:
    asked = columns.split(",") if isinstance(columns, str) else columns
    if not isinstance(asked, Sequence) or len(asked) != 2:
        raise InputError("--columns takes two columns, distance and then height, such as 1,2")
    found = []
    for column in (str(column).strip().casefold() for column in asked):
        numbered = [index for index in range(len(headings)) if column == str(index + 1)]
        whole = [index for index, name in enumerate(headings) if column == name.casefold()]
        bare = [index for index, name in enumerate(headings) if column == split_unit(name)[0].casefold()]
        matches = numbered or whole or bare
        if len(matches) != 1:
            fault = "more than one column" if matches else "no column"
            raise InputError(f"it has {fault} {quoted(column)}; its columns are {listed(labels, 20)}")
        found.append(matches[0])
    if found[0] == found[1]:
        raise InputError("distance and height must be two different columns")
    return found[0], found[1]


def _named_columns(grid: Grid, headings: list[str]) -> tuple[int, int] | None:
    def best(rank: Callable[[str], int]) -> int | None:
        ranks = [rank(headings[column]) for column in grid.numeric]
        return grid.numeric[ranks.index(max(ranks))] if max(ranks) and ranks.count(max(ranks)) == 1 else None

    x, y = best(distance_rank), best(height_rank)
    if len(grid.numeric) == 2:
        first, second = grid.numeric
        if x is None and y is None:
            return None
        return (second, first) if x == second or (x is None and y == first) else (first, second)
    if x is None or y is None:
        return None
    # With x, y and a height besides, x and y are places on a map.
    on_a_map = distance_rank(headings[x]) == 1 and height_rank(headings[y]) > 1
    return None if on_a_map and any(height_rank(headings[i]) == 1 for i in grid.numeric) else (x, y)


def _data_cells(grid: Grid, x: int, y: int, notices: list[str]) -> tuple[list[int], list[str], list[str]]:
    """The line numbers and the two cells of each row, from the first of numbers to the last."""
    lines, xs, ys = [], [], []
    for line in range(len(grid.lines)):
        if cells := grid.cells(line):
            lines.append(line)
            xs.append(cells[x] if x < len(cells) else "")
            ys.append(cells[y] if y < len(cells) else "")

    def is_whole(row: int) -> bool:
        return is_numeral(xs[row]) and is_numeral(ys[row])

    def is_damaged(row: int) -> bool:
        """Is it a row of data with a fault, rather than a title or a note?"""
        cells = grid.cells(lines[row])
        is_count = xs[row] == str(end - start) and len(cells) > 1 and grid.separator == " "
        if len(cells) > grid.width or is_count:
            return False
        # A word beside a number is a total or a title, unless that number carries on a floor.
        is_label = xs[row][:1].isalpha() and xs[row].casefold() not in _NO_VALUE
        carries_on = ys[row] == ys[start if row < start else end - 1]
        return is_numeral(xs[row]) or (is_numeral(ys[row]) and (carries_on or not is_label))

    start = next(filter(is_whole, range(len(lines))), len(lines))
    if start == len(lines):
        raise InputError(f"no line has numbers in both column {x + 1} and column {y + 1}")
    end = next(filter(is_whole, reversed(range(len(lines))))) + 1
    above = list(filter(None, grid.cells(lines[start - 1]))) if start else []
    if len(above) == 1 and above[0].isascii() and above[0].isdigit():
        if above[0].lstrip("0") != str(end - start):
            notices.append(
                f"The count on line {lines[start - 1] + 1} differs from the {end - start:,} rows read."
            )
    elif start and is_damaged(start - 1):
        start -= 1
    if end < len(lines) and is_damaged(end):
        end += 1
    for skipped in (range(start), range(end, len(lines))):
        if halves := [lines[row] + 1 for row in skipped if is_numeral(ys[row])]:
            notices.append(f"Skipped {counted(len(halves), 'line')} with no distance: {listed(halves)}.")
    if end - start < 2:
        raise InputError(f"a terrain needs at least two points, and only line {lines[start] + 1} holds one")
    return lines[start:end], xs[start:end], ys[start:end]


def _only_second_in_order(first: Axis, second: Axis) -> bool:
    one, other = ((np.diff(axis.units) > 0, np.diff(axis.units) < 0) for axis in (first, second))
    return bool(one[0].any() and one[1].any() and other[0].any() != other[1].any())


def _is_more_than_a_slip(first: Axis, second: Axis) -> bool:
    """One step back in a list that climbs all the way may as well be a typing mistake."""
    never_repeats = len(second) > 3 and np.diff(second.units).all()
    return bool(never_repeats or np.count_nonzero(np.diff(first.units) < 0) > 1)
