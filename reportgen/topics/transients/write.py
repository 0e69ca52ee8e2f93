"""A chapter for each transient."""

import numpy as np

from reportgen.document.blocks import Figure, Narration, Paragraph, Table, Title, finding, say
from reportgen.document.drawings import Layer, Line, Plot, Scale
from reportgen.formula.tree import ONE
from reportgen.mechanics.manoeuvre import Manoeuvre
from reportgen.mechanics.numerics import Array
from reportgen.messages.phrases import Amount, Phrase, Reference, Text
from reportgen.spec.spec import Spec
from reportgen.topics.common.subjects import mention
from reportgen.topics.common.time_figures import motor_levels
from reportgen.topics.timeline.plans import Plan
from reportgen.topics.transients.judging import Transient
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.worksheet.calculation import Calculation


def _motor_torques(transient: Transient, spec: Spec) -> Array | None:
    """Return the motor's torque at each time, if it varies."""
    if not (transient.found and spec.motors):
        return None
    torques = transient.found.torques_of(spec.motors[0])
    return torques if np.ptp(torques) > 1e-9 * np.abs(torques).max() else None


def _speed_kind(transient: Transient) -> Kind:
    return kinds.RPM if transient.plan.entry.subject.machine is None else kinds.VELOCITY


def _course(transient: Transient, torques: Array | None) -> Table:
    (times, travel, speeds), rows = transient.history(), transient.rows()
    columns = [
        ("column.time", kinds.TIME, times[rows]),
        ("column.run_travel", transient.plan.entry.subject.travel, travel[rows]),
        ("column.speed", _speed_kind(transient), speeds[rows]),
    ]
    if torques is not None:
        columns.append(("column.motor_torque", kinds.TORQUE, torques[rows]))
    return Table.of_columns(f"course@{transient.plan.entry.name}", Text("caption.course"), columns)


def _balance(name: str, found: Manoeuvre) -> Table:
    works, (first, last) = found.works, found.energies
    entries = {
        "balance.initial": first,
        "balance.driving": works.driving,
        "balance.loads": -works.loads,
        "balance.brake": -works.brake,
        "balance.stages": -works.stages,
    }
    noise = 1e-7 * max(map(abs, entries.values()))
    whole = sum(entries.values())
    rows = {key: energy for key, energy in entries.items() if energy or key == "balance.initial"}
    rows |= {"balance.sum": whole if abs(whole) > noise else 0.0, "balance.final": last}
    cells: tuple[tuple[Phrase, ...], ...] = tuple(
        (Text(key), Amount(energy, kinds.ENERGY, bare=True)) for key, energy in rows.items()
    )
    heads = (Text("column.balance"), Text("column.energy", unit=kinds.ENERGY))
    marked = frozenset({len(cells) - 2, len(cells) - 1})
    return Table(f"balance@{name}", Text("caption.balance"), heads, "lr", cells, marked)


def _figures(transient: Transient, torques: Array | None, calculation: Calculation) -> Narration:
    (times, _, speeds), name = transient.history(), transient.plan.entry.name
    time = Scale(Text("axis.time"), kinds.TIME, (0.0, float(times[-1])))
    plot = Plot(time, Scale(Text("axis.speed"), _speed_kind(transient)), (Line(times, speeds),))
    yield Figure(f"speed@{name}", Text("caption.transient_speed", name=name), plot)
    if torques is not None:
        layers: tuple[Layer, ...] = (
            Line(times, torques, Text("legend.motor")),
            *motor_levels(calculation),
        )
        plot = Plot(time, Scale(Text("axis.torque"), kinds.TORQUE), layers)
        yield Figure(f"torque@{name}", Text("caption.transient_torque", name=name), plot)


def _introduction(plan: Plan, spec: Spec) -> Paragraph:
    sentences = [Text("transient.intro", shaft=spec.shafts[plan.view.shaft].mention)]
    if plan.view.scale(plan.entry.subject) != ONE:
        sentences.append(Text("transient.subject", subject=mention(spec, plan.entry.subject)))
    sentences += [Text("transient.off", machine=spec.machines[i].name) for i in sorted(plan.off)]
    return say(*sentences)


def write(transients: dict[str, Transient], calculation: Calculation) -> Narration:
    """Narrate each run: by its closed form, or else with its course and its energy balance."""
    spec = calculation.spec
    for name, transient in transients.items():
        found, course, torques = transient.found, transient.course, _motor_torques(transient, spec)
        yield Title(Text("chapter.transient", name=name))
        if found:
            yield _introduction(transient.plan, spec)
        yield from transient.first_steps
        if course and not course.is_closed:
            yield say(Text("transient.integrated", table=Reference(f"balance@{name}")))
            yield _course(transient, torques)
        yield from transient.course_steps
        yield from transient.last_steps
        if found and course and not course.is_closed:
            yield _balance(name, found)
        if course:
            yield from _figures(transient, torques, calculation)
        if (check := calculation.checks[f"transients.{name}"]).finding:
            yield finding(check)
