"""The profile in a table, with a notice for all that is passed over."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

import numpy as np

from solver.arrays import Ints
from solver.errors import InputError, PointError
from solver.formats import progress
from solver.formats.gaps import gap_notice, is_blank, marked_gaps
from solver.formats.headings import (
    distance_rank,
    height_rank,
    is_above_ground,
    name_words,
    names_a_profile,
    split_unit,
)
from solver.formats.looks import is_staircase
from solver.formats.numerals import is_measure, read_angles, read_lengths
from solver.formats.samples import ONE_LINE_ONLY, Samples, chosen_track, makes_a_terrain, require_heights
from solver.formats.tables.asked import Columns, asked_layout
from solver.formats.tables.blocks import Block
from solver.formats.tables.columns import is_exported, named_layout, named_place
from solver.formats.tables.layers import chosen, layers_of, paths_of
from solver.formats.tables.layout import Kind, Layout
from solver.formats.tables.rows import data_rows
from solver.formats.tracks import are_on_globe, measured
from solver.geometry.axis import Axis
from solver.geometry.earth import Positions
from solver.words import counted, listed, quoted

Choice = int | str | None
_TWO_WALLS = 4  # corners; with fewer, the one that lacks its height may have made the only wall


def read_table(blocks: list[Block], columns: Columns | None, asked: Choice, notices: list[str]) -> Samples:
    """`asked` picks a layer of the likeliest block if that has several, and else a block."""
    block = max(blocks, key=_merit)
    rivals = [each for each in blocks if each is block or len(each.sample) > 1]
    labels = (
        [f"{index}: {each.title or each.span}" for index, each in enumerate(rivals, 1)] if rivals[1:] else []
    )
    if asked is not None and not _has_layers(block):
        if not labels:
            raise InputError(ONE_LINE_ONLY)
        block, asked = rivals[chosen_track([each.title for each in rivals], labels, asked)], None
    if others := [each.title or each.span for each in blocks if each is not block]:
        notices.append(
            f"Read {block.title or block.span}, and passed over the numbers in {listed(others, 5)}."
        )
    samples = _read_block(block, columns, asked, notices)
    if samples.tracks:
        return samples
    has_rival = sum(names_a_profile(each.headings) for each in rivals) > 1
    used = [each is block for each in rivals].index(True)
    return replace(
        samples, tracks=labels, used_track=used, advice=["Choose another with --track."] * has_rival
    )


def _merit(block: Block) -> tuple[bool, bool, int, bool]:
    """Two rows under good headings are as likely the ends of a path as its profile."""
    is_named = names_a_profile(block.headings)
    is_sure = is_named and len(block.sample) > 2
    return is_sure, is_sure and any(map(distance_rank, block.headings)), len(block.sample), is_named


def _has_layers(block: Block) -> bool:
    with suppress(InputError):
        return bool(_read_block(block, None, None, []).tracks)
    return len(block.numeric) > 2


def _read_block(block: Block, columns: Columns | None, asked: Choice, notices: list[str]) -> Samples:
    layout = named_layout(block) if columns is None else asked_layout(block, columns)
    xs, ys = block.cells(layout.columns[0]), block.cells(layout.columns[-1])
    found = data_rows(block, xs, ys, notices)
    rows = np.arange(found.start, found.stop)
    samples = (_profile if layout.kind is Kind.PROFILE else _track)(block, layout, rows, asked, notices)
    if asked is not None and not samples.tracks:
        raise InputError(ONE_LINE_ONLY)
    if columns is None and not is_exported(block):
        option = ",".join(str(column + 1) for column in layout.columns)
        require_heights(samples, f". If they are distances and heights, give --columns {option}")
    if layout.is_a_guess:
        samples, layout = _perhaps_turned(samples, layout, notices)
    _tell_of_columns(block, layout, rows, notices)
    offered = block.labels if len(block.numeric) > 2 or columns is not None else ()
    return replace(samples, columns=offered, used_columns=layout.option())


@contextmanager
def _naming(block: Block, rows: Ints) -> Iterator[None]:
    try:
        yield
    except PointError as error:
        raise InputError(f"{block.places([rows[error.index]])}: {error.fault}") from None


def _lengths(block: Block, column: int, other: int, rows: Ints, notices: list[str]) -> tuple[Axis, str]:
    cells, beside = (block.cells(each, rows) for each in (column, other))
    with _naming(block, rows):
        unit = split_unit(block.headings[column])[1]
        return read_lengths(cells, beside, unit, notices, may_group=block.separator == ";")


def _with_heights(block: Block, layout: Layout, rows: Ints) -> Ints:
    """The rows that have one, or are damaged. A row of words may yet be the title of a layer."""
    xs, ys = (block.cells(layout.columns[end], rows) for end in (0, -1))
    lacking = [
        index
        for index, y in enumerate(ys)
        if (not y[-1:].isdigit() or "308" in y)
        and (is_blank(y) if is_measure(xs[index]) else not any(map(is_measure, block.rows[rows[index]])))
    ]
    if len(rows) - len(lacking) < 2:
        raise InputError(f"it has a height in only {len(rows) - len(lacking)} of its {len(rows):,} rows")
    return np.delete(rows, lacking)


def _tell_of_gaps(
    block: Block, layout: Layout, gaps: Ints, notices: list[str], *, must_be_none: bool
) -> None:
    """Raises for a row of words, or for any gap if it `must_be_none`."""
    xs, ys = (block.cells(layout.columns[end], gaps) for end in (0, -1))
    for row, x, y in zip(gaps.tolist(), xs, ys, strict=True):
        if must_be_none or not is_measure(x):
            cell = y if is_measure(x) else x
            fault = f"{quoted(cell)} is not a number" if cell else "a number is missing"
            raise InputError(f"{block.places([row])}: {fault}")
    if ys:
        notices.append(gap_notice(ys, block.places([gaps[0]])))


def _placer(block: Block, rows: Ints) -> Callable[[int], str]:
    return lambda index: block.places([rows[index]])


def _profile(block: Block, layout: Layout, every_row: Ints, asked: Choice, notices: list[str]) -> Samples:
    first, second = layout.columns
    rows = _with_heights(block, layout, every_row)
    x, x_unit = _lengths(block, first, second, rows, notices)
    progress.report(0.8)
    y, y_unit = _lengths(block, second, first, rows, notices)
    is_own = is_exported(block)
    layers = [] if is_own else layers_of(block, rows, layout.columns, x, y)
    gaps, choice = np.setdiff1d(every_row, rows, assume_unique=True), dict[str, Any]()
    if layers:
        members, choice = chosen(layers, asked, notices)
        x, y, rows = x.take(members), y.take(members), rows[members]
        is_title = np.array([not is_measure(cell) for cell in block.cells(first, gaps)], bool)
        gaps = gaps[~is_title | ((rows[0] < gaps) & (gaps < rows[-1]))]
    # A list of corners is drawn, not measured: it has no gaps, and -9999 is a height like any other.
    has_corners = is_own or is_staircase(x, y)
    if not has_corners and (is_gap := marked_gaps(y, notices)).any():
        gaps, x, y, rows = np.union1d(gaps, rows[is_gap]), x.take(~is_gap), y.take(~is_gap), rows[~is_gap]
    lacks_a_wall = len(rows) < _TWO_WALLS and bool({*block.cells(first, gaps)} & {*block.cells(first, rows)})
    _tell_of_gaps(block, layout, gaps, notices, must_be_none=has_corners or lacks_a_wall)
    return Samples(
        x,
        y,
        _placer(block, rows),
        units={axis: unit for axis, unit in (("x", x_unit), ("y", y_unit)) if unit},
        is_sloped=is_own and "sloped" in block.rows[rows[0]],
        positions=_positions(block, x, rows),
        **choice,
    )


def _positions(block: Block, x: Axis, rows: Ints) -> Positions | None:
    """Where the samples lie, if the table says that too."""
    with suppress(PointError):
        if (place := named_place(block)) and len(rows) > 1:
            order = slice(None, None, 1 if x[0] <= x[-1] else -1)
            north, east = (np.array(read_angles(block.cells(each, rows)))[order] for each in place.columns)
            if are_on_globe(east, north).all() and (np.diff(distances := x.floats()[order]) >= 0).all():
                return Positions(distances, north, east)
    return None


def _with_places(block: Block, layout: Layout, rows: Ints, notices: list[str]) -> Ints:
    """A receiver that loses its fix goes on writing rows."""
    pairs = zip(*(block.cells(column, rows) for column in layout.columns[:2]), strict=True)
    is_lost = np.array([is_blank(one) and is_blank(other) for one, other in pairs])
    if lost := rows[is_lost].tolist():
        notices.append(f"Left out {counted(len(lost), 'row')} with no position: {block.places(lost)}.")
    return np.delete(rows, is_lost)


def _track(block: Block, layout: Layout, every_row: Ints, asked: Choice, notices: list[str]) -> Samples:
    first, second, height = layout.columns
    every_row = _with_places(block, layout, every_row, notices)
    if on_globe := layout.kind is Kind.GLOBE:
        with _naming(block, every_row):
            north, east = (np.array(read_angles(block.cells(each, every_row))) for each in (first, second))
        x_unit = "m"
    else:
        (across, x_unit), (up, _) = (
            _lengths(block, each, height, every_row, notices) for each in (first, second)
        )
        east, north = across.floats(), up.floats()
    progress.report(0.8)
    choice: dict[str, Any] = {}
    if paths := paths_of(block, every_row, layout.columns, east, north):
        members, choice = chosen(paths, asked, notices)
        east, north, every_row = east[members], north[members], every_row[members]
    rows = _with_heights(block, layout, every_row)
    y, y_unit = _lengths(block, height, first, rows, notices)
    is_gap = marked_gaps(y, notices)
    y, rows = y.take(~is_gap), rows[~is_gap]
    _tell_of_gaps(
        block, layout, np.setdiff1d(every_row, rows, assume_unique=True), notices, must_be_none=False
    )
    x, positions = measured(east, north, on_globe, _placer(block, every_row), notices)
    units = {axis: unit for axis, unit in (("x", x_unit), ("y", y_unit)) if unit}
    x = x.take(every_row.searchsorted(rows))
    return Samples(x, y, _placer(block, rows), units=units, is_path=True, positions=positions, **choice)


def _tell_of_columns(block: Block, layout: Layout, rows: Ints, notices: list[str]) -> None:
    names = [
        quoted(block.headings[each]) if block.headings[each] else f"column {each + 1}"
        for each in layout.columns
    ]
    count, height = len(layout.columns), block.headings[layout.columns[-1]]
    data: Sequence[list[str]] = block.rows[rows[0] : rows[-1] + 1]
    has_others = any(len(row) > count and sum(map(bool, row)) > count for row in data)
    is_half_known = bool(height_rank(height)) != bool(distance_rank(block.headings[layout.columns[0]]))
    if (
        has_others
        or is_half_known
        or sum(map(bool, block.headings)) > count
        or layout.kind is not Kind.PROFILE
    ):
        notices.append(
            f"Read {listed([f'{n} as {role}' for n, role in zip(names, layout.kind.value, strict=True)])}."
        )
    if is_above_ground(height):
        notices.append(f"{names[-1]} was taken for the ground's height, though its name says otherwise.")
    if "depth" in name_words(height):
        notices.append(f"{names[-1]} was read as a height: greater values are higher.")


def _perhaps_turned(samples: Samples, layout: Layout, notices: list[str]) -> tuple[Samples, Layout]:
    """With no heading to say which is the distance, it is the first, unless only the second is in order."""
    one, other = (np.diff(axis.units) for axis in (samples.x, samples.y))
    if not ((one > 0).any() and (one < 0).any() and (other > 0).any() != (other < 0).any()):
        return samples, layout
    units = {"xy"[axis == "x"]: unit for axis, unit in samples.units.items()}
    turned = replace(samples, x=samples.y, y=samples.x, units=units)
    # One step back in a list that climbs all the way may as well be a typing mistake.
    if (len(other) > 2 and other.all()) or np.count_nonzero(one < 0) > 1:
        notices.append("Only the second column is in order, so it was read as the distance.")
        return turned, Layout(Kind.PROFILE, layout.columns[::-1])
    first, second = (column + 1 for column in layout.columns)
    hint = f"If the height comes first, give --columns {second},{first}" * makes_a_terrain(turned)
    return replace(samples, hint=hint), layout
