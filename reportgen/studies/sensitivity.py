"""How the flywheel and the power move with each main input."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from reportgen.document.blocks import Block, Heading, Paragraph, Table
from reportgen.mechanics.design_values import TREDGOLD_RANGE
from reportgen.mechanics.drivetrain import Drivetrain
from reportgen.mechanics.effort import OverspentError
from reportgen.messages.phrases import Amount, Joined, Phrase, Text
from reportgen.spec.cranks import ReadCrank
from reportgen.spec.inputs import givens, in_si
from reportgen.spec.loading import varied
from reportgen.spec.profiles import ReadProfile
from reportgen.spec.source import KeyPath
from reportgen.spec.spec import Spec
from reportgen.spec.works import ReadStrokes
from reportgen.studies.budget import Budget
from reportgen.topics.machines.solve import MACHINES
from reportgen.topics.press.solve import PRESS
from reportgen.units import kinds
from reportgen.units.reading import Given
from reportgen.worksheet.calculation import Calculation

_FACTORS = (0.9, 1.1)
_MOST_INPUTS = 24
# Whole numbers, values for which 10 % means nothing, and what bears on neither result.
_UNVARIED = {
    *("teeth", "phases", "period", "cycle", "top_dead_centre", "min", "max", "gravity"),
    *("induction", "initial", "rim", "disc", "motor", "acceleration", "run_up", "calculations"),
    *("transients", "duty", "droop"),
}


def _with_given(spec: Spec, path: KeyPath, given: Given, factor: float) -> Spec:
    return varied(spec, {path: in_si(given, given.value * factor)})


def _with_torque(spec: Spec, index: int, factor: float) -> Spec:
    entry, read = spec.machines[index], spec.machines[index].read
    if isinstance(read, ReadCrank):
        read = replace(read, force_factor=factor)
    elif isinstance(read, ReadProfile):
        read = replace(read, profile=read.profile * factor)
    elif isinstance(read, ReadStrokes):
        works, areas = (
            tuple(replace(given, value=given.value * factor) for given in values)
            for values in (read.works, read.areas)
        )
        read = replace(read, works=works, areas=areas)
    machines = (*spec.machines[:index], replace(entry, read=read), *spec.machines[index + 1 :])
    return replace(spec, machines=machines)


def _inputs(
    found: Calculation, drivetrain: Drivetrain
) -> Iterator[tuple[Phrase, Callable[[float], Spec]]]:
    """Yield the words for each input, and what gives the spec with it multiplied by a factor."""
    spec, actions = found.spec, found.findings(MACHINES)
    assert actions
    for index, (entry, given) in enumerate(zip(spec.machines, actions.inputs, strict=True)):
        if (
            entry.read
            and drivetrain.machines[index].turns
            and not (given.mean_torque or given.mean_power)
        ):
            yield (
                Text("studies.whole_torque", machine=entry.name),
                partial(_with_torque, spec, index),
            )
    # Between two periodic shafts a new ratio is a new period, and no small change.
    is_geared = len({machine.shaft for machine in drivetrain.machines if machine.period}) > 1
    unvaried = _UNVARIED | ({"ratio", "speed_ratio", "diameters"} if is_geared else set())
    rows = {row.place: row for row in found.inputs}
    for path, value in givens(spec.model):
        keys = path[2:] if path[0] == "shafts" else path  # a shaft may be called "motor"
        row = rows.get(path)
        if value.value and row and row.symbol and unvaried.isdisjoint(keys):
            yield Joined((row.meaning, row.symbol), " "), partial(_with_given, spec, path, value)


def _shifts(
    change: Callable[[float], Spec], base: dict[str, float], budget: Budget
) -> list[float | None]:
    """Return the change in each result, for each factor in turn."""
    runs = [budget.values(partial(change, factor), base) or {} for factor in _FACTORS]
    return [
        round(run[name] / value - 1, 3) if name in run else None
        for name, value in base.items()
        for run in runs
    ]


def followed_result(spec: Spec, values: dict[str, float]) -> str:
    """Choose the flywheel if one is sized; else the irregularity, by a method that holds."""
    wheel = spec.model.flywheel
    if spec.sizes_flywheel and values.get("flywheel_inertia"):
        # A rounded wheel changes only in jumps.
        return "flywheel_inertia_required" if wheel and wheel.is_rounded else "flywheel_inertia"
    is_exact = (wheel and wheel.method == "exact") or values.get("irregularity", 0) > TREDGOLD_RANGE
    return "exact_irregularity" if is_exact and "exact_irregularity" in values else "irregularity"


def _followed_power(found: Calculation) -> str:
    """Choose the power that sizes the motor or, if that is given, the rate that it allows."""
    presses = found.findings(PRESS) or {}
    if any(press.is_highest for press in presses.values()):
        return "press_rate"
    return "motor_power_rms" if "motor_power_rms" in found.values else "motor_power"


def sensitivity(found: Calculation, drivetrain: Drivetrain, budget: Budget) -> list[Block]:
    """Tabulate how the main results move when each input does."""
    spec, values = found.spec, found.values
    names = followed_result(spec, values), _followed_power(found)
    base = {name: values[name] for name in names if values.get(name)}
    if not base or not spec.machines:
        return []
    rows: list[tuple[Phrase, ...]] = []
    for label, change in islice(_inputs(found, drivetrain), _MOST_INPUTS):
        try:
            shifts = _shifts(change, base, budget)
        except OverspentError:
            break
        if any(shifts):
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
