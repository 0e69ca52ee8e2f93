"""Pairs of values in SI, from the spec or from a file, with how they were written."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.errors import Problem, SpecError
from reportgen.mechanics.numerics import Array
from reportgen.spec import tables
from reportgen.spec.context import Context, FaultError
from reportgen.spec.files import read_bytes
from reportgen.spec.schema.actions import Tabular
from reportgen.spec.source import KeyPath
from reportgen.spec.tables import Column, Table
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.units.numbers import ReadError, split_number, tidy
from reportgen.units.reading import GivenUnit, given_unit, is_unit_of
from reportgen.words import Text


@dataclass(frozen=True)
class Axis:
    """What one column holds, and what the spec says its plain numbers stand for."""

    kind: Kind
    unit: GivenUnit | None = None
    is_relative: bool = False
    """The numbers are shares of `unit`: per unit, or percent."""


@dataclass(frozen=True, eq=False)
class Values:
    si: Array
    kind: Kind
    unit: GivenUnit | None
    """What the plain numbers were multiplied by."""
    typed: Sequence[str] = ()
    """Empty for a file's."""


@dataclass(frozen=True, eq=False)
class Series:
    x: Values
    y: Values
    path: KeyPath
    file: str = ""
    table: Table | None = None

    def refusal(self, index: int, message: str, context: Context) -> SpecError:
        if self.table is None:
            return context.source.refusal((*self.path, index), message)
        row = int(self.table.rows[index])
        name = str(context.source.folder / self.file)
        return SpecError([Problem(name, row, f"row {row}", message)])

    def reversed(self) -> "Series":
        x, y = (replace(v, si=v.si[::-1], typed=v.typed[::-1]) for v in (self.x, self.y))
        table = self.table and replace(self.table, rows=self.table.rows[::-1])
        return replace(self, x=x, y=y, table=table)


def axis(kind: Kind, unit: str | None, key: KeyPath) -> Axis:
    try:
        return Axis(kind, given_unit(unit, kind) if unit else None)
    except ReadError as error:
        raise FaultError(key, str(error)) from error


def axes(model: Tabular, x: Kind, y: Kind) -> tuple[Axis, Axis]:
    units = model.units or (None, None)
    return axis(x, units[0], ("units", 0)), axis(y, units[1], ("units", 1))


def read_cell(typed: str, along: Axis, context: Context) -> float:
    _, unit = split_number(tidy(typed), "point" if "," not in typed else "comma")
    if along.unit and (not unit or (along.is_relative and unit == "%")):
        return context.quantity(typed, kinds.NUMBER).value * along.unit.value + along.unit.zero
    try:
        return context.quantity(typed, along.kind).value
    except ReadError as error:
        if unit:
            raise
        raise ReadError(f"{error} Or add 'units: [x, y]' for plain numbers.") from error


def read_cells(cells: Sequence[tuple[KeyPath, str]], along: Axis, context: Context) -> Values:
    """A bad cell is reported and reads as NaN."""
    values = np.full(len(cells), np.nan)
    faults = 0
    for i, (path, typed) in enumerate(cells):
        try:
            values[i] = read_cell(typed, along, context)
        except ReadError as error:
            faults += 1
            # One forgotten unit spoils every cell; a few show the pattern.
            if faults <= 3:
                context.report(path, str(error))
    return Values(values, along.kind, along.unit, [typed for _, typed in cells])


def complete(series: Series) -> Series:
    if np.isnan(series.x.si).any() or np.isnan(series.y.si).any():
        raise SpecError([])
    return series


def from_pairs(
    pairs: Sequence[tuple[str, str]], along: tuple[Axis, Axis], path: KeyPath, context: Context
) -> Series:
    x, y = (
        read_cells([((*path, i), pair[side]) for i, pair in enumerate(pairs)], along[side], context)
        for side in (0, 1)
    )
    return complete(Series(x, y, path))


def _column_unit(column: Column, along: Axis, context: Context) -> GivenUnit:
    heading = column.heading
    unit = heading.unit if heading else ""
    name = f"column {column.number}" + (f" ('{heading.text}')" if heading else "")
    if along.unit and along.is_relative:
        if unit and is_unit_of(unit, along.kind):
            raise FaultError(("scale",), f"{name} is in {unit}, not per unit. Remove 'scale'.")
        if heading and re.search(r"%|percent", f"{heading.text} {unit}".lower()):
            return GivenUnit(f"% × {along.unit.typed}", along.unit.value / 100, along.kind)
        return replace(along.unit, typed=f"× {along.unit.typed}")
    if unit and is_unit_of(unit, along.kind):
        found = given_unit(unit, along.kind)
        # A header's plain `bar` may be gauge, if the spec says so; its `barg` cannot be absolute.
        if along.unit and (
            not math.isclose(along.unit.value, found.value) or found.zero > along.unit.zero
        ):
            raise FaultError(
                ("units",),
                f"the header gives {name} in {unit}, but 'units' says {along.unit.typed}. "
                "Correct one of them.",
            )
        return along.unit if along.unit and along.unit.zero else found
    if unit and (other := next((k for k in kinds.TYPED if is_unit_of(unit, k)), None)):
        fix = "Add 'scale'." if other is kinds.NUMBER else "Choose the right 'columns'."
        raise ReadError(f"{name} is in {unit}, which is no {along.kind.name}. {fix}")
    if along.unit is None:
        raise ReadError(
            f"{name} has no unit of {along.kind.name}. Add 'units: [x, y]' beside 'file', "
            "or put the units in the header, in brackets."
        )
    if unit:
        context.warn(Text("warning.header_unit", unit=unit, used=along.unit.typed))
    return along.unit


def from_file(model: Tabular, along: tuple[Axis, Axis], path: KeyPath, context: Context) -> Series:
    assert model.file is not None
    file = context.source.folder / model.file.replace("\\", "/")
    try:
        content = context.files[file] = read_bytes(file, tables.MOST_BYTES)
        expected = along[0].kind, along[1].kind
        table = tables.read_table(str(file), content, expected, model.columns, context.decimal)
        units = [
            _column_unit(c, a, context) for c, a in zip((table.x, table.y), along, strict=True)
        ]
    except ReadError as error:
        below = error.below if isinstance(error, FaultError) else ("file",)
        raise FaultError(below, f"{model.file}: {error}") from error
    x, y = (
        Values(column.values * unit.value + unit.zero, unit.kind, unit)
        for column, unit in zip((table.x, table.y), units, strict=True)
    )
    return Series(x, y, (*path, "file"), model.file, table)
