"""The torque in each stage, against Newton's law for the shafts beyond it."""

import math

import numpy as np
import pytest
from helpers import PULSE, SAMPLES, calculated, solve, stem
from hypothesis import given
from hypothesis import strategies as st

from reportgen.topics.stages.solve import STAGES

LIFT = """\
shafts:
  motor: {{{speed}}}
  drum: {{driven_by: motor, ratio: 30, efficiency: 85 %, inertia: 1 kg m^2, max_torque: {rating} N m}}
drivers: [{{name: Motor, inertia: 0.06 kg m^2}}]
loads:
  - {{name: Cabin, shaft: drum, linear: {{radius: 0.2 m, mass: 1100 kg, counterweight: 700 kg}}}}
"""
WEIGHT, DRUM = 400 * 9.81 * 0.2, 1800 * 0.04 + 1


def lift(more, speed="", rating=900):
    return solve(LIFT.format(speed=speed, rating=rating) + more)


@given(
    st.floats(2, 20),
    st.floats(0.6, 1),
    st.floats(0.05, 3),
    st.floats(0.1, 20),
    st.integers(10, 170),
)
def test_a_pulse_behind_a_lossy_stage(ratio, efficiency, near, far, degrees):
    ratio = round(ratio, 1)
    result = solve(f"""
shafts: {{a: {{speed: 900 rad/s}}, b: {{driven_by: a, ratio: {ratio}, efficiency: {efficiency}}}}}
drivers: [{{inertia: {near} kg m^2}}]
loads: [{{shaft: b, inertia: {far} kg m^2, torque: {{steps: [[0 deg, 50 N m], [{degrees} deg, 0 N m]]}}}}]
""")
    # The stage's torque T: J_b·α/i = T − M, and J_a·α = M_m − T/(i·η). It never reverses.
    mean = 50 * degrees / 360
    drive = mean / ratio / efficiency
    rate = (drive - 50 / ratio / efficiency) / (near + far / ratio**2 / efficiency)
    assert result["shafts.b.torque_peak"] == pytest.approx(50 + far * rate / ratio, rel=1e-5)
    assert result["shafts.b.torque_mean"] == pytest.approx(mean, rel=1e-5)
    assert result["shafts.b.speed"] == pytest.approx(900 / ratio)


@pytest.mark.parametrize("wheel", ["motor", "arm"])
def test_a_flywheel_behind_the_stage_spares_it(wheel):
    result = solve(f"""
shafts: {{motor: {{speed: 150 rad/s}}, arm: {{driven_by: motor, ratio: 10}}}}
drivers: [{{inertia: 0.2 kg m^2}}]
loads: [{{shaft: arm, inertia: 5 kg m^2, torque: {PULSE}}}]
flywheel: {{shaft: {wheel}, irregularity: 1/30}}
""")
    rate = 75 / (math.pi / 2)  # of the motor, slowing
    expected = 1000 - 5 * rate / 10 if wheel == "motor" else 10 * (25 + 0.2 * rate)
    assert result["shafts.arm.torque_peak"] == pytest.approx(expected)


def test_a_shaft_that_feeds_power_in_is_measured_at_its_own_speed():
    result = solve("""
shafts: {line: {speed: 10 rad/s}, engine: {drives: line, ratio: 5, efficiency: 80 %}}
drivers: [{shaft: engine}]
loads: [{torque: 400 N m}]
""")
    assert result["shafts.engine.torque_mean"] == pytest.approx(400 / 5 / 0.8)
    assert result["shafts.engine.torque_peak"] == pytest.approx(100)


@pytest.mark.parametrize(
    ("more", "speed", "peak"),
    [
        ("", "speed: 150 rad/s", WEIGHT),
        ("acceleration: {of: Cabin, value: 0.8 m/s^2}", "speed: 150 rad/s", WEIGHT + DRUM * 4),
        (
            "duty: {of: Cabin, segments: [{move: -9 m, speed: 1 m/s, acceleration: 0.5 m/s^2}]}",
            "",
            WEIGHT + DRUM * 2.5,
        ),
    ],
)
def test_every_change_of_speed_counts(more, speed, peak):
    result = lift(more, speed)
    assert result["shafts.drum.torque_peak"] == pytest.approx(peak, rel=1e-6)
    assert result.checks["transmission"] == ("pass" if peak < 900 else "fail")


@pytest.mark.parametrize("start", [-1, 1])
def test_a_brake_on_the_motor_loads_the_stage_while_stopping_and_at_rest(start):
    brake = "without: [Motor], brake: {shaft: motor, torque: 60 N m}"
    result = lift(f"transients: {{s: {{of: Cabin, from: {start} m/s, to: rest, {brake}}}}}")
    back = 2 - 1 / 0.85
    rate = (60 - WEIGHT / 30 * back) / (0.06 + DRUM / 900 * back) / 30
    # Going up, the stop unloads the stage, so it carries most once the brake holds the load.
    assert result["shafts.drum.torque_peak"] == pytest.approx(WEIGHT + DRUM * rate * (start < 0))


