"""Sum a duty's trace up: its times, its RMS and peak, its powers and its speeds."""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.formula.evaluation import evaluate
from reportgen.formula.tree import Expr, Symbol, total
from reportgen.mechanics.duty import Trace
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.common.sizes import magnitude
from reportgen.topics.duty import laws
from reportgen.topics.duty.by_hand import MOST_PHASES, loads_by_hand
from reportgen.topics.duty.findings import DutyCycle
from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.topics.reduction.solve import REDUCTION
from reportgen.topics.timeline.phases import Phase
from reportgen.topics.timeline.schedule import Schedule
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.worksheet.roles import Role
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet


@dataclass(frozen=True)
class _Summary:
    """Sums a trace up."""

    run: Run
    sheet: Sheet
    schedule: Schedule
    trace: Trace
    by_hand: list[tuple[Phase, list[Expr]]] | None

    @property
    def kind(self) -> Kind:
        return kinds.POWER if self.schedule.is_of_powers else kinds.TORQUE

    @property
    def letter(self) -> str:
        return "P" if self.schedule.is_of_powers else "M"

    def numerical(
        self, id: str, name: str, kind: Kind, value: float, about: str, role: Role = Role.NONE
    ) -> Symbol:
        inputs = [
            self.schedule.place,
            self.run.need(FLYWHEEL).inertia,
            *self.run.need(REDUCTION).inputs,
        ]
        unit = kinds.RPM if kind is kinds.SPEED else None
        return self.sheet.numerical(
            id, name, kind, value, about, inputs, role=role, secondary_unit=unit
        )

    def _time(self, id: str, name: str, resting: bool, about: str, role: Role) -> Symbol:
        times = [phase.time for phase in self.schedule.phases if phase.is_rest == resting]
        if 0 < len(times) <= MOST_PHASES:
            return self.sheet.step(id, name, kinds.TIME, total(times), about, role=role)
        duty = self.schedule.duty
        return self.numerical(
            id, name, kinds.TIME, duty.durations[duty.resting == resting].sum(), about, role
        )

    def times(self) -> tuple[Symbol, Symbol]:
        """Work out the duty's length, and the time that its RMS is taken over."""
        if not self.schedule.entry.has_rests:
            whole = self._time("time", "T_d", False, "step.duty_time", Role.NONE)
            return whole, whole
        running = self._time("running", "t_on", False, "step.running_time", Role.RUNNING_TIME)
        resting = self._time("resting", "t_off", True, "step.resting_time", Role.NONE)
        model = self.run.spec.model.motor
        share = model.cooling_at_rest if model else None
        role = Role.NONE if share else Role.COOLING_TIME
        whole = self.sheet.step(
            "time", "T_d", kinds.TIME, running + resting, "step.duty_time", role=role
        )
        if share is None:
            return whole, whole
        factor = self.sheet.given(
            ("motor", "cooling_at_rest"), "c_off", share, "given.cooling_at_rest"
        )
        formula, role = running + factor * resting, Role.COOLING_TIME
        return whole, self.sheet.step(
            "cooling", "T_c", kinds.TIME, formula, "step.cooling", role=role
        )

    def rms(self, cooling: Symbol) -> Symbol:
        kind = kinds.POWER_HEAT if self.schedule.is_of_powers else kinds.TORQUE_HEAT
        if self.by_hand:
            formula = total(
                (laws.ramp_square(*loads) if loads[1:] else loads[0] ** 2) * phase.time
                for phase, loads in self.by_hand
            )
            heat = self.sheet.step("heat", "Q", kind, formula, "step.heat", role=Role.HEAT)
        else:
            heat = self.numerical(
                "heat", "Q", kind, self.trace.heats.sum(), "step.summed_heat", Role.HEAT
            )
        formula, name = laws.root_mean_square(heat, cooling), f"{self.letter}_rms"
        return self.sheet.step("rms", name, self.kind, formula, "step.duty_rms", role=Role.RMS)

    def name_what_a_student_might_take(self, cooling: Symbol) -> None:
        trace, durations = self.trace, self.schedule.duty.durations
        areas, sizes = (
            trace.by_phase(torques.mean(axis=0))
            for torques in (trace.torques, np.abs(trace.torques))
        )
        for id, value, role in (
            ("heat_of_means", (areas**2 / durations).sum(), Role.HEAT_OF_MEANS),
            ("mean_size", sizes.sum() / cooling.value, Role.DUTY_MEAN),
            ("mean_load", areas.sum() / durations.sum(), Role.DUTY_MEAN),
        ):
            self.sheet.define(id, id, kinds.NUMBER, value, None, role)

    def peak(self) -> Symbol:
        name = f"{self.letter}_d,max"
        if not self.by_hand:
            return self.numerical("peak", name, self.kind, self.trace.peak, "step.duty_peak")
        sizes = [magnitude(load) for _, loads in self.by_hand for load in loads]
        return self.sheet.step(
            "peak", name, self.kind, max(sizes, key=evaluate), "step.duty_peak", keeps_line=True
        )

    def powers(self, found: DutyCycle, time: Symbol) -> DutyCycle:
        assert found.rms and found.peak
        sheet, trace, speed = self.sheet, self.trace, None
        power_rms, power_peak = found.rms, found.peak
        if not self.schedule.is_of_powers:
            speed = self.schedule.rated_speed or self.numerical(
                "top_speed",
                "ω_d",
                kinds.SPEED,
                trace.top_speed,
                "step.duty_top_speed",
                Role.SHAFT_SPEED,
            )
            about = "step.rated_rms_power" if self.schedule.rated_speed else "step.rms_power"
            power_rms = sheet.step("power_rms", "P_rms", kinds.POWER, found.rms * speed, about)
            power_peak = self.numerical(
                "power_peak", "P_d,max", kinds.POWER, trace.peak_power, "step.duty_peak_power"
            )
            sheet.proportional(power_peak, found.peak)
        sheet.result("motor_power_rms", power_rms)
        sheet.result("motor_power_peak", power_peak)
        works = trace.works
        net = works.sum() if abs(works.sum()) > 1e-9 * np.abs(works).sum() else 0.0
        work = self.numerical("work", "W_d", kinds.ENERGY, net, "step.duty_work")
        mean_power = sheet.step("mean_power", "~P_d", kinds.POWER, work / time, "step.duty_mean")
        energy = self.numerical(
            "regenerated", "W_reg", kinds.ENERGY, trace.regenerated, "step.regenerated"
        )
        sheet.result("regenerated_energy", energy)
        return replace(found, speed=speed, power_rms=power_rms, mean_power=mean_power)

    def motion(self, is_solved: bool) -> dict[str, Symbol]:
        """Work out the speeds of the reference shaft. Imposed ones need no step."""
        trace, sheet = self.trace, self.sheet
        ratio = float(self.schedule.view.drivetrain.speed_ratios[self.run.spec.reference])
        speeds, rates = trace.speeds * ratio, trace.accelerations * ratio
        if not is_solved:
            return {
                "exact_speed_max": sheet.define(
                    "highest", "ω_d,max", kinds.SPEED, speeds.max(), "step.duty_highest.means"
                ),
                "exact_speed_min": sheet.define(
                    "lowest", "ω_d,min", kinds.SPEED, speeds.min(), "step.duty_lowest.means"
                ),
            }
        highest = self.numerical(
            "highest", "ω_d,max", kinds.SPEED, speeds.max(), "step.duty_highest"
        )
        lowest = self.numerical("lowest", "ω_d,min", kinds.SPEED, speeds.min(), "step.duty_lowest")
        average = self.numerical(
            "mean_speed", "~ω_d", kinds.SPEED, trace.mean_speed * ratio, "step.duty_mean_speed"
        )
        formula = (highest - lowest) / average
        swing = sheet.step(
            "irregularity",
            "δ_d",
            kinds.NUMBER,
            formula,
            "step.exact_irregularity",
            secondary_unit=kinds.ONE_IN,
        )
        kind, meaning = kinds.ANGULAR_ACCELERATION, "symbol.accelerations"
        return {
            "exact_speed_max": highest,
            "exact_speed_min": lowest,
            "exact_mean_speed": average,
            "exact_irregularity": swing,
            "exact_acceleration_max": sheet.define(
                "most_rate", "α_d,max", kind, rates.max(), meaning
            ),
            "exact_acceleration_min": sheet.define(
                "least_rate", "α_d,min", kind, rates.min(), meaning
            ),
        }


