"""Find the separator, the header and the first data row of a table saved as text."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.units import kinds
from reportgen.units.numbers import ReadError, tidy
from reportgen.units.reading import is_unit_of

_SEPARATORS = ("\t", ";", "|", ",", " ")
_NUMERIC = re.compile(r"[-+]? ?(?:[0-9]+(?:[.,' ][0-9]+)*\.?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_BRACKETED = re.compile(r"(.*?)\s*[\[({<]([^\[\]{}<>]*?)[\])}>]\s*")
_LOOKED_AT = 400


def is_numeric(cell: str) -> bool:
    return _NUMERIC.fullmatch(tidy(cell)) is not None


def is_comment(line: str) -> bool:
    """`#DIV/0!` and `#N/A` are a spreadsheet's failed cells, not comments."""
    return re.match(r'\s*"?(#(?![A-Z/0]+[!?]|N/[AD])|//|%|!)', line) is not None


def split_cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|[^ \t]+', line)]
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        cells = [line]
    return [cell.strip() for cell in cells]


def find_separator(lines: Sequence[str]) -> str:
    """The one that gives most rows of numbers, and among those the fewest cells that are not."""
    if declared := re.fullmatch(r'"?sep=(.)"?[;,\t]*', lines[0].strip(" "), re.IGNORECASE):
        return declared[1]
    sample = [*lines[:_LOOKED_AT], *lines[_LOOKED_AT:][-50:]]

    def score(separator: str) -> tuple[int, int]:
        rows = others = 0
        for line in sample:
            cells = [cell for cell in split_cells(line, separator) if cell]
            # Between commas, `5 100` is two numbers far more often than one.
            numbers = sum(is_numeric(c) and not (separator == "," and " " in c) for c in cells)
            if numbers >= 2:
                rows, others = rows + 1, others + len(cells) - numbers
        return rows, -others

    scores = {separator: score(separator) for separator in _SEPARATORS}
    most = max(rows for rows, _ in scores.values())
    # Tabs and semicolons are there on purpose, even if decimal commas make more pairs.
    deliberate = [s for s in _SEPARATORS[:3] if scores[s][0] >= max(1, most / 2)]
    return max(deliberate or _SEPARATORS, key=scores.__getitem__)


@dataclass(frozen=True)
class Heading:
    text: str
    name: str
    unit: str


def _is_unit(text: str) -> bool:
    return bool(text) and any(is_unit_of(text, kind) for kind in kinds.TYPED)


def _heading(text: str, below: str) -> Heading:
    if below:
        return Heading(text, text, below.strip("[](){}<> "))
    if bracketed := _BRACKETED.fullmatch(text):
        return Heading(text, bracketed[1], bracketed[2].strip())
    # `Torque, Nm`, `torque_Nm`, `M / N m`
    for cut in re.finditer(r"\s+in\s+|\s*[,/_]\s*|\s+", text):
        unit = text[cut.end() :].replace("_", " ")
        if cut.start() and (len(unit) > 1 or unit in "°%sN") and _is_unit(unit):
            return Heading(text, text[: cut.start()], unit)
    return Heading(text, text, "")


@dataclass(frozen=True)
class Layout:
    first: int
    """Index of the first data row."""
    headings: tuple[Heading, ...]
    """Empty if the table has no header."""


def find_layout(rows: Sequence[Sequence[str]]) -> Layout:
    """From the cells of a table's first rows; comments have lost their leading mark."""
    numbers = [sum(map(is_numeric, row)) for row in rows]
    filled = [i for i, row in enumerate(rows) if any(row)]
    starts = [i for i in filled if numbers[i] >= 2]
    if not starts:
        raise ReadError("no row holds two numbers. A table needs two columns of them.")
    # Figures in a preamble are followed by a header; the data is not.
    wordy = [i for i in filled if numbers[i] == 0 and sum(map(bool, rows[i])) >= 2]
    early = [i for i in wordy if sum(s < i for s in starts) <= 5 < sum(s > i for s in starts)]
    preamble = [i for i in early if all(numbers[s] < len(rows[s]) for s in starts if s < i)]
    first = next(s for s in starts if not preamble or s > preamble[-1])
    width = sum(map(bool, rows[first]))
    above = [i for i in wordy if i < first][-2:]
    # A data row with a failed cell must not pass for part of the header.
    for i in reversed([i for i in filled if (above[-1] if above else -1) < i < first]):
        if not numbers[i] or not (above or len(rows[i]) == len(rows[first])):
            break
        first = i
    names: Sequence[str] = rows[above[-1]] if above else ()
    units: Sequence[str] = ()
    cells = [cell for cell in names if cell]
    as_units = [re.fullmatch(r"[\[(].*[\])]|-", cell) or _is_unit(cell) for cell in cells]
    # Single letters, such as n and M, are symbols more often than units.
    if cells and all(as_units) and any(len(cell) > 1 for cell in cells):
        names, units = (rows[above[0]] if len(above) == 2 else ()), names
    if sum(map(bool, names)) < 2 and not units:
        return Layout(first, ())
    count = max(len(names), len(units), min(width, 2))
    padded = [[*row, *[""] * count][:count] for row in (names, units)]
    return Layout(first, tuple(_heading(*pair) for pair in zip(*padded, strict=True)))
