"""One machine's crank: its torque, its inertia and the work of its cycle."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

import numpy as np

from reportgen.formula.tree import ONE, PI, ZERO, Expr, Integral, Symbol, call, total
from reportgen.mechanics import trapezoids
from reportgen.mechanics.crank import Crank
from reportgen.mechanics.indicator import Stroke, enclosed_work, strokes_of
from reportgen.mechanics.moving_masses import (
    crank_torque,
    friction_torque,
    own_inertia,
    weight_torque,
)
from reportgen.mechanics.numerics import TURN, Array
from reportgen.mechanics.profile import Profile, Torque, mean, values_at
from reportgen.messages.phrases import Text
from reportgen.spec.cranks import ReadCrank
from reportgen.spec.machines import MachineEntry
from reportgen.spec.series import Series
from reportgen.topics.common.machines import gravity_of, period_of, sheet_of
from reportgen.topics.crank import forces, laws
from reportgen.topics.crank.linkage import Linkage, linkage_of
from reportgen.units import kinds
from reportgen.worksheet.roles import Role
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import Steps

_MOST_FURTHER_ANGLES = 16
_CLOSE = 0.005


@dataclass(frozen=True)
class Mechanism:
    """One machine's crank."""

    entry: MachineEntry
    read: ReadCrank
    linkage: Linkage
    areas: list[Symbol]
    force: Torque
    """The applied one, without friction and weights."""
    torque: Torque
    """Of one cylinder, with them and before any scaling; a load's positive torque resists."""
    angles: Array
    """Even ones round its cycle, which the report tabulates."""
    geometry_steps: Steps
    worked_angle: Symbol | None = None
    """None where only one position is asked about."""
    work: Symbol | None = None
    net_work: Symbol | None = None
    """The same with the friction."""
    mean_pressure: Symbol | None = None
    angle_steps: Steps = ()
    work_steps: Steps = ()

    @property
    def title(self) -> Text:
        """Return the title of its chapter."""
        key = "chapter.crank" if self.linkage.rod else "chapter.yoke"
        return Text(key, machine=self.entry.name, tag=self.entry.tag)

    @property
    def is_loaded(self) -> bool:
        """Tell whether any force or mass acts on it."""
        return bool(self.read.applied or self.linkage.friction or self.linkage.sliding_mass != ZERO)

    def force_at(self, own: Sheet, angle: float) -> Symbol:
        """Work out the applied force at one angle, on a sheet that stands at the crank."""
        return forces.force_at(own, self.read, self.areas, angle)

    def inertia_torque(self, speed: float) -> Profile | None:
        """Return what the moving masses add at a speed of their shaft, in the machine's sign."""
        crank = self.linkage.crank
        if not (speed and crank.inertia_turns):
            return None
        return own_inertia(crank, (0.0,))[1] * (-self.entry.sign * speed**2 / 2)

    @property
    def loop(self) -> Series | None:
        """Return the p–V loop that its pressure was given as, if it was."""
        pressure = self.read.profiles.get("pressure")
        return pressure.loop if pressure else None

    def loop_strokes(self) -> list[Stroke]:
        """Return the strokes of this loop."""
        assert self.loop
        return strokes_of(self.loop.x.si)

    def loop_area(self) -> float:
        """Return the work that this loop encloses, in the machine's sign."""
        assert self.loop
        return self.entry.sign * enclosed_work(self.loop.x.si, self.loop.y.si)

    def _applied_torque(self, angles: Array) -> Array:
        lever = self.linkage.crank.travel_rates(angles)[0]
        return self.entry.sign * values_at(self.force, angles) * lever

    def _enough_angles(self) -> Array:
        """Add whole degrees to its even `angles`, until their trapezoids give the work."""
        if not (self.work and self.read.applied and isinstance(self.torque, Profile)):
            return self.angles
        degrees = np.radians(np.arange(round(math.degrees(self.torque.period)) + 1.0))
        torques, even = self._applied_torque(degrees), np.degrees(self.angles).round().astype(int)
        scale = abs(self.work.value) or np.abs(trapezoids.areas(degrees, torques)).sum()
        choices = trapezoids.ever_closer(degrees, torques[None], even[even < len(degrees)].tolist())
        for rows in islice(choices, _MOST_FURTHER_ANGLES):
            if (
                abs(trapezoids.areas(degrees[rows], torques[rows]).sum() - self.work.value)
                <= _CLOSE * scale
            ):
                break
        return np.take(degrees, rows)

    def tabulated(self, speed: float) -> dict[str, Array]:
        """Return each quantity that it has, at enough angles to sum its work from."""
        crank, angles = self.linkage.crank, self._enough_angles()
        columns = {
            "angle": angles,
            "travel": crank.travel(angles),
            "lever": crank.travel_rates(angles)[0],
        }
        if crank.inertia_turns:
            columns["inertia"] = crank.inertia(angles)[0]
        if "pressure" in self.read.profiles:
            columns["pressure"] = values_at(self.read.applied["pressure"], angles)
        if self.read.applied:
            columns["force"] = values_at(self.force, angles)
            columns["torque"] = self._applied_torque(angles)
        if self.read.applied and self.work:
            columns["area"] = np.append(0.0, trapezoids.areas(angles, columns["torque"]))
        if self.linkage.friction or self.linkage.gravity:
            columns["other_torque"] = values_at(self.torque, angles) - columns.get("torque", 0.0)
        if masses := self.inertia_torque(speed):
            columns["inertia_torque"] = masses.value_at(angles)
        return columns


