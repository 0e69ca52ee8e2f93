"""The chapter on the duty cycle."""

import numpy as np

from reportgen.document.blocks import (
    Extent,
    Figure,
    Heading,
    Narration,
    Paragraph,
    Table,
    Title,
    finding,
    say,
)
from reportgen.document.drawings import Layer, Level, Line, Plot, Scale
from reportgen.mechanics.duty import Trace
from reportgen.mechanics.numerics import Array
from reportgen.messages.phrases import Amount, Citation, Phrase, Text
from reportgen.spec.spec import Spec
from reportgen.topics.common.time_figures import motor_levels
from reportgen.topics.duty.findings import DutyCycle
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.worksheet.calculation import Calculation

_MOST_ROWS = 120


def _span(ends: Array, kind: Kind, noise: float) -> Phrase:
    """Give a phase's value, or its first and its last."""
    first, last = (Amount(float(v) if abs(v) > noise else 0.0, kind, bare=True) for v in ends)
    return first if abs(ends[0] - ends[1]) <= noise else Text("duty.span", first=first, last=last)


def _table(found: DutyCycle, trace: Trace) -> Table:
    schedule = found.schedule
    kind, heat = (
        (kinds.POWER, kinds.POWER_HEAT)
        if schedule.is_of_powers
        else (kinds.TORQUE, kinds.TORQUE_HEAT)
    )
    columns = {}
    if schedule.knows_speed:
        columns["column.motor_speed"] = kinds.RPM, trace.speeds
    if trace.accelerations.any():
        columns["column.load_torque"] = kind, trace.loads
        columns["column.inertia_part"] = kind, trace.torques - trace.loads
    columns["column.motor_power" if schedule.is_of_powers else "column.motor_torque"] = (
        kind,
        trace.torques,
    )
    cells = [
        [_span(ends, unit, 1e-7 * np.abs(values).max()) for ends in trace.ends(values).T]
        for unit, values in columns.values()
    ]
    rows: tuple[tuple[Phrase, ...], ...] = tuple(
        (
            Text("duty.rest", n=phase.label) if phase.is_rest else phase.label,
            Amount(float(schedule.duty.durations[index]), kinds.TIME, bare=True),
            *(column[index] for column in cells),
            Amount(float(trace.heats[index]), heat, bare=True),
        )
        for index, phase in enumerate(schedule.phases)
    )
    heads = (
        Text("column.segment"),
        Text("column.time", unit=kinds.TIME),
        *(Text(key, unit=unit) for key, (unit, _) in columns.items()),
        Text("column.power_heat" if schedule.is_of_powers else "column.torque_heat", unit=heat),
    )
    return Table("duty", Text("caption.duty"), heads, "l" + "r" * (len(heads) - 1), rows)


def _levels(found: DutyCycle, calculation: Calculation) -> list[Level]:
    assert found.rms
    levels = [level for level in motor_levels(calculation) if level.label == Text("legend.rated")]
    rating = calculation.values.get("motor_rating")
    if rating and not levels and (found.speed or found.schedule.is_of_powers):
        levels.append(
            Level(
                rating / (found.speed.value if found.speed else 1.0), Text("legend.rated"), "third"
            )
        )
    return [Level(found.rms.value, Text("legend.rms")), *levels]


def _figures(found: DutyCycle, trace: Trace, calculation: Calculation) -> Narration:
    times, speeds, torques = (
        values.T.ravel() for values in (trace.times, trace.speeds, trace.torques)
    )
    time = Scale(Text("axis.time"), kinds.TIME, (0.0, float(times[-1])))
    speed, varies = Scale(Text("axis.motor_speed"), kinds.RPM), bool(found.motion)
    load = Scale(Text("axis.torque"), kinds.TORQUE)
    if found.schedule.is_of_powers:
        load = Scale(Text("axis.power"), kinds.POWER)
    if varies:
        yield Figure(
            "duty_speed", Text("caption.duty_speed"), Plot(time, speed, (Line(times, speeds),))
        )
    layers: list[Layer] = [Line(times, torques, Text("legend.duty_motor"))]
    if found.is_solved:
        layers.insert(0, Line(times, trace.loads.T.ravel(), Text("legend.duty_load"), "faint"))
    levels = _levels(found, calculation)
    yield Figure("duty_load", Text("caption.duty_load"), Plot(time, load, (*layers, *levels)))
    if varies:
        yield Extent.FULL
        path = Line(speeds, torques, Text("legend.duty_motor"))
        yield Figure("duty_plane", Text("caption.duty_plane"), Plot(speed, load, (path, *levels)))


def _introduction(found: DutyCycle, spec: Spec) -> Paragraph:
    schedule, machine = found.schedule, spec.machines[found.schedule.motor].name
    if found.is_solved:
        key = "duty.solved" if schedule.entry.repeats else "duty.solved_once"
        return say(Text(key, machine=machine))
    if schedule.is_of_powers:
        return say(Text("duty.of_powers", machine=machine))
    sentences = [Text("duty.imposed", machine=machine)]
    if schedule.entry.has_rests and not schedule.entry.sets_speeds:
        sentences.append(Text("duty.no_starts"))
    return say(*sentences)


def write(found: DutyCycle, calculation: Calculation) -> Narration:
    """Narrate the duty phase by phase, and then what it asks of the motor."""
    yield Title(Text("chapter.duty"))
    yield _introduction(found, calculation.spec)
    if found.trace is None:
        yield finding(calculation.checks["rotation"])
        return
    yield Heading(Text("heading.by_segment"))
    yield from found.phase_steps
    if 0 < len(found.schedule.phases) <= _MOST_ROWS:
        yield _table(found, found.trace)
    yield from _figures(found, found.trace, calculation)
    yield Extent.STANDARD
    yield Heading(Text("heading.duty_demand"))
    yield say(Text("duty.method", source=Citation("source.rms")))
    yield from found.steps
