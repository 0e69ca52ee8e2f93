"""Chapter: the irregularity by Tredgold's method, and the flywheel that limits it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.chapters import energy, flywheel_figures
from reportgen.chapters.inertia import inertia_of
from reportgen.chapters.regime import ignores_losses
from reportgen.chapters.sheet import Sheet
from reportgen.formula.evaluation import evaluate
from reportgen.formula.tree import ZERO, Expr, Symbol, call, total
from reportgen.mechanics.design_values import APPLICATIONS, CHECK_TOLERANCE, TREDGOLD_RANGE
from reportgen.mechanics.energy import Cycle
from reportgen.units import kinds
from reportgen.units.reading import Given
from reportgen.words import Amount, Text

OWNER = ("flywheel",)


def meets(irregularity: float, target: Symbol) -> bool:
    return irregularity <= target.value * (1 + CHECK_TOLERANCE)


def target_of(sheet: Sheet) -> Symbol | None:
    model, meaning = sheet.spec.model.flywheel, Text("given.target")
    if model and model.application:
        typed = Given(model.application, 1 / APPLICATIONS[model.application], kinds.NUMBER)
        return sheet.given(OWNER, "δ_lim", typed, meaning)
    if model and model.irregularity:
        return sheet.given(OWNER, "δ_lim", model.irregularity, meaning)
    return None


def _one_in(irregularity: Symbol) -> Amount:
    return Amount(irregularity.value, kinds.ONE_IN)


@dataclass(frozen=True)
class Tredgold:
    speed: Symbol
    inertia: Expr
    """The group's own, without the flywheel."""

    def irregularity(self, fluctuation: Symbol, flywheel: Expr = ZERO) -> Expr:
        return fluctuation / (total([self.inertia, flywheel]) * self.speed**2)

    def flywheel(self, fluctuation: Symbol, target: Symbol) -> Expr:
        needed = total([fluctuation / (target * self.speed**2)], [self.inertia])
        return needed if evaluate(needed) >= 0 else call("max", 0, needed)


def _chosen(sheet: Sheet) -> Symbol | None:
    model = sheet.spec.model.flywheel
    if model is None or model.inertia is None:
        return None
    meaning = Text("step.flywheel.means")
    flywheel = inertia_of(sheet, OWNER, "v", model.inertia, Text("name.flywheel"), meaning)
    return sheet.result("flywheel_inertia", flywheel)


def _mass(sheet: Sheet, flywheel: Symbol) -> None:
    model = sheet.spec.model.flywheel
    if model and model.radius_of_gyration:
        radius = sheet.given(OWNER, "r_g", model.radius_of_gyration, Text("given.gyration"))
        name = "m_v,eq" if "m_v" in sheet.symbols else "m_v"
        about = Text("step.flywheel_mass")
        sheet.step(name, kinds.MASS, flywheel / radius**2, about, result="flywheel_mass")
    elif "m_v" in sheet.symbols:
        sheet.result("flywheel_mass", sheet.symbols["m_v"])


def _speeds(sheet: Sheet, speed: Symbol, irregularity: Symbol) -> None:
    if irregularity.value >= 2:
        sheet.check("rotation", "fail", Text("check.rotation.tredgold"))
        return
    for name, formula in (("max", 1 + irregularity / 2), ("min", 1 - irregularity / 2)):
        about, result = Text(f"step.speed_{name}"), f"speed_{name}"
        sheet.step(f"ω_{name}", kinds.SPEED, speed * formula, about, result=result, also=kinds.RPM)


def _judge(sheet: Sheet, irregularity: Symbol, target: Symbol | None, is_sized: bool) -> None:
    found = _one_in(irregularity)
    if irregularity.value > TREDGOLD_RANGE * (1 + CHECK_TOLERANCE):
        sheet.warn(Text("warning.tredgold_range", value=Amount(irregularity.value, kinds.NUMBER)))
    if target is None:
        sheet.check(
            "irregularity", "not_assessed", Text("check.irregularity.no_target", found=found)
        )
        sheet.verdict.append(Text("verdict.irregularity", found=found))
        return
    passes, flywheel = meets(irregularity.value, target), sheet.symbols["J_v"]
    status = "pass" if passes else "fail"
    finding = Text(
        f"check.irregularity.{status}",
        found=Amount(irregularity.value, kinds.NUMBER),
        target=Amount(target.value, kinds.NUMBER),
    )
    sheet.check("irregularity", "pass" if passes else "fail", finding)
    sheet.conclude(finding)
    case = "too_small" if not passes else "verified" if not is_sized else "sized"
    verdict = Text(
        f"verdict.{'unneeded' if passes and flywheel.value == 0 else case}",
        inertia=Amount(flywheel.value, kinds.INERTIA),
        shaft=sheet.spec.shafts[sheet.spec.reference].mention,
        found=found,
        target=_one_in(target),
    )
    sheet.verdict.append(verdict)