def _most_telling(angles: Array, crank: Crank, torque: Torque | None) -> float:
    """Pick the angle to work in full: the largest torque, away from the dead and square points."""
    angles = angles[np.abs(np.sin(2 * angles)) > 0.1]
    angles = angles if angles.size else np.array([TURN / 6])
    sizes = crank.inertia(angles)[0] if torque is None else np.abs(values_at(torque, angles))
    return float(angles[np.argmax(sizes >= sizes.max() * (1 - 1e-6))])


def _inertia(
    own: Sheet, linkage: Linkage, rates: tuple[Expr, Expr], bends: tuple[Expr, Expr]
) -> None:
    """Work out J_a and its slope, from the first and second derivatives of x and φ."""
    masses = linkage.sliding_mass, linkage.rod_correction
    terms = [term for term in zip(masses, rates, bends, strict=True) if term[0] != ZERO]
    formula = total(mass * rate**2 for mass, rate, _ in terms)
    own.step("inertia", "J_a,{}", kinds.INERTIA, formula, "step.crank_inertia")
    formula = 2 * total(mass * rate * bend for mass, rate, bend in terms)
    own.step("inertia_slope", "J′_a,{}", kinds.INERTIA, formula, "step.inertia_slope")


def _lever(own: Sheet, linkage: Linkage, angle: Symbol) -> Symbol:
    """Work out dx/dθ and, if there are moving masses, the inertia that they stand for."""
    radius, rod, offset = linkage.radius, linkage.rod, linkage.offset
    if rod is None:
        formula = radius * call("sin", angle)
        lever = own.step("lever", "x′_{}", kinds.LENGTH, formula, "step.yoke_lever")
        if linkage.crank.inertia_turns:
            _inertia(own, linkage, (lever, ZERO), (radius * call("cos", angle), ZERO))
        return lever
    if offset:
        formula = laws.angle_from_axis(angle, radius, rod, offset)
        angle = own.step("axis_angle", "ψ_{}", kinds.ANGLE, formula, "step.axis_angle")
    formula = laws.rod_angle(angle, radius, rod, offset or ZERO)
    lean = own.step("rod_angle", "φ_{}", kinds.ANGLE, formula, "step.rod_angle")
    lever = own.step("lever", "x′_{}", kinds.LENGTH, laws.lever(angle, radius, lean), "step.lever")
    if not linkage.crank.inertia_turns:
        return lever
    formula = laws.rod_rate(angle, radius, rod, lean)
    rate = own.step("rod_rate", "φ′_{}", kinds.NUMBER, formula, "step.rod_rate")
    formula = laws.rod_acceleration(angle, ONE, radius, rod, lean, rate)
    rod_bend = own.step("rod_bend", "φ″_{}", kinds.NUMBER, formula, "step.rod_bend")
    formula = laws.piston_acceleration(angle, ONE, radius, rod, lean, rate, rod_bend)
    bend = own.step("bend", "x″_{}", kinds.LENGTH, formula, "step.bend")
    _inertia(own, linkage, (lever, rate), (bend, rod_bend))
    return lever


def _work_at(
    own: Sheet,
    entry: MachineEntry,
    read: ReadCrank,
    linkage: Linkage,
    areas: list[Symbol],
    angle: Symbol,
) -> None:
    lever = _lever(own, linkage, angle)
    if read.applied:
        torque = forces.force_at(own, read, areas, angle.value) * lever
        if entry.sign > 0:
            own.step("torque", "M_F,{}", kinds.TORQUE, torque, "step.crank_drives")
        else:
            own.step("torque", "M_F,{}", kinds.TORQUE, -torque, "step.crank_resists")


def _stroke(own: Sheet, linkage: Linkage) -> Expr:
    if not (linkage.offset and linkage.rod):
        return 2 * linkage.radius
    formula = laws.offset_stroke(linkage.radius, linkage.rod, linkage.offset)
    return own.step("true_stroke", "S_e,{}", kinds.LENGTH, formula, "step.true_stroke")


