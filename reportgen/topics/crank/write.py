"""A chapter for each crank."""

from fractions import Fraction

from reportgen.document.blocks import Figure, Heading, Narration, Table, Title, say
from reportgen.formula.tree import Symbol
from reportgen.mechanics.profile import Profile
from reportgen.messages.phrases import Amount, Citation, Reference, Text
from reportgen.topics.crank import figures
from reportgen.topics.crank.mechanism import Mechanism
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.units import kinds
from reportgen.worksheet.calculation import Calculation

_COLUMNS = {
    "angle": ("column.angle", kinds.DEGREES),
    "travel": ("column.travel", kinds.MILLIMETRES),
    "lever": ("column.lever", kinds.MILLIMETRES),
    "inertia": ("column.varying_inertia", kinds.INERTIA),
    "pressure": ("column.pressure", kinds.PRESSURE),
    "force": ("column.force", kinds.FORCE),
    "torque": ("column.force_torque", kinds.TORQUE),
    "area": ("column.strip", kinds.ENERGY),
    "other_torque": ("column.other_torque", kinds.TORQUE),
    "inertia_torque": ("column.inertia_torque", kinds.TORQUE),
}


def _chapter(found: Mechanism, speed: float) -> Narration:
    """`speed` is that of the crank's own shaft, or zero if the group has none."""
    entry, model, crank = found.entry, found.read.model, found.linkage.crank
    yield Title(found.title)
    yield Heading(Text("heading.mechanism"))
    yield say(
        Text("crank.intro" if crank.rod else "crank.yoke_intro", source=Citation("source.crank"))
    )
    sketch = figures.mechanism(crank, model.bore.value if model.bore else None)
    yield Figure(f"mechanism_{entry.tag}", Text("caption.mechanism"), sketch)
    yield from found.geometry_steps
    if found.worked_angle is None:
        return

    yield Heading(Text("heading.crank_torque"))
    angle, label = found.worked_angle, f"crank_{entry.tag}"
    yield say(
        Text(
            "crank.worked",
            angle=angle,
            value=Amount(angle.value, kinds.DEGREES),
            table=Reference(label),
        )
    )
    yield from found.angle_steps
    if found.linkage.friction or found.linkage.gravity:
        yield say(Text("crank.other_torques"))
    masses = found.inertia_torque(speed)
    if masses:
        taken = Symbol("J′_a") * Symbol("ω") ** 2 / 2
        yield say(Text("crank.inertia_torque", formula=-taken if entry.sign > 0 else taken))
    tabulated = found.tabulated(speed)
    columns = [(*_COLUMNS[name], values) for name, values in tabulated.items()]
    yield Table.of_columns(label, Text("caption.crank"), columns)
    applied = found.torque if isinstance(found.torque, Profile) else None
    if applied or masses:
        role = Text("crank.driver" if entry.sign > 0 else "crank.load")
        is_gas = bool(model.bore) and not (model.friction or model.axis)
        plot = figures.torques(applied, masses and masses.repeated(Fraction(1)), is_gas)
        yield Figure(f"crank_torques_{entry.tag}", Text("caption.crank_torques", role=role), plot)

    yield Heading(Text("heading.crank_work"))
    if loop := found.loop:
        label, area = f"indicator_{entry.tag}", Amount(found.loop_area(), kinds.ENERGY)
        yield say(Text("crank.loop", figure=Reference(label), area=area))
        plot = figures.indicator_diagram(loop.x.si, loop.y.si, found.loop_strokes())
        yield Figure(label, Text("caption.indicator"), plot)
    if "area" in tabulated:
        strips = Amount(float(tabulated["area"].sum()), kinds.ENERGY)
        yield say(Text("crank.strips", table=Reference(f"crank_{entry.tag}"), sum=strips))
    yield from found.work_steps
    if found.work and found.read.scaled_by:
        yield say(Text("crank.scaled"))


def write(mechanisms: dict[int, Mechanism], calculation: Calculation) -> Narration:
    """Narrate each crank, with its inertia torque at the speed that the group runs at."""
    state = calculation.findings(OPERATING_STATE)
    for index, mechanism in mechanisms.items():
        yield from _chapter(mechanism, state.own_speed(index) if state else 0.0)