def _other_balance(
    sheet: Sheet, tredgold: Tredgold, cycles: Sequence[Cycle], target: Symbol | None, is_sized: bool
) -> None:
    """The same flywheel question, with the losses treated the other way."""
    way, mark = ("with_losses", "η") if ignores_losses(sheet) else ("without_losses", "id")
    sheet.heading(Text(f"heading.{way}"))
    sheet.say(Text(f"flywheel.{way}"))
    fluctuation = energy.fluctuation_of(sheet, cycles, mark)
    adopted = sheet.symbols["J_v"]
    if target and is_sized:
        formula, about = tredgold.flywheel(fluctuation, target), Text(f"step.flywheel_{way}")
        result = f"flywheel_inertia_{way}"
        other = sheet.step(f"J_v,{mark}", kinds.INERTIA, formula, about, result=result)
        inertias = Amount(adopted.value, kinds.INERTIA), Amount(other.value, kinds.INERTIA)
        sheet.conclude(Text(f"flywheel.adopted_{way}", adopted=inertias[0], other=inertias[1]))
        if ignores_losses(sheet) and other.value > adopted.value:
            sheet.warn(Text("warning.losses_ignored", adopted=inertias[0], other=inertias[1]))
    elif evaluate(tredgold.inertia) + adopted.value > 0:
        formula, about = (
            tredgold.irregularity(fluctuation, adopted),
            Text(f"step.irregularity_{way}"),
        )
        other = sheet.step(f"δ_{mark}", kinds.NUMBER, formula, about, also=kinds.ONE_IN)
        if ignores_losses(sheet) and target and not meets(other.value, target):
            sheet.warn(Text("warning.losses_miss_target", found=_one_in(other)))


def write_absolute(sheet: Sheet) -> None:
    """A flywheel was asked for, but nothing varies."""
    sheet.chapter("flywheel")
    target = target_of(sheet)
    about = Text("step.no_fluctuation")
    sheet.step("ΔE", kinds.ENERGY, ZERO, about, result="energy_fluctuation")
    flywheel = _chosen(sheet) or sheet.step(
        "J_v", kinds.INERTIA, ZERO, Text("step.no_flywheel"), result="flywheel_inertia"
    )
    _mass(sheet, flywheel)
    sheet.step("δ", kinds.NUMBER, ZERO, Text("step.no_irregularity"), result="irregularity")
    if target:
        sheet.check("irregularity", "pass", Text("check.irregularity.absolute"))


def write(
    sheet: Sheet,
    tredgold: Tredgold,
    fluctuation: Symbol,
    cycles: Sequence[Cycle],
    other_cycles: Sequence[Cycle],
) -> None:
    sheet.chapter("flywheel" if sheet.spec.model.flywheel else "irregularity")
    sheet.heading(Text("heading.sizing"))
    target, own_inertia = target_of(sheet), evaluate(tredgold.inertia)
    bare = None
    if own_inertia > 0:
        formula, about = tredgold.irregularity(fluctuation), Text("step.bare")
        bare = sheet.step(
            "δ_0", kinds.NUMBER, formula, about, result="irregularity_bare", also=kinds.ONE_IN
        )
        if bare.value > TREDGOLD_RANGE:
            sheet.say(Text("flywheel.bare_out_of_range"))
    elif sheet.spec.model.flywheel:
        sheet.say(Text("flywheel.no_inertia"))

    flywheel = _chosen(sheet)
    is_sized = flywheel is None
    if flywheel is None and target:
        about = Text("step.no_flywheel" if bare and meets(bare.value, target) else "step.flywheel")
        formula = tredgold.flywheel(fluctuation, target)
        flywheel = sheet.step("J_v", kinds.INERTIA, formula, about, result="flywheel_inertia")
    if flywheel:
        _mass(sheet, flywheel)

    if flywheel and fluctuation.value == 0:
        irregularity = sheet.step("δ", kinds.NUMBER, ZERO, Text("step.no_irregularity"))
    elif flywheel and flywheel.value > 0:
        formula, about = tredgold.irregularity(fluctuation, flywheel), Text("step.irregularity")
        irregularity = sheet.step("δ", kinds.NUMBER, formula, about, also=kinds.ONE_IN)
    elif bare:
        irregularity = bare
    elif flywheel:
        message = "with no inertia at all the shaft cannot turn evenly. Give one above zero."
        raise sheet.spec.source.refusal((*OWNER, "inertia"), message)
    else:
        return
    sheet.result("irregularity", irregularity, kinds.ONE_IN)
    _speeds(sheet, tredgold.speed, irregularity)
    _judge(sheet, irregularity, target, is_sized)
    if target and not meets(irregularity.value, target):
        formula, about = tredgold.flywheel(fluctuation, target), Text("step.required")
        sheet.step("J_v,min", kinds.INERTIA, formula, about, result="flywheel_inertia_required")

    if fluctuation.value > 0:
        added = flywheel.value if flywheel else 0.0
        if len(cycles) == 1:
            flywheel_figures.speed(
                sheet, cycles[0], tredgold.speed.value, own_inertia, added, target
            )
        if flywheel:
            law = tredgold.irregularity(fluctuation, flywheel)
            flywheel_figures.sizing(sheet, law, flywheel, own_inertia, target)
    other = sum(cycle.fluctuation for cycle in other_cycles)
    if flywheel and other_cycles and not math.isclose(other, fluctuation.value, rel_tol=1e-4):
        _other_balance(sheet, tredgold, other_cycles, target, is_sized)
