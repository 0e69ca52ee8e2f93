"""Size the flywheel, or take the chosen one, and find the irregularity that it leaves."""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.formula.evaluation import evaluate, tabulate
from reportgen.formula.tree import ZERO, Expr, Symbol, call
from reportgen.mechanics.design_values import CHECK_TOLERANCE, STOPPING_IRREGULARITY, TREDGOLD_RANGE
from reportgen.mechanics.motion import NoMotionError
from reportgen.mechanics.numerics import Array
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.common.findings import motion_refusal
from reportgen.topics.common.wheel_sizes import WheelSize, real_inertia, sized_disc, sized_rim
from reportgen.topics.energy.solve import ENERGY
from reportgen.topics.equalisation.solve import EQUALISATION
from reportgen.topics.flywheel.after_stroke import speeds_from_highest
from reportgen.topics.flywheel.laws import Tredgold
from reportgen.topics.flywheel_request.solve import FLYWHEEL_REQUEST, Request
from reportgen.topics.gearing.solve import GEARING
from reportgen.topics.given_speed.solve import GIVEN_SPEED
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.reduction.solve import REDUCTION
from reportgen.topics.regime.solve import REGIME
from reportgen.units import kinds
from reportgen.worksheet.roles import Role
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet, StepOptions
from reportgen.worksheet.topic import Declared, Topic
from reportgen.worksheet.values import Steps


@dataclass(frozen=True)
class Flywheel:
    """The flywheel, and what Tredgold's method says of the speed with it."""

    inertia: Symbol | None
    """Sized or chosen; None if the spec has neither a wheel nor a target."""
    tredgold: Tredgold | None = None
    """None where there is no speed, or no energy fluctuation."""
    bare: Symbol | None = None
    irregularity: Symbol | None = None
    """None for a group with no inertia at all."""
    half_mean: Symbol | None = None
    speed_max: Symbol | None = None
    speed_min: Symbol | None = None
    least: Symbol | None = None
    """What was sized, before any dimension was rounded."""
    size: WheelSize | None = None
    """The wheel's dimensions, where its inertia follows from them."""
    chosen_steps: Steps = ()
    bare_steps: Steps = ()
    sizing_steps: Steps = ()
    wheel_steps: Steps = ()
    speed_steps: Steps = ()

    @property
    def added(self) -> float:
        """Return the flywheel's inertia, or zero if there is none."""
        return self.inertia.value if self.inertia else 0.0

    @property
    def amount(self) -> Amount:
        """Return the flywheel's inertia for a sentence; a least one is rounded up."""
        return Amount(self.added, self.inertia.kind if self.inertia else kinds.INERTIA)

    @property
    def stops(self) -> bool:
        """Tell whether, by Tredgold's method, the shaft comes to rest within a period."""
        return self.irregularity is not None and self.irregularity.value >= STOPPING_IRREGULARITY

    def irregularity_curve(self, target: Symbol | None) -> tuple[Array, Array]:
        """Return flywheel inertias around this one, and the irregularity with each."""
        assert self.tredgold and self.inertia
        needed = evaluate(self.tredgold.flywheel(target)) if target else 0.0
        widest = 2.2 * max(self.added, needed, evaluate(self.tredgold.inertia) / 2)
        inertias = np.linspace(widest * 1e-4, widest, 400)
        return inertias, tabulate(self.tredgold.irregularity(self.inertia), self.inertia, inertias)


def _publish(sheet: Sheet, inertia: Symbol, own_mass: Symbol | None = None) -> Symbol:
    """Publish the flywheel's inertia, and its mass where that is known."""
    model = sheet.spec.model.flywheel
    sheet.result("flywheel_inertia", inertia)
    if model and model.radius_of_gyration:
        radius = sheet.given(
            ("flywheel", "radius_of_gyration"),
            "r_g",
            model.radius_of_gyration,
            "given.gyration",
            Role.RADIUS,
        )
        name = "m_v,eq" if own_mass else "m_v"
        sheet.step(
            "flywheel_mass",
            name,
            kinds.MASS,
            inertia / radius**2,
            "step.flywheel_mass",
            result=True,
        )
    elif own_mass:
        sheet.result("flywheel_mass", own_mass)
    return inertia


def _fastest(sheet: Sheet, found: Flywheel, least: Symbol, speed: Symbol | None) -> Expr | None:
    """Estimate the highest speed, for a rim whose diameter is sized by its stress."""
    if found.tredgold is None:
        return speed
    formula = found.tredgold.speed * (1 + found.tredgold.irregularity(least) / 2)
    return sheet.step(
        "fastest", "ω_v", kinds.SPEED, formula, "step.fastest_estimate", secondary_unit=kinds.RPM
    )