def test_a_run_up_passes_the_breakdown_torque_through_the_stage():
    plate = (
        "{power: 10 kW, speed: 1450 rpm, frequency: 50 Hz, breakdown_ratio: 3, starting_ratio: 2}"
    )
    result = solve(f"""
shafts: {{motor: {{}}, wheel: {{driven_by: motor, ratio: 4, inertia: 24 kg m^2}}}}
drivers: [{{inertia: 0.5 kg m^2, curve: {{induction: {plate}}}}}]
loads: [{{shaft: wheel, torque: 0 N m}}]
run_up: {{to: 95 %}}
""")
    breakdown = 3 * 1e4 / (1450 * math.pi / 30)
    assert result["shafts.wheel.torque_peak"] == pytest.approx(breakdown * 4 * 1.5 / 2, rel=1e-4)


def test_drifting_machines_meet_in_their_worst_phase():
    result = solve(f"""
shafts: {{a: {{speed: 100 rad/s}}, b: {{driven_by: a, ratio: {math.pi}}}}}
drivers: [{{inertia: 3 kg m^2, torque: {{formula: {250 / math.pi} + 90 sin(theta), unit: N m}}}}]
loads: [{{shaft: b, inertia: 9 kg m^2, torque: {PULSE}}}]
""")
    drive, load = np.meshgrid(250 / math.pi + np.array([-90, 90]), [0, 1000])
    rates = (drive - load / math.pi) / (3 + 9 / math.pi**2)
    assert result["shafts.b.torque_peak"] == pytest.approx((load + 9 * rates / math.pi).max(), 1e-5)


@pytest.mark.parametrize(("rating", "status"), [(600, "not_assessed"), (400, "fail")])
def test_a_fluctuation_without_its_torques_leaves_the_peak_unknown(rating, status):
    result = solve(f"""
shafts: {{a: {{speed: 100 rad/s}}, b: {{driven_by: a, ratio: 5, max_torque: {rating} N m}}}}
loads: [{{shaft: b, torque: 500 N m}}]
flywheel: {{energy_fluctuation: 900 J, irregularity: 0.02}}
""")
    assert result.checks["transmission"] == status
    assert "shafts.b.torque_peak" not in result


@pytest.mark.parametrize("path", SAMPLES, ids=stem)
def test_the_table_of_a_peak_adds_up_to_the_figures_of_its_step(path):
    found = calculated(path).calculation.findings(STAGES)
    for instant in filter(None, (c.instant for c in found.carried.values()) if found else ()):
        side = [share for share in instant.shares if share.is_beyond]
        torque = sum(share.torque * share.ratio * share.factor for share in side)
        inertia = sum(share.inertia * share.ratio**2 * share.factor for share in side)
        sign = 1 if instant.load.is_from_driving_side else -1
        assert (sign * torque, inertia) == pytest.approx(
            (instant.applied.value, instant.inertia.value)
        )


def test_a_braked_descent_is_tabulated_shaft_by_shaft():
    """The drum has (400 kg · g − 200 N) · 0.2 m against it, and drives the brake at η′ = 2 − 1/0.85."""
    found = calculated(SAMPLES[0].with_stem("lift")).calculation.findings(STAGES)
    motor, drum = found.carried[1].instant.shares
    assert (motor.torque, motor.ratio, motor.factor) == pytest.approx((60, 30, 1 / (2 - 1 / 0.85)))
    assert (drum.torque, drum.inertia) == pytest.approx((-744.8, 1 + 1800 * 0.2**2), rel=1e-3)


@pytest.mark.parametrize("far", [0, 3])
def test_a_reversal_of_the_torque_is_reported(far):
    result = solve(f"""
shafts: {{a: {{speed: 900 rad/s}}, b: {{driven_by: a, ratio: 1, max_torque: 99 N m}}}}
drivers: [{{inertia: 1 kg m^2}}]
loads: [{{shaft: b, inertia: {far} kg m^2, torque: {{steps: [[0 deg, 50 N m], [180 deg, -10 N m]]}}}}]
""")
    # The stage carries the mean of 20 N·m, and the near inertia's share of the swing of ±30 N·m.
    reverses = 20 - 30 / (1 + far) < 0
    assert result.checks["transmission"] == "pass"
    assert ("reverses at “b”" in result.to_text()) == reverses
    said = result.calculation.findings(STAGES).carried[1].reversal
    assert (said and [dict(said.gaps)[end].value for end in ("lowest", "highest")]) == (
        pytest.approx([-10, 50]) if reverses else None
    )
