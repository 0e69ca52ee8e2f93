"""Two columns of numbers from a table file."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.errors import Problem, SpecError
from reportgen.mechanics.numerics import Array
from reportgen.spec.context import FaultError, choices
from reportgen.spec.files import decode
from reportgen.spec.table_layout import (
    Heading,
    find_layout,
    find_separator,
    is_comment,
    is_numeric,
    split_cells,
)
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.units.numbers import DecimalMark, ReadError, read_number
from reportgen.units.reading import is_unit_of

MOST_BYTES = 500_000_000
_MOST_PROBLEMS = 10
_HEAD = 500

_HEADERS = {
    kinds.ANGLE: r"ang(le|olo|oli)|theta|teta|θ|\bphi\b|φ|winkel|\bgradi\b|\bdeg(rees)?\b",
    kinds.TORQUE: r"torque|coppia|moment|conjugado",
    kinds.SPEED: r"speed|velocit|velocidade|\bgiri\b|\brpm\b|drehzahl|omega|ω|^n$",
    kinds.FORCE: r"force|forza|kraft",
    kinds.PRESSURE: r"press|druck|^p(_|$)",
}


@dataclass(frozen=True, eq=False)
class Column:
    number: int
    heading: Heading | None
    values: Array


@dataclass(frozen=True, eq=False)
class Table:
    x: Column
    y: Column
    rows: Sequence[int]
    """Each value's row in the file, from 1."""


def _identified(headings: Sequence[Heading], kind: Kind) -> list[int]:
    named = [i for i, h in enumerate(headings) if re.search(_HEADERS[kind], h.name.lower())]
    with_unit = [i for i, h in enumerate(headings) if h.unit and is_unit_of(h.unit, kind)]
    return [i for i in named if i in with_unit] or named or with_unit


def _named_column(wanted: str, headings: Sequence[Heading], width: int) -> int:
    if re.fullmatch("[0-9]{1,6}", wanted):
        if not 1 <= int(wanted) <= width:
            raise FaultError(("columns",), f"the table has columns 1 to {width}, not {wanted}.")
        return int(wanted) - 1
    if not headings:
        raise FaultError(("columns",), "the table has no header. Give column numbers, from 1.")
    exact = [i for i, h in enumerate(headings) if h.text == wanted]
    loose = [
        i for i, h in enumerate(headings) if wanted.lower() in (h.text.lower(), h.name.lower())
    ]
    found = exact or loose
    if len(found) > 1:
        raise FaultError(("columns",), f"several columns are called '{wanted}'. Give its number.")
    if not found:
        options = [h.name for h in headings if h.name]
        raise FaultError(
            ("columns",), f"no column is called '{wanted}'. {choices(wanted, options)}"
        )
    return found[0]


def _choose(
    headings: Sequence[Heading],
    first_row: Sequence[str],
    expected: tuple[Kind, Kind],
    columns: tuple[str, str] | None,
) -> tuple[int, int]:
    if columns:
        x, y = (_named_column(c, headings, max(len(first_row), len(headings))) for c in columns)
        if x == y:
            raise FaultError(("columns",), "name two different columns.")
        return x, y
    xs, ys = (_identified(headings, kind) for kind in expected)
    xs, ys = [i for i in xs if i not in ys] or xs, [i for i in ys if i not in xs] or ys
    if len(xs) == len(ys) == 1 and xs != ys:
        return xs[0], ys[0]
    used = [i for i, c in enumerate(first_row) if c or (i < len(headings) and headings[i].text)]
    x, y = used[:2]
    if len(xs) <= 1 and len(ys) <= 1:
        if set(xs) <= {x} and set(ys) <= {y}:
            return x, y
        if len(used) == 2 and set(xs) <= {y} and set(ys) <= {x}:
            return y, x
    names = ", ".join(h.text for h in headings if h.text)
    raise ReadError(
        f"it is unclear which columns hold {expected[0].name} and {expected[1].name}. "
        f"Add 'columns: [x, y]', choosing from: {names}."
    )


def _decimal_mark(cells: Sequence[str], separator: str, stated: DecimalMark) -> DecimalMark:
    """What the table's own numbers prove comes before what the spec says."""
    text = "\n".join(cells)
    proofs: dict[DecimalMark, str] = {"comma": ",", "point": r"\."}
    proven = [
        name
        for name, mark in proofs.items()
        if re.search(
            rf"{mark}(?![0-9]{{3}}(?![0-9eE]))[0-9]|(?<![0-9.,])0{mark}|[0-9]{{4}}{mark}", text
        )
    ]
    if len(proven) == 1:
        return proven[0]
    return "point" if separator == "," and "," not in text else None if proven else stated


def read_table(
    name: str,
    content: bytes,
    expected: tuple[Kind, Kind],
    columns: tuple[str, str] | None,
    decimal: DecimalMark,
) -> Table:
    """Every row after the header is data: a bad cell is reported, never skipped."""
    lines = decode(content).split("\n")
    separator = find_separator(lines)
    head = [split_cells(line, separator) for line in lines[:_HEAD]]
    layout = find_layout([[] if is_comment(lines[i]) else row for i, row in enumerate(head)])
    chosen = _choose(layout.headings, head[layout.first], expected, columns)
    width = len(layout.headings) or len(head[layout.first])
    problems: list[Problem] = []

    def report(row: int, column: int | None, message: str) -> None:
        place = f"row {row}" if column is None else f"row {row}, column {column + 1}"
        problems.append(Problem(name, row, place, message))
        if len(problems) >= _MOST_PROBLEMS:
            raise SpecError(problems)

    rows: list[int] = []
    cells: tuple[list[str], list[str]] = ([], [])
    for number, line in enumerate(lines[layout.first :], layout.first + 1):
        row = [] if is_comment(line) else split_cells(line, separator)
        if not any(row):
            continue
        if separator == "," and any(map(is_numeric, row[width:])):
            report(number, None, "too many cells. With decimal commas, separate columns by ';'.")
        rows.append(number)
        for column, index in zip(cells, chosen, strict=True):
            column.append(row[index] if index < len(row) else "")

    mark = _decimal_mark([*cells[0], *cells[1]], separator, decimal)
    found = []
    for index, column in zip(chosen, cells, strict=True):
        values = np.zeros(len(rows))
        for i, cell in enumerate(column):
            try:
                values[i] = read_number(cell, mark)
            except ReadError as error:
                what = f"'{cell[:40]}' is not a number." if cell else "the cell is empty."
                fix = f"{what} Correct it, or delete the row."
                report(rows[i], index, str(error) if is_numeric(cell) else fix)
        heading = layout.headings[index] if index < len(layout.headings) else None
        found.append(Column(index + 1, heading, values))
    if problems:
        raise SpecError(problems)
    if len(rows) < 2:
        raise ReadError("the table has only one row of numbers.")
    return Table(found[0], found[1], rows)