def _doubt(schedule: Schedule, is_solved: bool) -> Text | None:
    """Say what the duty's figures leave out, if anything that bears on the motor."""
    if schedule.dynamics(0.0, is_imposed=not is_solved).drivetrain.periods:
        return Text("warning.duty_periodic")
    return None


def duty_cycle_of(run: Run, sheet: Sheet, schedule: Schedule) -> DutyCycle:
    """Trace a schedule with the adopted flywheel, and sum it up."""
    flywheel = run.need(FLYWHEEL).added
    trace, is_solved = schedule.trace(flywheel), schedule.is_solved(flywheel)
    if trace is None:
        return DutyCycle(schedule, is_solved)
    if not (is_solved or schedule.knows_speed) and run.spec.duty_follows_curve:
        raise sheet.refusal(schedule.place, "error.accelerating.no_inertia")
    if is_solved:
        schedule = replace(schedule, knows_speed=True)
    summary = _Summary(run, sheet, schedule, trace, None)
    (time, cooling), phase_steps = summary.times(), sheet.take()
    sheet.result("duty_time", time)
    if not is_solved:
        summary = replace(summary, by_hand=loads_by_hand(run, sheet, schedule, trace))
    phase_steps += sheet.take()
    summary.name_what_a_student_might_take(cooling)
    found = DutyCycle(schedule, is_solved, trace, summary.rms(cooling), summary.peak())
    if schedule.knows_speed or schedule.is_of_powers:
        found = summary.powers(found, time)
    if is_solved or schedule.entry.sets_speeds:
        found = replace(found, motion=summary.motion(is_solved))
    if doubt := _doubt(schedule, is_solved):
        sheet.warn(doubt)
    if run.spec.duty_follows_curve and not is_solved:
        sheet.warn(Text("warning.duty_no_inertia"))
    assert found.rms and found.peak
    amounts = {
        "rms": Amount(found.rms.value, summary.kind),
        "peak": Amount(found.peak.value, summary.kind),
    }
    sheet.conclude(Text("verdict.duty", **amounts))
    return replace(found, doubt=doubt, phase_steps=phase_steps, steps=sheet.take())
