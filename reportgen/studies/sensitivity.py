"""How the flywheel and the power move with each main input."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from reportgen.chapters.blocks import Block, Calculation, Heading, Paragraph, Table
from reportgen.chapters.calculation import calculate
from reportgen.errors import SpecError
from reportgen.mechanics.group import Fixed
from reportgen.spec.cranks import ReadCrank
from reportgen.spec.inputs import givens
from reportgen.spec.loading import varied
from reportgen.spec.profiles import ReadProfile
from reportgen.spec.source import KeyPath, Native
from reportgen.spec.spec import Spec
from reportgen.spec.works import ReadStrokes
from reportgen.units import kinds
from reportgen.units.reading import Given
from reportgen.words import Amount, Joined, Phrase, Text

_FACTORS = (0.9, 1.1)
_MOST_INPUTS = 14
_MAIN = {
    *("speed", "irregularity", "ratio", "efficiency", "friction", "inertia", "gd2", "wk2", "mass"),
    *(
        "torque",
        "power",
        "mean_power",
        "mean_torque",
        "energy",
        "force",
        "angle",
        "hole",
        "thickness",
    ),
    *("energy_fluctuation", "energy_coefficient", "torque_scale", "stroke", "counterweight"),
}


def _with_given(spec: Spec, path: KeyPath, given: Given, factor: float) -> Spec:
    return varied(spec, {path: Native(f"{given.value * factor:.12g} {given.kind.si}".strip())})


def _with_torque(spec: Spec, index: int, factor: float) -> Spec:
    entry = spec.machines[index]
    read, action = entry.read, entry.machine.action
    assert isinstance(action, Fixed)
    if isinstance(read, ReadCrank):
        read = replace(read, force=read.force * factor, torque=read.torque * factor)
    elif isinstance(read, ReadProfile | ReadStrokes):
        read = replace(read, profile=read.profile * factor)
    if isinstance(read, ReadStrokes):
        read = replace(read, works=tuple(replace(w, value=w.value * factor) for w in read.works))
    entry = replace(
        entry, read=read, machine=replace(entry.machine, action=Fixed(action.torque * factor))
    )
    machines = (*spec.machines[:index], entry, *spec.machines[index + 1 :])
    return replace(
        spec,
        machines=machines,
        group=replace(spec.group, machines=tuple(e.machine for e in machines)),
    )


def _inputs(spec: Spec, found: Calculation) -> Iterator[tuple[Phrase, Callable[[float], Spec]]]:
    for index, entry in enumerate(spec.machines):
        shape = (
            entry.read.scaled_by
            if isinstance(entry.read, ReadCrank)
            else getattr(entry.read, "model", None)
        )
        if (
            entry.read
            and entry.machine.turns
            and isinstance(entry.machine.action, Fixed)
            and not (shape and shape.mean_torque)
        ):
            yield (
                Text("studies.whole_torque", machine=entry.name),
                partial(_with_torque, spec, index),
            )
    # Between two periodic shafts a new ratio is a new period, and no small change.
    fixed_ratios = len({m.shaft for m in spec.group.machines if m.period}) > 1
    rows = {id(row.given): row for row in found.inputs if row.symbol}
    for path, given in givens(spec.model):
        is_main = (
            path[-1] in _MAIN
            and given.value
            and not {"calculations", "induction", "initial"} & set(path)
        )
        if (
            is_main
            and (row := rows.get(id(given)))
            and row.symbol
            and not (fixed_ratios and path[-1] == "ratio")
        ):
            yield Joined((row.meaning, row.symbol), " "), partial(_with_given, spec, path, given)


def _shifts(change: Callable[[float], Spec], base: dict[str, float]) -> list[float | None]:
    """Each result's, for each factor in turn."""
    runs = []
    for factor in _FACTORS:
        try:
            runs.append(calculate(change(factor), cross_checks=False).results)
        except SpecError:
            runs.append({})
    return [
        round(run[name].symbol.value / value - 1, 3) if name in run else None
        for name, value in base.items()
        for run in runs
    ]


def sensitivity(spec: Spec, found: Calculation) -> list[Block]:
    is_sized = spec.has_target and not (spec.model.flywheel and spec.model.flywheel.inertia)
    values = {name: outcome.symbol.value for name, outcome in found.results.items()}
    first = "flywheel_inertia" if is_sized and values.get("flywheel_inertia") else "irregularity"
    base = {name: values[name] for name in (first, "motor_power") if values.get(name)}
    if not base or not spec.machines:
        return []
    rows: list[tuple[Phrase, ...]] = []
    for label, change in islice(_inputs(spec, found), _MOST_INPUTS):
        if any(shifts := _shifts(change, base)):
            rows.append(
                (
                    label,
                    *("–" if shift is None else Amount(shift, kinds.CHANGE) for shift in shifts),
                )
            )
    if not rows:
        return []
    heads = [
        Text(
            "column.shift_of",
            symbol=found.results[name].symbol,
            change=Amount(round(factor - 1, 3), kinds.CHANGE),
        )
        for name in base
        for factor in _FACTORS
    ]
    table = Table(
        "sensitivity",
        Text("caption.sensitivity"),
        (Text("column.input"), *heads),
        "l" + "|rr" * len(base),
        tuple(rows),
    )
    return [Heading(Text("heading.sensitivity")), Paragraph(Text("studies.sensitivity")), table]
