"""One cylinder of the first crank, at the position that is asked about."""

from dataclasses import dataclass

from reportgen.formula.evaluation import evaluate
from reportgen.formula.tree import ZERO, Constant, Expr, Symbol, call
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.common.force_scale import force_scale
from reportgen.topics.common.joint_forces import LinkMotion, Pen, joint_forces, link_motion
from reportgen.topics.crank import laws
from reportgen.topics.crank.linkage import Linkage
from reportgen.topics.crank.mechanism import Mechanism
from reportgen.topics.crank.solve import CRANK
from reportgen.topics.position.names import FORCE_RESULTS, MOTION_RESULTS
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.units.numbers import decimal_phrase
from reportgen.worksheet.roles import Role
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import Steps

_SECONDARY = {kinds.ANGLE: kinds.DEGREES, kinds.LENGTH: kinds.MILLIMETRES}


@dataclass(frozen=True)
class Cylinder:
    """One cylinder's motion and forces at the position; `found` has them by their steps' ids."""

    index: int
    mechanism: Mechanism
    angle: Symbol
    """From its own top dead centre."""
    found: dict[str, Symbol]
    motion_steps: Steps
    force_steps: Steps


def _from_travel(sheet: Sheet, linkage: Linkage, travel: Symbol) -> Symbol:
    stroke = linkage.crank.stroke
    if not 0 <= travel.value <= stroke * (1 + 1e-9):
        text = Text("error.position.beyond_stroke", stroke=decimal_phrase(1e3 * stroke, 5))
        raise sheet.refusal("at", text)
    radius, rod, offset = linkage.radius, linkage.rod, linkage.offset or ZERO
    cosine = 1 - travel / radius
    lead: Expr = ZERO
    if rod:
        formula = laws.reach(radius, rod, offset) - travel
        along = sheet.step("distance", "x@at", kinds.LENGTH, formula, "step.pin_distance")
        cosine, lead = laws.triangle_at(along, radius, rod, offset)
    if abs(evaluate(cosine)) > 1:  # by rounding, at a dead centre
        cosine = call("sign", cosine)
    formula, about = call("acos", cosine), "step.angle_from_travel"
    formula = formula if lead == ZERO else formula + lead
    return sheet.step("angle", "θ@at", kinds.ANGLE, formula, about, secondary_unit=kinds.DEGREES)


def _angle(sheet: Sheet, mechanism: Mechanism, given: Symbol) -> Symbol:
    if given.kind is kinds.LENGTH:
        return _from_travel(sheet, mechanism.linkage, given)
    if not (lag := mechanism.entry.phases[0]):
        return given
    phase = sheet.define("phase", "γ@at", kinds.ANGLE, lag, "symbol.first_phase")
    formula, about = given - phase, "step.own_angle"
    return sheet.step("angle", "θ_1@at", kinds.ANGLE, formula, about, secondary_unit=kinds.DEGREES)


def _rod_centre(step: Pen, linkage: Linkage, motion: LinkMotion) -> None:
    """Work out the motion of the rod's centre, as a weighted mean of that of its two ends."""
    assert linkage.rod
    share = linkage.centre / linkage.rod if linkage.centre else Constant(0.5)
    share = step("centre_share", "λ_G", kinds.NUMBER, share, "step.centre_share")
    sine, cosine = call("sin", motion.axis_angle), call("cos", motion.axis_angle)
    kind, pin = kinds.VELOCITY, (1 - share) * linkage.radius * motion.speed
    along = step("v_along", "v_x", kind, pin * sine + share * motion.piston_speed, "step.v_along")
    across = step("v_across", "v_y", kind, pin * cosine, "step.v_across")
    formula = call("sqrt", along**2 + across**2)
    step("rod_centre_speed", "v_G", kind, formula, "step.rod_centre_speed")
    kind, pin = kinds.ACCELERATION, (1 - share) * linkage.radius * motion.speed**2
    formula = pin * cosine + share * motion.piston_acceleration
    along = step("a_along", "a_x", kind, formula, "step.a_along")
    across = step("a_across", "a_y", kind, -(pin * sine), "step.a_across")
    formula = call("sqrt", along**2 + across**2)
    step("rod_centre_acceleration", "a_G", kind, formula, "step.rod_centre_acceleration")


def _applied(run: Run, sheet: Sheet, index: int, angle: Symbol) -> Expr:
    """Work out the force on the piston at the angle, scaled to any stated mean."""
    mechanism = run.need(CRANK)[index]
    if not mechanism.read.applied:
        return ZERO
    entry = mechanism.entry
    force = mechanism.force_at(sheet.at(*entry.path, "crank", tag=f"{entry.tag}@at"), angle.value)
    if not mechanism.read.scaled_by:
        return force
    value, about = force_scale(run, index), Text("step.force_scale", machine=entry.name)
    return sheet.numerical("scale", "c@at", kinds.NUMBER, value, about, [entry.path]) * force


def cylinder_at(run: Run, sheet: Sheet, index: int, given: Symbol, speed: Symbol) -> Cylinder:
    """Work out the motion of the links and, if anything loads them, the forces."""
    mechanism, found = run.need(CRANK)[index], dict[str, Symbol]()

    def step(id: str, name: str, kind: Kind, formula: Expr, about: str) -> Expr:
        if id == "piston_travel" and given.kind is kinds.LENGTH:
            found[id] = given
        else:
            role = Role.TORQUE if kind is kinds.TORQUE else Role.NONE
            unit = _SECONDARY.get(kind)
            found[id] = sheet.step(
                id, f"{name}@at", kind, formula, about, secondary_unit=unit, role=role
            )
        if id in (*MOTION_RESULTS, *FORCE_RESULTS):
            is_detail = id.startswith("rod_") and id in MOTION_RESULTS and mechanism.is_loaded
            sheet.result(f"at.{id}", found[id], _SECONDARY.get(kind), minor=is_detail)
        return found[id]

    angle = _angle(sheet, mechanism, given)
    motion = link_motion(step, mechanism.linkage, angle, speed)
    if mechanism.linkage.rod:
        _rod_centre(step, mechanism.linkage, motion)
    motion_steps = sheet.take()
    where = Amount(angle.value, kinds.DEGREES)
    if mechanism.is_loaded:
        joint_forces(step, mechanism.linkage, motion, _applied(run, sheet, index, angle))
        force, torque = (
            Amount(found[id].value, found[id].kind) for id in ("piston_force", "crank_torque")
        )
        sheet.conclude(Text("verdict.forces_at", angle=where, force=force, torque=torque))
    else:
        sliding = Amount(found["piston_speed"].value, kinds.VELOCITY)
        sheet.conclude(Text("verdict.motion_at", angle=where, speed=sliding))
    return Cylinder(index, mechanism, angle, found, motion_steps, sheet.take())
