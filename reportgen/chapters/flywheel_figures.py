"""The flywheel chapter's two figures."""

import numpy as np

from reportgen.chapters.blocks import Figure
from reportgen.chapters.drawings import Band, Layer, Level, Line, Mark, Plot, Scale
from reportgen.chapters.energy import angle_scale
from reportgen.chapters.sheet import Sheet
from reportgen.formula.evaluation import evaluate, tabulate
from reportgen.formula.tree import Expr, Symbol
from reportgen.mechanics.energy import Cycle, speed_through
from reportgen.units import kinds
from reportgen.words import Amount, Joined, Text


def speed(
    sheet: Sheet, cycle: Cycle, mean: float, own: float, added: float, target: Symbol | None
) -> None:
    angles, work = cycle.running_work()

    def turns_with(inertia: float) -> bool:
        return cycle.fluctuation < 2 * inertia * mean**2

    lines: list[Layer] = []
    if added > 0 and turns_with(own + added):
        lines.append(Line(angles, speed_through(work, own + added, mean), Text("legend.with")))
    if turns_with(own):
        bare = speed_through(work, own, mean)
        lines.append(Line(angles, bare, Text("legend.without"), "second" if lines else "main"))
    if not lines:
        return
    if target:
        half = mean * target.value / 2
        lines.append(Band(mean - half, mean + half, Text("legend.band")))
    plot = Plot(angle_scale(cycle.net.period), Scale(Text("axis.speed"), kinds.SPEED), tuple(lines))
    stalls = own > 0 and not turns_with(own)
    sheet.add(Figure("speed", Text("caption.speed_stalls" if stalls else "caption.speed"), plot))


def sizing(sheet: Sheet, law: Expr, flywheel: Symbol, own: float, target: Symbol | None) -> None:
    """`law` is the step's own formula for δ, drawn against the flywheel's inertia."""
    design = evaluate(law)
    inertia = own + flywheel.value
    needed = inertia * design / target.value - own if target else 0.0
    widest = 2.2 * max(flywheel.value, needed, own / 2)
    highest = 3.2 * max(design, target.value if target else 0.0)
    if own > 0:
        highest = min(highest, 1.25 * max(design * inertia / own, target.value if target else 0.0))
    inertias = np.linspace(widest * 1e-4, widest, 400)
    note = Joined((Amount(flywheel.value, kinds.INERTIA), Amount(design, kinds.ONE_IN)), "; ")
    layers: list[Layer] = [
        Line(inertias, tabulate(law, flywheel, inertias), Text("legend.tredgold")),
        Mark(flywheel.value, design, Text("legend.design"), note=note),
    ]
    if target:
        layers.append(Level(target.value, Text("legend.target")))
    x = Scale(Text("axis.flywheel"), kinds.INERTIA, (0.0, widest))
    y = Scale(Text("axis.irregularity"), kinds.NUMBER, (0.0, highest))
    sheet.add(Figure("sizing", Text("caption.sizing"), Plot(x, y, tuple(layers))))
