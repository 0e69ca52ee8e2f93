"""The rotors and springs of an elastic train, its modes, and its margin from resonance."""

from dataclasses import dataclass, replace

from reportgen.formula.tree import Symbol, total
from reportgen.mechanics.design_values import RIGID_BELOW, USUAL_MARGIN
from reportgen.mechanics.torsion import Mode, Spring, modes, rotors_of
from reportgen.messages.phrases import Amount, Phrase, Text, quoted_names
from reportgen.topics.common.doubts import unassessed, unless_doubted
from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.topics.gearing.solve import GEARING
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.reduction.solve import REDUCTION
from reportgen.topics.torsion import laws
from reportgen.topics.torsion.orders import Order, orders_of
from reportgen.units import kinds
from reportgen.units.reading import Given
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import Check, Comparison, Steps


@dataclass(frozen=True)
class Rotor:
    """Shafts that move together, with their inertia at the reference shaft."""

    shafts: tuple[int, ...]
    names: Phrase
    inertia: Symbol


@dataclass(frozen=True)
class Torsion:
    """The elastic train, its modes, and the orders that might excite them."""

    rotors: tuple[Rotor, ...]
    springs: tuple[Spring, ...]
    modes: tuple[Mode, ...]
    margin: Symbol
    model_steps: Steps
    mode_steps: Steps
    speed: float | None = None
    orders: tuple[Order, ...] = ()
    order_steps: Steps = ()
    rigidity: Text | None = None
    """Says whether the rigid model of the other chapters can be trusted."""

    @property
    def detuning(self) -> float:
        """Return the least |1 − r²| of any order and mode, r being the ratio of their frequencies.

        An undamped mode answers a torque with its static twist divided by this. It is at most 1.
        """
        ratios = (o.frequency / mode.frequency for o in self.orders for mode in self.modes)
        return min([1.0, *(abs(1 - ratio**2) for ratio in ratios)])


def _rotors(run: Run, sheet: Sheet, elastic: list[int]) -> list[Rotor]:
    gearing, shafts = run.need(GEARING), run.spec.shafts
    inertias = run.need(REDUCTION).by_shaft(run.need(FLYWHEEL).inertia)
    rotors = []
    for number, members in enumerate(sorted(map(sorted, rotors_of(gearing.train, elastic))), 1):
        real = (shaft for shaft in members if shafts[shaft].mount is None)
        names = quoted_names(shafts[shaft].name for shaft in real)
        formula = total(inertias[s] * gearing.k(s) ** 2 for s in members if s in inertias)
        about = Text("step.rotor", n=number, shafts=names)
        inertia = sheet.step(f"rotor[{number}]", f"J_R{number}", kinds.INERTIA, formula, about)
        rotors.append(Rotor(tuple(members), names, inertia))
    return rotors


def _stiffness(run: Run, sheet: Sheet, stage: int) -> Symbol:
    shaft = run.spec.shafts[stage + 1]
    assert shaft.model.stiffness
    own = sheet.at(*shaft.path, tag=str(stage + 2))
    given = own.given("stiffness", "c_{}", shaft.model.stiffness, "given.stiffness")
    formula = given * run.need(GEARING).k(stage + 1) ** 2
    about = Text("step.reduced_stiffness", shaft=shaft.name)
    return own.step("reduced", "c*_{}", kinds.STIFFNESS, formula, about)


def _frequencies(
    sheet: Sheet, rotors: list[Rotor], stiffnesses: list[Symbol], found: list[Mode]
) -> list[Symbol]:
    inertias, symbols = [rotor.inertia for rotor in rotors], []
    for n, mode in enumerate(found, 1):
        id, name, kind = f"frequency[{n}]", f"ω_N{n}", kinds.SPEED
        if len(rotors) == 2:
            formula = laws.two_rotor_frequency(stiffnesses[0], *inertias)
            symbol = sheet.step(id, name, kind, formula, "step.two_rotors", secondary_unit=kinds.HZ)
        else:
            about, inputs = Text("step.eigenvalue", n=n), [*inertias, *stiffnesses]
            symbol = sheet.numerical(
                id, name, kind, mode.frequency, about, inputs, secondary_unit=kinds.HZ
            )
        label = Text("torsion.frequency", n=n)
        sheet.result("natural_frequency_NAME", symbol, label=label, minor=n > 1, member=str(n))
        symbols.append(symbol)
    return symbols


