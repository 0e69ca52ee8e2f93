"""The chapter on the operating point and its stability."""

import numpy as np

from reportgen.document.blocks import Extent, Figure, Heading, Narration, Table, Title, finding, say
from reportgen.document.drawings import Layer, Line, Mark, MarkStyle, Plot, Scale
from reportgen.document.summary import nature_of
from reportgen.messages.phrases import Amount, Phrase, Text
from reportgen.topics.stability.solve import MOST_LISTED, Stability
from reportgen.units import kinds
from reportgen.worksheet.calculation import Calculation

_MARKS: dict[bool | None, tuple[str, MarkStyle]] = {
    True: ("legend.stable", "filled"),
    False: ("legend.unstable", "hollow"),
    None: ("legend.neutral", "square"),
}


def _plot(found: Stability) -> Plot:
    speeds, driving, resisting = found.mean_torques()
    layers: list[Layer] = [
        Line(speeds, driving, Text("legend.driving")),
        Line(speeds, resisting, Text("legend.resisting"), "second"),
    ]
    for n, point in enumerate(found.points[:MOST_LISTED], 1):
        legend, style = _MARKS[point.stable]
        layers.append(Mark(point.speed, point.torque, Text(legend), style, note=n))
    # A steep formula, or a power near rest, would otherwise flatten everything else.
    at_points = [point.torque for point in found.points]
    torques = np.concatenate([driving, resisting, [0.0], at_points])
    top = min(np.nanmax(torques), 3 * max(np.nanpercentile(torques, 80), 0) or np.inf)
    top = max(top, *at_points, 0.0)
    bottom = max(np.nanmin(torques), min([-0.25 * top, *(2 * torque for torque in at_points)]))
    limits = (float(bottom), float(top + 0.12 * (top - bottom))) if top > bottom else None
    x = Scale(Text("axis.speed"), kinds.RPM, (0.0, float(speeds[-1])))
    return Plot(x, Scale(Text("axis.mean_torque"), kinds.TORQUE, limits), tuple(layers))


def _points(found: Stability) -> Table:
    rows: tuple[tuple[Phrase, ...], ...] = tuple(
        (
            n,
            Amount(point.speed, kinds.SPEED, bare=True),
            Amount(point.speed, kinds.RPM, bare=True),
            Amount(point.torque, kinds.TORQUE, bare=True),
            *(Amount(slope, kinds.TORQUE_SLOPE, bare=True) for slope in found.slopes(point)),
            nature_of(point.stable),
        )
        for n, point in enumerate(found.points[:MOST_LISTED], 1)
    )
    heads = (
        Text("column.point"),
        Text("column.speed", unit=kinds.SPEED),
        Text("column.speed", unit=kinds.RPM),
        Text("column.torque", unit=kinds.TORQUE),
        Text("column.driving_slope", unit=kinds.TORQUE_SLOPE),
        Text("column.resisting_slope", unit=kinds.TORQUE_SLOPE),
        Text("column.nature"),
    )
    marked = frozenset(i for i, point in enumerate(found.points) if point is found.adopted)
    return Table("points", Text("caption.points"), heads, "rrrrrrl", rows, marked)


def _shifts(found: Stability, speed: float) -> Table:
    rows: list[tuple[Phrase, ...]] = []
    for scale, settled in found.settled.items():
        cells: tuple[Phrase, ...] = ("–", "–", Text("stability.no_point"))
        if settled is not None:
            shift = Amount(settled / speed - 1, kinds.PERCENT)
            cells = (Amount(settled, kinds.SPEED, True), Amount(settled, kinds.RPM, True), shift)
        rows.append((Amount(scale, kinds.PERCENT), *cells))
    heads = (
        Text("column.load"),
        Text("column.speed", unit=kinds.SPEED),
        Text("column.speed", unit=kinds.RPM),
        Text("column.shift"),
    )
    return Table("shifts", Text("caption.shifts"), heads, "rrrr", tuple(rows), frozenset({1}))


def write(found: Stability, calculation: Calculation) -> Narration:
    """Narrate the crossings, the verdict, and what a change of load does."""
    yield Title(Text("chapter.stability"))
    yield Heading(Text("heading.points"))
    yield say(Text("stability.intro"))
    yield Figure("curves", Text("caption.curves"), _plot(found))
    if found.points:
        yield _points(found)
    yield from found.slope_steps
    yield finding(calculation.checks["stability"])
    if found.settled and found.adopted:
        yield Extent.APPENDIX
        yield Heading(Text("heading.load_change"))
        yield say(Text("stability.load_change"))
        yield _shifts(found, found.adopted.speed)
        yield from found.margin_steps
