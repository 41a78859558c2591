"""Text to rows of cells, by whichever separator makes a table of numbers."""

from __future__ import annotations

import csv
import re
from collections import Counter
from dataclasses import dataclass

from solver.errors import InputError
from solver.formats.headings import UNITS, split_unit
from solver.formats.limits import MAX_COLUMNS
from solver.formats.numerals import is_numeral
from solver.words import quoted

_SPACES = " "
_SEPARATORS = ("\t", ";", "|", _SPACES, ",")  # on a tie the first wins: a comma may be decimal
_COMMENT_MARKS = ("#", "//", "%")
_SPACED_CELL = re.compile(r'"([^"]*)"|(\S+(?: [(\[][^)\]]{0,40}[)\]])?)')
_OPENS_CELL = re.compile(r'(?:^|[,;\t|])"[^",;\t|]')
_CLOSES_CELL = re.compile(r'(?:[^"]|"")*"(?:[,;\t|]|$)')
_MOST_LINES_A_CELL = 20
_SAMPLE = 400


@dataclass
class Grid:
    lines: list[str]
    separator: str
    numeric: list[int]  # the columns that mostly hold numbers
    width: int

    @classmethod
    def of(cls, text: str) -> Grid:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        lines = text.split("\n")
        if '"' in text:
            _join_quoted_lines(lines)
        filled = [line for line in lines if line and not line.isspace() and not is_comment(line)]
        sample = filled[:_SAMPLE] + filled[_SAMPLE :: len(filled) // _SAMPLE + 1]
        tables = {separator: _number_rows(sample, separator) for separator in _SEPARATORS}
        separator = max(tables, key=lambda separator: len(tables[separator]))
        rows = tables[separator]
        if not rows:
            start = f"; line {lines.index(filled[0]) + 1} is {quoted(filled[0])}" if filled else ""
            raise InputError(f"it is not a terrain: no line holds two numbers{start}")
        hits = Counter(column for row in rows for column, cell in enumerate(row) if is_numeral(cell))
        numeric = sorted(column for column, count in hits.items() if 2 * count > len(rows))
        if len(numeric) < 2:
            numeric = sorted(column for column, _ in hits.most_common(2))
        usual_width = Counter(map(len, rows)).most_common(1)[0][0]
        return cls(lines, separator, numeric, max(usual_width, numeric[-1] + 1))

    def cells(self, line: int) -> list[str]:
        """Nothing for a comment or an empty row."""
        text = self.lines[line]
        cells = [] if is_comment(text) else _split(text, self.separator)
        return cells if any(cells) else []

    def headings(self) -> list[str]:
        """One for each column, empty if the table has none."""
        first = next((line for line in range(len(self.lines)) if self._is_data(self.cells(line))), 0)
        above = [self._heading_cells(text) for text in self.lines[max(0, first - 8) : first]]
        rows = [row for row in above if row] or [[]]
        if len(rows) > 1 and all(
            rows[-1][column].strip("()[]").casefold() in UNITS for column in self.numeric
        ):
            rows[-1] = [
                f"{split_unit(name)[0]} ({unit.strip('()[]')})"
                for name, unit in zip(*rows[-2:], strict=False)
            ]
        return (rows[-1] + [""] * self.width)[: self.width]

    def _is_data(self, cells: list[str]) -> bool:
        return sum(column < len(cells) and is_numeral(cells[column]) for column in self.numeric) >= 2

    def _heading_cells(self, text: str) -> list[str]:
        text = text.lstrip("#/%") if is_comment(text) and text.lstrip("# ")[:1] != self.separator else text
        cells = _split(text, self.separator)
        if self.separator == _SPACES and len(cells) != self.width:
            cells = re.split(r"\s{2,}|\t", text.strip())
        fits = len(cells) == self.width if self.separator == _SPACES else len(cells) > self.numeric[-1]
        named = [cells[column] for column in self.numeric if column < len(cells) and cells[column]]
        return cells if fits and len(named) >= 2 and not any(map(is_numeral, named)) else []


def is_comment(line: str) -> bool:
    text = line.lstrip()
    return text.startswith(_COMMENT_MARKS) and not text.startswith(("#N/A", "#DIV", "#VALUE", "#REF", "#NUM"))


def _join_quoted_lines(lines: list[str]) -> None:
    """Move the rest of a cell that spans lines up to its first. The others stay, empty, to keep count."""
    for first, line in enumerate(lines):
        if line.count('"') % 2 and _OPENS_CELL.search(line) and not is_comment(line):
            following = range(first + 1, min(first + _MOST_LINES_A_CELL, len(lines)))
            last = next((other for other in following if lines[other].count('"') % 2), first)
            if last > first and _CLOSES_CELL.match(lines[last]):
                lines[first : last + 1] = [" ".join(lines[first : last + 1]), *[""] * (last - first)]


def _split(line: str, separator: str) -> list[str]:
    if separator == _SPACES:
        if line.isascii() and '"' not in line and "(" not in line and "[" not in line:
            return line.split(None, MAX_COLUMNS)
        return [quoted or bare for quoted, bare in _SPACED_CELL.findall(line[: 100 * MAX_COLUMNS])]
    cells = line.split(separator, MAX_COLUMNS)
    if '"' in line and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _number_rows(lines: list[str], separator: str) -> list[list[str]]:
    rows = [_split(line, separator) for line in lines]
    if any(len(row) > MAX_COLUMNS for row in rows):
        raise InputError(f"it has a line of more than {MAX_COLUMNS:,} columns")
    return [row for row in rows if sum(map(is_numeral, row)) >= 2]