def _against(sheet: Sheet, nearest: Order, natural: Symbol, margin: Symbol) -> Check:
    gaps: dict[str, Phrase] = {
        "order": Amount(nearest.order, kinds.NUMBER),
        "machine": nearest.entry.name,
        "n": nearest.mode,
    }
    forcing = sheet.define("forcing", "ω_F", kinds.SPEED, nearest.frequency, "symbol.forcing")
    gap = natural - forcing if natural.value > forcing.value else forcing - natural
    about = Text("step.separation", **gaps)
    separation = sheet.step(
        "separation", "ξ_N", kinds.NUMBER, gap / natural, about, secondary_unit=kinds.PERCENT
    )
    case = Comparison(
        "separation",
        separation.value,
        margin.value,
        kinds.NUMBER,
        is_minimum=True,
        words=Text("compared.resonance", **gaps),
        shown=kinds.PERCENT,
        symbols=(separation,),
    )
    said = Text("check.resonance.found", **gaps, **case.amounts(kinds.PERCENT))
    if case.fails:
        return Check("fail", said, Text("verdict.resonance", **gaps), case)
    return Check("pass", said, None, case)


def _rigidity(sheet: Sheet, orders: list[Order], lowest: Mode) -> Text:
    """Say whether the orders are slow enough for the train to follow them as one body."""
    ratio = max(order.frequency for order in orders) / lowest.frequency
    share = Amount(ratio, kinds.PERCENT)
    if ratio <= RIGID_BELOW:
        gain = Amount(1 / (1 - ratio**2) - 1, kinds.PERCENT)
        return Text("torsion.rigid", share=share, gain=gain)
    sheet.warn(warning := Text("warning.not_rigid", share=share))
    return warning


def _without_inertia(found: Torsion) -> Text | None:
    """Say so if a rotor at an end of the train has no inertia, so that a mode is missing."""
    for number, rotor in enumerate(found.rotors):
        joints = sum(number in (spring.near, spring.far) for spring in found.springs)
        if joints == 1 and not rotor.inertia.value:
            return Text("check.resonance.no_inertia", shafts=rotor.names)
    return None


def _judged(run: Run, sheet: Sheet, found: Torsion, naturals: list[Symbol]) -> Torsion:
    speed, reason = run.need(OPERATING_STATE).speed, _without_inertia(found)
    orders, known_to = orders_of(run, found.modes) if speed and found.modes else ([], 0.0)
    if not orders:
        is_steady = speed and not run.spec.gives_fluctuation
        why = Text("check.resonance.no_orders" if is_steady else "check.resonance.unknown")
        sheet.check("resonance", Check("not_assessed", reason or why))
        return replace(found, speed=speed)
    nearest = min(orders, key=lambda order: order.separation)
    check = _against(sheet, nearest, naturals[nearest.mode - 1], found.margin)
    if known_to < found.modes[-1].frequency * (1 + found.margin.value):
        reason = reason or Text("check.resonance.too_sharp")
    check = unassessed(check, reason) if reason else unless_doubted(run, "resonance", check)
    sheet.check("resonance", check)
    rigidity = _rigidity(sheet, orders, found.modes[0])
    return replace(
        found, speed=speed, orders=tuple(orders), order_steps=sheet.take(), rigidity=rigidity
    )


def torsion_of(run: Run, sheet: Sheet, elastic: list[int]) -> Torsion:
    """Reduce the rotors and springs to the reference shaft, and solve for their modes."""
    spec = run.spec
    rotors = _rotors(run, sheet, elastic)
    home = {shaft: number for number, rotor in enumerate(rotors) for shaft in rotor.shafts}
    links = [link for link in run.need(GEARING).train.links if link.index in elastic]
    stiffnesses = [_stiffness(run, sheet, link.index) for link in links]
    springs = [
        Spring(link.index, home[link.near], home[link.far], stiffness.value)
        for link, stiffness in zip(links, stiffnesses, strict=True)
    ]
    model_steps, found = sheet.take(), modes([rotor.inertia.value for rotor in rotors], springs)
    naturals = _frequencies(sheet, rotors, stiffnesses, found)
    given = spec.model.torsion.margin if spec.model.torsion else None
    usual = Given("", USUAL_MARGIN, kinds.NUMBER)
    margin = sheet.given(("torsion", "margin"), "ξ_N,lim", given or usual, "given.margin")
    train = Torsion(tuple(rotors), tuple(springs), tuple(found), margin, model_steps, sheet.take())
    return _judged(run, sheet, train, naturals)
