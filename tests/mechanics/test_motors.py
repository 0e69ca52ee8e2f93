"""Induction motors, linear loads, acceleration and run-up, against closed forms."""

import math

import numpy as np
import pytest
import scipy.integrate
from helpers import PULSE, ROOT, calculated, refusal, solve
from scipy.integrate import quad

from reportgen.mechanics import orbit
from reportgen.topics.assembly import report_of
from reportgen.topics.electrical_lag.solve import ELECTRICAL_LAG

RPM = math.pi / 30
RATED = 5500 / (1450 * RPM)


def motor(more=", starting_ratio: 2", inertia=0.5):
    plate = f"power: 5.5 kW, speed: 1450 rpm, frequency: 50 Hz, breakdown_ratio: 3{more}"
    return f"drivers: [{{inertia: {inertia} kg m^2, curve: {{induction: {{{plate}}}}}}}]\n"


def test_an_induction_motor_passes_through_its_rated_point():
    result = solve(motor() + f"loads: [{{torque: {RATED} N m}}]")
    assert result["operating_speed"] == pytest.approx(1450 * RPM)
    assert result.checks["start"] == "pass"


def test_run_up_of_an_induction_motor():
    peak_slip = (3 + math.sqrt(8)) / 30

    def torque(speed):
        slip = 1 - speed / (1500 * RPM)
        if slip > peak_slip:
            return RATED * (3 - (slip - peak_slip) / (1 - peak_slip))
        return 6 * RATED / (slip / peak_slip + peak_slip / slip)

    time = quad(lambda speed: 0.5 / (torque(speed) - 20), 0, 1440 * RPM, points=[126])[0]
    result = solve(motor() + "loads: [{torque: 20 N m}]\nrun_up: {to: 1440 rpm}")
    assert result["run_up_time"] == pytest.approx(time, rel=1e-4)


def test_without_a_starting_ratio_starting_is_not_guessed():
    result = solve(motor("") + "loads: [{torque: 20 N m}]\nrun_up: {to: 95 %}")
    assert result.checks["start"] == "not_assessed"
    assert "run_up_time" not in result and "starting_ratio" in result.warnings[0]


def test_poles_that_do_not_fit_the_speed_are_refused():
    assert "1000 rpm" in refusal(motor(", poles: 6") + "loads: [{torque: 20 N m}]")


PUNCH = "loads: [{torque: {steps: [[0 deg, 400 N m], [30 deg, 0 N m]]}}]"


def test_a_motor_that_pulls_out_stalls_the_shaft():
    """½·J·ω² is 61 J, and the pulse takes about (400 − 90) N·m × 0.52 rad."""
    result = solve(motor(inertia=0.005) + PUNCH)
    assert result.checks["rotation"] == "fail"
    assert result["stall_angle"] == pytest.approx(0.005 * 152**2 / 2 / (400 - 96), rel=0.05)


def test_a_speed_that_leaves_the_curve_is_not_extrapolated():
    result = solve(motor("", inertia=0.005) + PUNCH)
    assert "exact_irregularity" not in result
    assert any("leaves the range" in warning for warning in result.warnings)


@pytest.mark.slow
def test_a_solver_that_fails_says_so(monkeypatch):
    monkeypatch.setattr(orbit, "_MOST_ITERATIONS", 1)
    result = solve(motor() + PUNCH)
    assert "exact_irregularity" not in result
    assert any("did not converge" in warning for warning in result.warnings)
    assert "did not converge" in refusal(
        motor() + PUNCH + "\nflywheel: {irregularity: 0.01, method: exact}"
    )


def test_a_very_light_rotor_follows_its_motor():
    result = solve(
        "drivers: [{inertia: 1e-6 kg m^2, curve: {formula: 100 (150 - n), units: [rad/s, N m]}}]\n"
        f"loads: [{{torque: {PULSE}}}]"
    )
    assert (result["exact_speed_min"], result["exact_speed_max"]) == pytest.approx((140, 150))


GEARED = """
shafts: {motor: {}, drum: {driven_by: motor, ratio: 10, efficiency: 0.8, inertia: 5 kg m^2}}
drivers: [{inertia: 0.1 kg m^2 DRIVE}]
loads: [{name: Cabin, shaft: drum, linear: {radius: 0.2 m, mass: 500 kg, counterweight: 300 kg}}]
"""
WEIGHT, DRUM = 200 * 9.81 * 0.2, 5 + 800 * 0.2**2


@pytest.mark.parametrize(
    "wanted, expected",
    [
        ("{of: Cabin, value: 1 m/s^2}", 0.1 * 50 + (WEIGHT + DRUM * 5) / 8),
        ("{of: drum, value: 5 rad/s^2}", 0.1 * 50 + (WEIGHT + DRUM * 5) / 8),
        ("{value: 50 rad/s^2}", 0.1 * 50 + (WEIGHT + DRUM * 5) / 8),
        # Braking hard, the drum drives the motor back at 2 − 1/0.8.
        ("{of: Cabin, value: -4 m/s^2}", -0.1 * 200 + (WEIGHT - DRUM * 20) * 0.75 / 10),
    ],
)
def test_inertia_torques_pass_through_the_losses(wanted, expected):
    result = solve(GEARED.replace(" DRIVE", "") + f"acceleration: {wanted}")
    assert result["acceleration_torque"] == pytest.approx(expected)


