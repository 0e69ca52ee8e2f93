"""The chapter on torsional vibration."""

import numpy as np

from reportgen.document.blocks import Figure, Heading, Narration, Table, Title, finding, say
from reportgen.document.drawings import Band, Layer, Level, Line, LineStyle, Mark, Plot, Scale
from reportgen.messages.phrases import Amount, Citation, Phrase, Text
from reportgen.topics.torsion.orders import Order
from reportgen.topics.torsion.working import Torsion
from reportgen.units import kinds
from reportgen.worksheet.calculation import Calculation

_MOST_MODES_LISTED = 6
_MOST_ORDERS = 12
_STYLES: tuple[LineStyle, ...] = ("main", "second", "third")
# The Campbell diagram reaches this far beyond the mean speed.
_BEYOND = 1.3


def _shapes(found: Torsion) -> Table:
    listed = found.modes[:_MOST_MODES_LISTED]
    heads: tuple[Phrase, ...] = (
        Text("column.rotor"),
        Text("column.shafts"),
        *(Text("torsion.mode", n=n + 1) for n in range(len(listed))),
    )
    rows: tuple[tuple[Phrase, ...], ...] = tuple(
        (n + 1, rotor.names, *(Amount(round(mode.shape[n], 5), kinds.NUMBER) for mode in listed))
        for n, rotor in enumerate(found.rotors)
    )
    return Table("modes", Text("caption.modes"), heads, "rl" + "r" * len(listed), rows)


def _shape_plot(found: Torsion) -> Plot:
    layers: list[Layer] = [Level(0.0)]
    for n, (mode, style) in enumerate(zip(found.modes, _STYLES, strict=False), 1):
        label = Text("legend.mode", n=n, frequency=Amount(mode.frequency, kinds.HZ))
        for spring in found.springs:
            ends = np.array([spring.near, spring.far])
            layers.append(Line(ends + 1.0, np.array(mode.shape)[ends], label, style))
        layers += [Mark(i + 1, height, style="small") for i, height in enumerate(mode.shape)]
    x = Scale(Text("column.rotor"), kinds.COUNT, (0.8, len(found.rotors) + 0.2))
    return Plot(x, Scale(Text("axis.amplitude"), kinds.NUMBER, (-1.15, 1.15)), tuple(layers))


def _listed(found: Torsion) -> list[Order]:
    """Keep the orders that come nearest to a natural frequency, and the largest of the rest."""
    nearest = sorted(found.orders, key=lambda order: order.separation)[: _MOST_ORDERS // 2]
    largest = sorted(found.orders, key=lambda order: -order.amplitude)
    kept = [*nearest, *(order for order in largest if order not in nearest)][:_MOST_ORDERS]
    return [order for order in found.orders if order in kept]


def _orders(found: Torsion, listed: list[Order]) -> Table:
    heads = (
        Text("column.machine"),
        Text("column.order"),
        Text("column.amplitude", unit=kinds.TORQUE),
        Text("column.frequency", unit=kinds.SPEED),
        Text("column.nearest_mode"),
        Text("column.separation"),
    )
    rows: tuple[tuple[Phrase, ...], ...] = tuple(
        (
            Text("name.tagged", tag=order.entry.tag, name=order.entry.name),
            Amount(order.order, kinds.NUMBER),
            Amount(order.amplitude, kinds.TORQUE, bare=True),
            Amount(order.frequency, kinds.SPEED, bare=True),
            order.mode,
            Amount(order.separation, kinds.PERCENT),
        )
        for order in listed
    )
    caption = Text("caption.orders")
    if len(listed) < len(found.orders):
        caption = Text("caption.some_orders", count=len(found.orders))
    nearest = min(range(len(listed)), key=lambda row: listed[row].separation)
    return Table("orders", caption, heads, "lrrrrr", rows, frozenset({nearest}))


def _campbell(found: Torsion, listed: list[Order], speed: float) -> Plot:
    highest = max(order.frequency for order in listed)
    nearest = min(listed, key=lambda order: order.separation)
    margin, ends = found.margin.value, np.array([0.0, _BEYOND])
    top = 1.1 * max(highest, found.modes[nearest.mode - 1].frequency * (1 + margin))
    layers: list[Layer] = []
    for frequency in (mode.frequency for mode in found.modes if mode.frequency < top):
        layers.append(Level(frequency, Text("legend.natural")))
        layers.append(
            Band(frequency * (1 - margin), frequency * (1 + margin), Text("legend.margin"))
        )
    for order in listed:
        layers.append(Line(ends * speed, ends * order.frequency, Text("legend.orders"), "faint"))
    layers.append(Line(np.full(2, speed), np.array([0, top]), Text("legend.mean_speed"), "third"))
    note = Text(
        "torsion.order_of", tag=nearest.entry.tag, order=Amount(nearest.order, kinds.NUMBER)
    )
    layers += [Mark(speed, order.frequency, style="small") for order in listed]
    layers.append(Mark(speed, nearest.frequency, note=note))
    x = Scale(Text("axis.reference_speed"), kinds.RPM, (0.0, _BEYOND * speed))
    return Plot(x, Scale(Text("axis.frequency"), kinds.HZ, (0.0, top)), tuple(layers))


def write(found: Torsion, calculation: Calculation) -> Narration:
    """Narrate the elastic model and its modes, and set the orders against them."""
    yield Title(Text("chapter.torsion"))
    yield Heading(Text("heading.modes"))
    yield say(Text("torsion.intro", source=Citation("source.torsion")))
    yield from found.model_steps
    yield from found.mode_steps
    if found.modes:
        yield _shapes(found)
        yield Figure("mode_shapes", Text("caption.mode_shapes"), _shape_plot(found))
    if found.orders and found.speed:
        listed = _listed(found)
        yield Heading(Text("heading.orders"))
        yield say(Text("torsion.orders"))
        yield _orders(found, listed)
        yield Figure("campbell", Text("caption.campbell"), _campbell(found, listed, found.speed))
        yield from found.order_steps
    yield finding(calculation.checks["resonance"])
    if found.rigidity:
        yield say(found.rigidity)