def _adopted(run: Run, sheet: Sheet, found: Flywheel, least: Symbol) -> Flywheel:
    """Adopt an inertia or, where dimensions are rounded, the heavier wheel that results."""
    model, request = run.spec.model.flywheel, run.need(FLYWHEEL_REQUEST)
    found = replace(found, least=None if request.chosen else least, sizing_steps=sheet.take())
    if not (model and model.is_rounded and least.value):
        inertia = _publish(sheet, least, request.chosen_mass)
        return replace(found, inertia=inertia, size=request.size, wheel_steps=sheet.take())
    wheel, speed = sheet.at("flywheel"), run.need(REGIME).speed
    if rim := model.rim:
        is_at_peak = rim.is_sized_by_stress and rim.stress_at == "peak"
        fastest = _fastest(sheet, found, least, speed) if is_at_peak else speed
        size = sized_rim(wheel.at("rim"), rim, least, speed, fastest)
    else:
        assert model.disc
        size = sized_disc(wheel.at("disc"), model.disc, least)
    inertia = real_inertia(wheel, model, size, "J_v,ad" if request.chosen else "J_v")
    return replace(found, inertia=_publish(sheet, inertia), size=size, wheel_steps=sheet.take())


def _sized(run: Run, sheet: Sheet, tredgold: Tredgold, request: Request) -> Symbol:
    assert request.target
    formula, state = tredgold.flywheel(request.target), run.need(OPERATING_STATE)
    model = run.spec.model.flywheel
    name = "J_v,min" if model and model.is_rounded else "J_v"
    if not request.is_exact:
        about = "step.flywheel" if evaluate(formula) > 0 else "step.no_flywheel"
        return sheet.step("inertia", name, kinds.LEAST_INERTIA, formula, about, role=Role.TREDGOLD)
    estimate = sheet.step(
        "estimate", "J_v,T", kinds.INERTIA, formula, "step.tredgold_flywheel", role=Role.TREDGOLD
    )
    try:
        least = state.least_flywheel(
            request.target.value, evaluate(tredgold.whole_inertia(request.target))
        )
    except NoMotionError as error:
        raise motion_refusal(run.spec, error) from error
    inputs = [estimate, request.target, *run.need(REDUCTION).inputs]
    return sheet.numerical(
        "inertia", name, kinds.LEAST_INERTIA, least, "step.exact_flywheel", inputs
    )


def _irregularity(
    sheet: Sheet, found: Flywheel, tredgold: Tredgold, is_chosen: bool
) -> Symbol | None:
    role = Role.IRREGULARITY | Role.TREDGOLD
    if found.inertia and tredgold.fluctuation.value == 0:
        return sheet.step(
            "irregularity", "δ", kinds.NUMBER, ZERO, "step.no_irregularity", role=role
        )
    if found.added > 0:
        formula = tredgold.irregularity(found.inertia)
        return sheet.step(
            "irregularity",
            "δ",
            kinds.NUMBER,
            formula,
            "step.irregularity",
            secondary_unit=kinds.ONE_IN,
            role=role,
        )
    if is_chosen and not found.bare:
        raise sheet.refusal(("flywheel", "inertia"), "error.sizing.no_inertia")
    return found.bare


def _with_speeds(
    run: Run, sheet: Sheet, found: Flywheel, tredgold: Tredgold, irregularity: Symbol
) -> Flywheel:
    if irregularity.value > TREDGOLD_RANGE * (1 + CHECK_TOLERANCE):
        sheet.warn(Text("warning.tredgold_range", value=Amount(irregularity.value, kinds.NUMBER)))
    if found.stops:
        return found
    given, speed = run.get(GIVEN_SPEED), tredgold.speed
    if given and given.is_highest and found.inertia:
        before = given.symbol / run.need(GEARING).k(given.shaft)
        highest, lowest = speeds_from_highest(sheet, before, tredgold, found.inertia)
        return replace(found, speed_max=highest, speed_min=lowest)
    # Where a curve holds the speed back, these two are only estimates, and the exact motion leads.
    is_estimate = bool((rotor := run.need(OPERATING_STATE).rotor) and rotor.follows_curves)
    options = StepOptions(result=True, secondary_unit=kinds.RPM, extra=is_estimate)
    highest = sheet.step(
        "speed_max",
        "ω_max",
        kinds.SPEED,
        speed * (1 + irregularity / 2),
        "step.estimated_max" if is_estimate else "step.speed_max",
        **options,
    )
    lowest = sheet.step(
        "speed_min",
        "ω_min",
        kinds.SPEED,
        speed * (1 - irregularity / 2),
        "step.speed_min",
        **options,
    )
    return replace(found, speed_max=highest, speed_min=lowest)