def test_an_acceleration_of_something_unknown_is_refused():
    assert "Did you mean 'Cabin'" in refusal(
        GEARED.replace(" DRIVE", "") + "acceleration: {of: Cabn, value: 1 m/s^2}"
    )


@pytest.mark.parametrize(
    "wheel, added", [("", 0), ("{inertia: 1 kg m^2}", 1), ("{shaft: drum, inertia: 80 kg m^2}", 1)]
)
def test_run_up_under_a_constant_torque(wheel, added):
    spec = GEARED.replace("DRIVE", ", torque: 80 N m") + "run_up: {to: 150 rad/s}\n"
    result = solve(spec + (wheel and f"flywheel: {wheel}"))
    assert result["run_up_time"] == pytest.approx(
        (0.1 + added + DRUM / 80) * 150 / (80 - WEIGHT / 8)
    )
    assert result.passes and not result.warnings


def test_a_motor_alone_runs_up_against_nothing():
    result = solve("drivers: [{inertia: 2 kg m^2, torque: 10 N m}]\nrun_up: {to: 100 rad/s}")
    assert result["run_up_time"] == pytest.approx(20)


def test_a_drive_too_weak_to_start():
    result = solve(GEARED.replace("DRIVE", ", torque: 40 N m") + "run_up: {to: 150 rad/s}")
    assert result.checks["start"] == "fail" and "run_up_time" not in result


@pytest.mark.parametrize("target", ["100 %", "900 rpm"])
def test_a_target_that_is_never_reached(target):
    result = solve(
        "drivers: [{inertia: 1 kg m^2, curve: {formula: 100 - 0.1 n, units: [rpm, N m]}}]\n"
        f"loads: [{{torque: 20 N m}}]\nrun_up: {{to: {target}}}"
    )
    assert "run_up_time" not in result
    assert "never reaches" in result.verdict() and "800 rpm" in result.warnings[0]


@pytest.mark.parametrize("role, sign", [("loads", 1), ("drivers", -1)])
def test_friction_on_a_slope_opposes_the_motion(role, sign):
    load = "{radius: 0.5 m, mass: 100 kg, slope: 30 deg, friction: 0.2, force: 50 N}"
    result = solve(f"gravity: 10 m/s^2\n{role}: [{{linear: {load}}}]")
    assert result["motor_torque"] == pytest.approx(0.5 * (500 + sign * (100 * math.sqrt(3) + 50)))


@pytest.mark.parametrize(("inertia", "is_warned"), [(0.5, True), (0.8, False)])
def test_the_electrical_lag_against_a_simulation(inertia, is_warned):
    """J·dΔω/dt = ΔM − A·sin νt and T·dΔM/dt + ΔM = −c·Δω, integrated until the swing is steady."""
    result = solve(
        "drivers: [{curve: {induction: {power: 15 kW, speed: 1455 rpm, frequency: 50 Hz, breakdown_ratio: 3}}}]\n"
        "loads: [{torque: {formula: 60 + 200 sin(theta), unit: N m}}]\n"
        f"flywheel: {{inertia: {inertia} kg m^2, irregularity: 0.0335}}"
    )
    slip, speed = 0.03 * (3 + math.sqrt(8)), result["mean_speed"]
    lag = 1 / (100 * math.pi * slip)
    slope = 2 * 3 * 15e3 / (1455 * math.pi / 30) / (slip * 50 * math.pi)

    def rates(time, state):
        swing, torque = state
        return (torque - 200 * math.sin(speed * time)) / inertia, (-slope * swing - torque) / lag

    times = np.linspace(0.9, 1, 2000)
    swings = scipy.integrate.solve_ivp(rates, (0, 1), [0, 0], t_eval=times, rtol=1e-7).y[0]
    estimate = result.calculation.findings(ELECTRICAL_LAG).irregularity.value
    assert estimate == pytest.approx(np.ptp(swings) / speed, rel=2e-3)
    assert any("electrical lag" in warning for warning in result.warnings) == is_warned
    row = report_of(result.calculation).check_rows[0]
    assert ("electrical lag" in result.spec.wording("en")(row.remark)) != is_warned


def test_the_lag_s_estimate_credits_no_damping_to_a_press():
    """One harmonic alone would give 3.45 %, where an integration with the lag gives 3.83 %."""
    result = calculated(ROOT / "sample_inputs" / "press_dossier.yaml")
    estimate = result.calculation.findings(ELECTRICAL_LAG).irregularity.value
    assert estimate == pytest.approx(0.0383, rel=0.01)
