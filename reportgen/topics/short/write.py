"""A chapter for each short calculation."""

import math

import numpy as np

from reportgen.document.blocks import Figure, Heading, Narration, Table, Title, finding, say
from reportgen.document.drawings import Label, Line, Mark, Measure, Outline, Plot, Scale, Sketch
from reportgen.formula.tree import Symbol
from reportgen.messages.phrases import Amount, Phrase, Text
from reportgen.topics.short.findings import Engagement, MassPair, PlacedMasses, Stop, Wedge
from reportgen.topics.short.working import Short
from reportgen.units import kinds
from reportgen.worksheet.calculation import Calculation

_KINDS = {
    "two_masses": "kind.two_masses",
    "rod_masses": "kind.rod_masses",
    "six_masses": "kind.six_masses",
    "point_masses": "kind.point_masses",
    "rolling_stop": "kind.rolling_stop",
    "incline": "kind.incline",
    "efficiency": "kind.efficiency",
    "clutch": "kind.clutch",
}


def _pair(pair: MassPair) -> Sketch:
    left, right = (distance.value for distance in pair.distances)
    span, heaviest = left + right, max(mass.value for mass in pair.masses)
    shapes: list[Outline | Label | Measure] = [
        Outline(((-left, 0), (right, 0)), "thin"),
        Outline.arc((0, 0), 0.008 * span, "pin"),
        Label((0, 0.035 * span), "G"),
    ]
    for mass, x in zip(pair.masses, (-left, right), strict=True):
        shapes.append(Outline.arc((x, 0), 0.04 * span * (mass.value / heaviest) ** (1 / 3), "body"))
        shapes.append(Label((x, 0.07 * span), Amount(mass.value, kinds.MASS)))
        shapes.append(
            Measure((min(x, 0), 0), (max(x, 0), 0), -0.07 * span, Amount(abs(x), kinds.LENGTH))
        )
    shapes += map(Label, ((-left - 0.07 * span, 0), (right + 0.07 * span, 0)), pair.ends)
    return Sketch(tuple(shapes))


def _positions(label: str, placed: PlacedMasses) -> Table:
    rows: tuple[tuple[Phrase, ...], ...] = tuple(
        (
            mass,
            *(Amount(float(part), kinds.LENGTH, True) for part in position),
            Amount(mass.value, kinds.MASS, True),
        )
        for mass, position in zip(placed.masses, placed.positions, strict=True)
    )
    heads = (
        Text("column.symbol"),
        *(Text("column.coordinate", axis=Symbol(a), unit=kinds.LENGTH) for a in "xyz"),
        Text("column.mass", unit=kinds.MASS),
    )
    return Table(label, Text("caption.point_masses"), heads, "lrrrr", rows)


def _stopping(stop: Stop) -> Plot:
    layers = (
        Line(*stop.history()),
        Mark(stop.distance.value, 0.0, note=Amount(stop.time.value, kinds.TIME)),
    )
    x = Scale(Text("axis.distance"), kinds.LENGTH, (0.0, 1.15 * stop.distance.value))
    return Plot(x, Scale(Text("axis.speed"), kinds.VELOCITY, (0.0, 1.1 * stop.speed.value)), layers)


def _slipping(found: Engagement, time: float) -> Plot:
    times, common = np.array([0.0, time, 1.3 * time]), found.common.value
    first, second = (np.array([speed.value, common, common]) for speed in found.speeds)
    layers = (
        Line(times, first, Text("legend.clutch_side", n=1)),
        Line(times, second, Text("legend.clutch_side", n=2), "second"),
        Mark(time, common, Text("legend.locked", time=Amount(time, kinds.TIME))),
    )
    x = Scale(Text("axis.since_engagement"), kinds.TIME, (0.0, times[-1]))
    return Plot(x, Scale(Text("axis.speed"), kinds.RPM), layers)


def _wedge(slope: float) -> Sketch:
    cos, sin = math.cos(slope), math.sin(slope)
    corners = ((0.55, 0), (0.7, 0), (0.7, 0.08), (0.55, 0.08))
    angle = Text("sketch.length", name="α", value=Amount(slope, kinds.DEGREES))
    return Sketch(
        (
            Outline(((0, 0), (cos, 0), (cos, sin)), "cut"),
            Outline(tuple((x * cos - y * sin, x * sin + y * cos) for x, y in corners), "body"),
            Label((-0.03, 0.02), angle, "right"),
            Label((-0.25, 0.0), ""),
        )
    )


def _chapter(found: Short) -> Narration:
    yield Title(Text("chapter.short", kind=Text(_KINDS[found.kind]), name=found.name))
    match found.detail:
        case MassPair() as pair:
            yield from found.steps
            yield Figure(f"pair@{found.name}", Text("caption.pair"), _pair(pair))
        case PlacedMasses() as placed:
            yield say(Text("short.point_masses"))
            yield _positions(f"masses@{found.name}", placed)
            yield from found.steps
        case Stop() as stop:
            yield Heading(Text("heading.by_energy"))
            yield from stop.energy_steps
            yield Heading(Text("heading.by_d_alembert"))
            yield from found.steps
            yield Figure(f"stop@{found.name}", Text("caption.stopping"), _stopping(stop))
        case Wedge() as wedge:
            if not wedge.is_screw:
                yield Figure(
                    f"incline@{found.name}", Text("caption.incline"), _wedge(wedge.slope.value)
                )
            yield from found.steps
            key = "short.locks" if wedge.is_self_locking else "short.runs_back"
            yield finding(Text(key, tangent=Amount(wedge.tangent, kinds.NUMBER)))
        case Engagement(time=time) as engaged:
            yield say(Text("short.clutch"))
            yield from found.steps
            if time and time.value:
                plot = _slipping(engaged, time.value)
                yield Figure(f"slip@{found.name}", Text("caption.slipping"), plot)
        case None:
            yield from found.steps


def write(calculations: list[Short], _: Calculation) -> Narration:
    """Narrate each calculation."""
    for found in calculations:
        yield from _chapter(found)
