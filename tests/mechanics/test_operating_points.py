import math

import pytest
from helpers import PULSE, refusal, solve

import reportgen

DROOP = "{curve: {formula: 100 - n, units: [rad/s, N m]}}"


def group(driver, load, more=""):
    return solve(f"drivers: [{driver}]\nloads: [{load}]\n{more}")


def curve(formula):
    return f"{{curve: {{formula: '{formula}', units: [rad/s, N m]}}}}"


def points(result):
    return [(round(point.speed, 6), point.stable) for point in result.operating_points]


def test_fan():
    """100 − ω = ω²/50 at 50; at 110 % and 90 % of the load, the same quadratic."""
    result = group(DROOP, "{curve: {fan: [100 rad/s, 200 N m]}}")
    assert points(result) == [(50, True)]
    assert result.checks["start"] == "pass"
    for scale in (0.9, 1.1):
        speed = (math.sqrt(1 + 8 * scale) - 1) * 25 / scale
        assert f">{speed:.2f}<" in result.to_html()


def test_crossings_closer_than_the_search_grid_are_both_found():
    result = group(curve("10.000001 - (n - 333)^2"), "{torque: 10 N m}")
    assert points(result) == [(332.999, False), (333.001, True)]


def test_a_touch_is_neutral():
    table = "{curve: {points: [[0, 0], [50, 10], [100, 0]], units: [rad/s, N m]}}"
    result = group(table, "{torque: 10 N m}")
    assert points(result) == [(50, None)]
    assert result.checks["stability"] == "fail" and "operating_speed" not in result


def test_a_pole_is_no_crossing():
    assert points(group(curve("100/(n - 20.01)"), "{torque: 10 N m}")) == [(30.01, True)]


def test_the_nearest_stable_point_is_adopted_else_the_fastest():
    cubic = curve("10 - (n - 20)(n - 50)(n - 80)/1000")
    assert group(cubic, "{torque: 10 N m}")["operating_speed"] == pytest.approx(80)
    near = group(cubic, "{torque: 10 N m}", "speed: 30 rad/s")
    assert near["operating_speed"] == pytest.approx(20)
    assert "more than 2 %" in near.warnings[0]


def test_a_table_is_not_extrapolated():
    table = "{curve: {points: [[100, 50], [50, 100]], units: [rad/s, N m]}}"
    assert group(table, "{torque: 60 N m}").checks["start"] == "not_assessed"
    beyond = group(table, "{torque: 20 N m}")
    assert not beyond.operating_points and beyond.checks["stability"] == "fail"
    assert "do not cross" in beyond.to_html()
    assert "never extrapolated" in refusal(f"speed: 10 rad/s\ndrivers: [{table}]")


def test_with_a_balancing_machine_the_speed_is_the_given_one():
    result = solve("speed: 40 rad/s\nloads: [{curve: {fan: [20 rad/s, 5 N m]}}]")
    assert (result["motor_torque"], points(result)) == (pytest.approx(20), [(40, True)])
    rising = solve(f"speed: 40 rad/s\ndrivers: [{curve('n')}]")
    assert rising.checks["stability"] == "fail"


def test_a_power_is_met_at_the_operating_speed():
    """(100 − ω)·ω = 1600 at 80."""
    result = group(DROOP, "{power: 1.6 kW}")
    assert points(result) == [(80, True)]
    assert result["load_power"] == pytest.approx(1600)


def test_a_curve_and_a_pulse_behind_one_stage():
    """400 − ω = (250 + ω/2)/(2 × 0.8): ω = 390/2.1."""
    result = solve(f"""
        shafts: {{a: {{}}, b: {{driven_by: a, ratio: 2, efficiency: 0.8}}}}
        drivers: [{curve("400 - n")}]
        loads:
          - {{shaft: b, torque: {PULSE}}}
          - {{shaft: b, curve: {{formula: n, units: [rad/s, N m]}}}}
    """)
    assert result["operating_speed"] == pytest.approx(390 / 2.1)
    assert any("exceeds the starting torque" in warning for warning in result.warnings)


def test_a_curve_from_a_file_in_percent(write):
    write("Speed [%];Torque [pu]\n0;2\n100;0\n", "motor.csv")
    spec = write(
        "drivers: [{curve: {file: motor.csv, scale: [200 rad/s, 50 N m]}}]\n"
        "loads: [{torque: 25 N m}]"
    )
    assert reportgen.calculate(spec)["operating_speed"] == pytest.approx(150)
