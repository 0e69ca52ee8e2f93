"""The motor's rise of temperature in a duty, by formula or followed in time."""

from dataclasses import dataclass

import numpy as np

from reportgen.formula.tree import Expr, Symbol, total
from reportgen.mechanics.heating import Heating
from reportgen.spec.schema.top import MotorModel
from reportgen.topics.duty.findings import DutyCycle
from reportgen.topics.heating import laws
from reportgen.units import kinds
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import Place, Steps


@dataclass(frozen=True)
class Thermal:
    """The continuous load with the duty's highest rise."""

    heating: Heating
    load: Symbol
    """A torque or, in a duty of powers alone, a power."""
    power: Symbol | None
    is_closed: bool
    steps: Steps


def _one_load(duty: DutyCycle) -> tuple[Expr, Expr] | None:
    """Return the times of running and of rest, in a duty with one run at a constant load."""
    assert duty.trace
    phases, sizes = duty.schedule.phases, np.abs(duty.trace.torques)
    running = [phase.time for phase in phases if not phase.is_rest]
    loaded = sizes[:, ~duty.schedule.duty.resting[duty.trace.phases]]
    never_rests = duty.schedule.entry.repeats and not duty.schedule.entry.has_rests
    if len(running) != 1 or never_rests or np.ptp(loaded) > 1e-9 * loaded.max():
        return None
    return running[0], total(phase.time for phase in phases if phase.is_rest)


def thermal_load(sheet: Sheet, model: MotorModel, duty: DutyCycle) -> Thermal:
    """Find the continuous load that heats the motor as much as a traced duty does."""
    assert model.heating_time and duty.trace and duty.peak and duty.rms
    own = sheet.at("motor")
    warming = cooling = own.given("heating_time", "T_h", model.heating_time, "given.heating_time")
    if model.cooling_time:
        cooling = own.given("cooling_time", "T_off", model.cooling_time, "given.cooling_time")
    losses = None
    if model.constant_losses:
        losses = own.given("constant_losses", "a_0", model.constant_losses, "given.constant_losses")
    heating = Heating(duty.trace, warming.value, cooling.value, losses.value if losses else 0.0)
    kind, times = duty.peak.kind, _one_load(duty)
    name = "P_th" if kind is kinds.POWER else "M_th"
    if times:
        formula, about = laws.short_time_share(times[0], warming), "step.short_time_share"
        if duty.schedule.entry.repeats:
            formula, about = (
                laws.intermittent_share(*times, warming, cooling),
                "step.intermittent_share",
            )
        share = sheet.step("share", "u_th", kinds.NUMBER, formula, about)
        formula = laws.continuous_rating(duty.peak, share, losses)
        load = sheet.step("load", name, kind, formula, "step.thermal_load")
    else:
        inputs: list[Expr | Place | None] = [duty.schedule.place, warming, cooling, losses]
        load = sheet.numerical(
            "load", name, kind, heating.rated_torque, "step.followed_load", inputs
        )
        sheet.proportional(load, duty.rms)
    power = load if kind is kinds.POWER else None
    if duty.speed:
        power = sheet.step("power", "P_th", kinds.POWER, load * duty.speed, "step.thermal_power")
    if power:
        sheet.result("motor_power_thermal", power)
    return Thermal(heating, load, power, bool(times), sheet.take())