def _half_mean(sheet: Sheet, found: Flywheel, tredgold: Tredgold, varying: Symbol) -> Symbol:
    formula = replace(tredgold, inertia=tredgold.inertia + varying / 2).irregularity(found.inertia)
    return sheet.step(
        "irregularity_half_mean",
        "δ_h",
        kinds.NUMBER,
        formula,
        "step.by_half_mean",
        extra=True,
        result=True,
        secondary_unit=kinds.ONE_IN,
        role=Role.TREDGOLD,
    )


def _equalising(run: Run) -> Symbol | None:
    """Return the least flywheel for the targets in time, if it is to be sized."""
    equalised = run.get(EQUALISATION)
    return equalised.least if equalised and not run.need(FLYWHEEL_REQUEST).chosen else None


def _by_tredgold(run: Run, sheet: Sheet, found: Flywheel, tredgold: Tredgold) -> Flywheel:
    request, reduced = run.need(FLYWHEEL_REQUEST), run.need(REDUCTION)
    if evaluate(tredgold.inertia) > 0:
        formula, role = tredgold.irregularity(), Role.IRREGULARITY | Role.TREDGOLD
        bare = sheet.step(
            "irregularity_bare",
            "δ_0",
            kinds.NUMBER,
            formula,
            "step.bare",
            result=True,
            secondary_unit=kinds.ONE_IN,
            role=role,
        )
        found = replace(found, bare=bare, bare_steps=sheet.take())
    equalising = _equalising(run)
    if request.is_sized:
        inertia = _sized(run, sheet, tredgold, request)
        if equalising:
            formula = call("max", inertia, equalising)
            inertia = sheet.step(
                "for_both", "J_v,ad", kinds.LEAST_INERTIA, formula, "step.for_both"
            )
        found = _adopted(run, sheet, found, inertia)
    if irregularity := _irregularity(sheet, found, tredgold, request.chosen is not None):
        rotor = run.need(OPERATING_STATE).rotor
        is_led = bool(rotor and rotor.follows_curves and request.target)
        sheet.result("irregularity", irregularity, kinds.ONE_IN, minor=is_led)
        found = _with_speeds(
            run, sheet, replace(found, irregularity=irregularity), tredgold, irregularity
        )
        if reduced.varying:
            found = replace(
                found, half_mean=_half_mean(sheet, found, tredgold, reduced.varying.mean)
            )
        elif reduced.drivetrain.periods:
            sheet.result("irregularity_half_mean", irregularity, alias=True)
    return replace(found, speed_steps=sheet.take())


def _unneeded(sheet: Sheet, found: Flywheel) -> Flywheel:
    inertia = found.inertia or _publish(
        sheet, sheet.step("inertia", "J_v", kinds.INERTIA, ZERO, "step.no_flywheel")
    )
    steady = sheet.step(
        "irregularity",
        "δ",
        kinds.NUMBER,
        ZERO,
        "step.no_irregularity",
        result=True,
        role=Role.IRREGULARITY,
    )
    return replace(found, inertia=inertia, irregularity=steady, speed_steps=sheet.take())


def solve(run: Run, sheet: Sheet) -> Flywheel | None:
    """Find the flywheel and the irregularity, as far as the data fixes them."""
    regime, request = run.get(REGIME), run.need(FLYWHEEL_REQUEST)
    if regime is None:
        return None
    energy, tredgold = run.get(ENERGY), None
    if energy and regime.speed and not energy.is_absolute:
        tredgold = Tredgold(regime.speed, run.need(REDUCTION).inertia or ZERO, energy.fluctuation)
    found = Flywheel(None, tredgold, chosen_steps=request.steps)
    if request.chosen:
        found = _adopted(run, sheet, found, request.chosen)
    elif (equalising := _equalising(run)) and not (tredgold and request.is_sized):
        found = _adopted(run, sheet, found, equalising)
    if energy and energy.is_absolute:
        return _unneeded(sheet, found)
    if tredgold is None:
        return found
    if request.is_exact and len(run.need(OPERATING_STATE).drivetrain.families.periods) > 1:
        raise sheet.refusal(("flywheel", "method"), "error.sizing.exact_drifts")
    return _by_tredgold(run, sheet, found, tredgold)


FLYWHEEL = Topic(
    "flywheel",
    solve,
    results=(
        Declared(
            "irregularity_bare",
            page_one=40,
            is_secondary=True,
            rough_above=TREDGOLD_RANGE,
            applies_below=STOPPING_IRREGULARITY,
        ),
        Declared("flywheel_inertia", page_one=50, is_design=True),
        Declared("flywheel_mass", page_one=60, is_design=True),
        Declared(
            "irregularity",
            page_one=110,
            rough_above=TREDGOLD_RANGE,
            applies_below=STOPPING_IRREGULARITY,
        ),
        "speed_max",
        "speed_min",
        "irregularity_half_mean",
    ),
)
