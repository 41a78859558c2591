"""Numbers as tables write them: decimal points or commas, and grouped thousands."""

import re
from collections.abc import Sequence

from solver.errors import PointError
from solver.geometry.axis import FLOAT_DIGITS, Axis, parse_decimal
from solver.words import quoted

_SPACES = " '’\u00a0\u202f"
_NUMERAL = re.compile(
    rf"[-+−]?(?:(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?|\d{{1,3}}(?:[.,{_SPACES}]\d{{3}})+(?:[.,]\d+)?"
    r"|nan|inf|infinity)",
    re.ASCII | re.IGNORECASE,
)
_GROUPED = {mark: re.compile(rf"[-+−]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+(?:[^{mark}]\d+)?") for mark in ".,"}
_PLAIN = re.compile(r"[-0-9.\n]*")


def is_numeral(cell: str) -> bool:
    """NaN and infinity count, so that they are reported and not skipped as words."""
    return _NUMERAL.fullmatch(cell) is not None and not cell.endswith(",")


def read_column(cells: Sequence[str], other: Sequence[str], notices: list[str]) -> Axis:
    """Raises PointError at a bad cell. The `other` column helps to tell a decimal mark."""
    text = "\n".join(cells)
    grouping = _grouping_mark(cells, text, "\n".join(other), notices)
    if not grouping and _PLAIN.fullmatch(text) and max(map(len, cells)) <= FLOAT_DIGITS:
        try:
            return Axis.of(list(map(float, cells)))
        except ValueError:
            pass  # the careful way names the cell
    plain = str.maketrans({"−": "-", ",": ".", **dict.fromkeys(_SPACES + grouping)})
    numbers = []
    for index, cell in enumerate(cells):
        try:
            if not is_numeral(cell) or cell.translate(plain).count(".") > 1:
                raise ValueError(f"{quoted(cell)} is not a number" if cell else "a number is missing")
            numbers.append(parse_decimal(cell.translate(plain)))
        except ValueError as fault:
            raise PointError(index, str(fault)) from None
    return Axis.of(numbers)


def _grouping_mark(cells: Sequence[str], text: str, other: str, notices: list[str]) -> str:
    """The mark that groups thousands in this column, or nothing if its marks are decimal."""
    for mark, rival in (",.", ".,"):
        if mark not in text or not all(_GROUPED[mark].fullmatch(cell) for cell in cells if mark in cell):
            continue
        if rival in text or any(cell.count(mark) > 1 for cell in cells):
            return mark
        # Only cells like 1,250 are left. Beside 950 that is a thousand and more; beside 2 it is not.
        if mark == "," or rival in other:
            bare = [len(cell.lstrip("-+−")) for cell in cells if mark not in cell]
            groups = rival in other or max(bare, default=0) == 3
            example = next(cell for cell in cells if mark in cell)
            meaning = example.replace(mark, "" if groups else ".")
            notices.append(f"Numbers such as {example} could be read two ways, and were read as {meaning}.")
            return mark if groups else ""
    return ""