def _mean_pressure(own: Sheet, areas: list[Symbol], travel: Expr, work: Symbol) -> Symbol:
    volume = own.step("volume", "V_{}", kinds.VOLUME, total(areas) * travel, "step.swept_volume")
    return own.step(
        "mean_pressure",
        "p_m,{}",
        kinds.PRESSURE,
        work / volume,
        "step.mean_pressure",
        secondary_unit=kinds.BAR,
    )


def _own_torque(linkage: Linkage, applied: Torque) -> Torque:
    """Add friction and weights to the driving torque of the applied force."""
    crank, torque = linkage.crank, applied
    if linkage.friction and linkage.friction.value:
        torque = friction_torque(crank, linkage.friction.value) + torque
    pin_mass = linkage.pin_mass.value if linkage.pin_mass else 0.0
    if linkage.gravity and (pin_mass or (linkage.is_vertical and crank.mass)):
        torque = weight_torque(crank, pin_mass, linkage.gravity.value, linkage.is_vertical) + torque
    return torque


def _work(machine: Sheet, found: Mechanism, applied: Torque) -> Mechanism:
    """Integrate the applied force's torque over the cycle, and take the friction's work from it."""
    assert isinstance(found.torque, Profile)
    own, entry, linkage, areas = machine.at("crank"), found.entry, found.linkage, found.areas
    period, pressure = period_of(machine, entry, found.torque.turns), None
    work = net = own.numerical(
        "work",
        "W_{}",
        kinds.ENERGY,
        mean(applied) * found.torque.period,
        "step.indicated_work" if areas else "step.crank_work",
        [own.place, linkage.radius, *areas],
        Integral(Symbol(f"M_F,{entry.tag}"), Symbol("θ"), ZERO, period),
        role=Role.MACHINE_WORK | Role.FROM_OWN_SPEED,
    )
    stroke = (
        _stroke(own, linkage) if linkage.friction or (areas and not found.read.scaled_by) else ZERO
    )
    if areas:
        own.proportional(work, areas[0])
    if areas and not found.read.scaled_by:
        pressure = _mean_pressure(own, areas, stroke, work)
    if linkage.friction:
        lost = linkage.friction * stroke * period / PI
        formula = work - lost if entry.sign > 0 else work + lost
        net = own.step("net_work", "W_n,{}", kinds.ENERGY, formula, "step.work_with_friction")
    return replace(found, work=work, net_work=net, mean_pressure=pressure, work_steps=own.take())


def _mechanism(sheet: Sheet, entry: MachineEntry, read: ReadCrank) -> Mechanism:
    machine = sheet_of(sheet, entry)
    own = machine.at("crank")
    linkage = linkage_of(own, read.model, gravity_of(sheet) if read.model.axis else None)
    mass_steps = own.take()
    areas = forces.piston_areas(own, read.model)
    force = forces.force_by_angle(read, areas)
    applied = crank_torque(linkage.crank, force)
    forces.warn_of_doubts(own, entry, read, applied * entry.sign)
    torque = _own_torque(linkage, applied) * entry.sign

    turns = torque.turns if isinstance(torque, Profile) else Fraction(1)
    angles = np.arange(12.0 if turns == 1 else 24.0) * (TURN / 12 * math.ceil(turns / 2))
    found = Mechanism(entry, read, linkage, areas, force, torque, angles, mass_steps + own.take())
    first = next(other for other in sheet.spec.machines if isinstance(other.read, ReadCrank))
    # A constant pressure that is given for one position says nothing about a cycle.
    if sheet.spec.model.asks_only_position and entry is first and not read.profiles:
        return found
    chosen = _most_telling(angles, linkage.crank, torque if read.applied else None)
    angle = own.define("angle", "θ_{}", kinds.ANGLE, chosen, "symbol.worked_angle")
    _work_at(own, entry, read, linkage, areas, angle)
    found = replace(found, worked_angle=angle, angle_steps=own.take())
    return _work(machine, found, applied * entry.sign) if isinstance(torque, Profile) else found


def mechanisms_of(run: Run, sheet: Sheet) -> dict[int, Mechanism]:
    """Work out each crank, and publish the indicated work of the first that has one."""
    mechanisms = {
        index: _mechanism(sheet, entry, entry.read)
        for index, entry in enumerate(run.spec.machines)
        if isinstance(entry.read, ReadCrank)
    }
    for cylinder in mechanisms.values():
        if cylinder.work and cylinder.mean_pressure:
            sheet.result("indicated_work", cylinder.work)
            sheet.result("mean_effective_pressure", cylinder.mean_pressure)
            break
    return mechanisms
