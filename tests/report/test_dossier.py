"""Body, motor, studies, display units and house styles."""

import csv
import io
import math
import re

import pytest
from helpers import ARM, PULSE, ROOT, refusal, solve, value_of
from PIL import Image

import reportgen

WHEEL, PEAK = 375 * math.pi / 0.9 / 750 - 0.25, 150 * (1 + 1 / 60)


def with_body(body):
    return solve(ARM.replace("1/30}", f"1/30, {body}}}"))


def shown(result):
    return re.sub(
        r"\s+",
        " ",
        re.sub(r"<style.*</style>|</?(span|sup|sub|b|i)\b.*?>", "", result.to_html(), flags=re.S),
    )


def row(page, first):
    return re.findall(r">([^<>]*)</td>", page.split(f">{first}</td>")[-1].split("</tr>")[0])


def test_a_wheel_alone_is_checked_at_its_speed():
    disc = "{material: steel, diameter: 0.5 m, allowable_stress: 100 MPa}"
    result = solve(f"speed: 300 rad/s\nflywheel: {{inertia: 2 kg m^2, disc: {disc}}}")
    assert result["disc_stress"] == pytest.approx(3.29 * 7850 * 75**2 / 8)
    assert "within the allowable" in result.verdict()


def test_a_solid_steel_disc():
    result = with_body("disc: {material: steel, diameter: 0.4 m}")
    assert result["disc_mass"] == pytest.approx(2 * WHEEL / 0.2**2)
    assert result["disc_stress"] == pytest.approx(3.29 * 7850 * (PEAK * 0.2) ** 2 / 8)
    assert result.checks["stress"] == "not_assessed" and not result.warnings


@pytest.mark.parametrize(
    ("body", "says"),
    [
        ("rim: {material: cast_iron, mean_diameter: 0.25 m, stress_at: mean}", "rim is not thin"),
        ("rim: {material: cast_iron, mean_diameter: 0.1 m}", "cannot be built"),
        ("disc: {material: steel, diameter: 0.25 m}", "disc is not thin"),
        ("disc: {material: steel, diameter: 2 m}", "impractical"),
    ],
)
def test_a_body_outside_its_formulas_is_warned_of(body, says):
    assert says in with_body(body).warnings[0]


@pytest.mark.parametrize(
    ("power", "motor", "rating"),
    [
        ("4 kW", "{}", 4000),
        ("4.01 kW", "{}", 5500),
        ("4 kW", "{series: nema}", 7.5 * 745.7),
        ("10 hp", "{series: nema}", 7457),
        ("2 MW", "{}", None),
    ],
)
def test_the_next_rating(power, motor, rating):
    result = solve(f"speed: 1450 rpm\nloads: [{{power: {power}}}]\nmotor: {motor}")
    assert result.results.get("motor_rating") == (rating and pytest.approx(rating, rel=1e-5))
    assert result.passes == (rating is not None)


def test_the_flywheel_on_each_shaft_and_the_sensitivity():
    page = shown(solve(ARM))
    # Behind the reducer: 1178 J at 15 rad/s, less 25 kg·m².
    assert row(page, "arm") == ["143.2", "25", "1178", "132.1"]
    share = f"{10 * (WHEEL + 0.25) / WHEEL:.1f} %"
    assert row(page, "Torque of “Arm” (whole diagram)") == [
        f"−{share}",
        f"+{share}",
        "−10 %",
        "+10 %",
    ]


def test_the_sensitivity_holds_the_geometry_too():
    drum = "loads: [{linear: {radius: 0.2 m, mass: 100 kg, slope: 90 deg}}]"
    page = shown(solve(f"speed: 10 rad/s\n{drum}"))
    assert row(page, "Radius of the drum or wheel rt,B") == ["−10 %", "+10 %"]


def test_the_sensitivity_of_a_duty_follows_the_rms_power():
    duty = "duty: {segments: [{time: 1 s, torque: 30 N m}, {time: 1 s, torque: -10 N m}]}"
    page = shown(solve(f"speed: 10 rad/s\nloads: [{{name: Fan, torque: 10 N m}}]\n{duty}"))
    # The motor gives 40 and 0 N·m, and 1 N·m more or less with the fan's torque changed.
    lower, higher = (math.hypot(40 + more, more) / 40 - 1 for more in (-1, 1))
    expected = [f"−{-100 * lower:.1f} %", f"+{100 * higher:.1f} %"]
    assert row(page, "Torque MB") == expected


def test_an_engine_s_own_peak_stands_beside_that_of_its_load():
    result = solve(f"speed: 10 rad/s\ndrivers: [{{inertia: 900 kg m^2, torque: {PULSE}}}]")
    assert result["motor_torque_bare"] == pytest.approx(250)
    assert value_of(result, "M_A,max") == pytest.approx(1000)


@pytest.mark.slow
def test_the_table_of_extremes_obeys_the_equation_of_motion():
    crank = "{radius: 0.1 m, rod: 0.3 m, mass: 20 kg, force: {formula: 900 sin(theta), unit: N}}"
    page = shown(solve(f"speed: 30 rad/s\ndrivers: [{{inertia: 1 kg m^2, crank: {crank}}}]"))
    for extreme in ("Highest acceleration", "Lowest acceleration"):
        _, inertia, _, _, net, taken, rate = (
            float(c.replace("−", "-")) for c in row(page, extreme)
        )
        assert taken and (net - taken) / inertia == pytest.approx(rate, rel=2e-3)


def test_a_pass_by_tredgold_names_an_exact_figure_that_is_just_over():
    result = reportgen.calculate(ROOT / "sample_inputs" / "tabulated_engine.yaml")
    assert 0.1 < result["exact_irregularity"] < 0.102 and result.checks["irregularity"] == "pass"
    assert "less than 2 % over" in result.to_text()


@pytest.mark.slow
def test_display_units_change_the_report_and_not_the_results():
    result = solve(ARM + "display: {units: us, power: CV, digits: 3, paper: letter}")
    page = shown(result)
    assert result["flywheel_inertia"] == pytest.approx(WHEEL)
    assert "35.5 lb·ft²" in result.verdict() and "5.67 CV" in result.verdict()
    assert "1.50 kg·m2 =&nbsp;35.5 lb·ft2" in page and "size: letter" in result.to_html()
    assert "not a unit of power" in refusal(ARM + "display: {power: horses}")


def test_a_logo_is_checked_and_embedded(write):
    Image.new("CMYK", (30, 10)).save(buffer := io.BytesIO(), "JPEG")
    write(buffer.getvalue(), "logo.jpg")
    spec = write(
        ARM + "document: {logo: logo.jpg, revisions: [{rev: A, description: <first>}, Second]}"
    )
    page = reportgen.calculate(spec).to_html()
    assert 'class="logo" src="data:image/png' in page and "&lt;first&gt;" in page
    write("not a picture", "logo.jpg")
    assert "document.logo" in refusal(spec)


@pytest.fixture
def styled(run, write, tmp_path):
    def build(**files):
        (tmp_path / "house").mkdir()
        for name, text in files.items():
            write(text, f"house/{name}.html.j2" if name != "house" else "house/house.css")
        spec = write(f"loads: [{{torque: {PULSE}}}]")
        return run(
            "build", spec, "--templates", tmp_path / "house", "--format", "html", "-o", tmp_path
        )

    return build


def test_a_house_style_overrides_one_block(styled, tmp_path):
    front = '{% extends "stock/front.html.j2" %}{% block verdict %}Quality office {{ super() }}{% endblock %}'
    assert styled(front=front, house="h1 { color: teal }").exit_code == 0
    page = (tmp_path / "spec.html").read_text("utf-8")
    assert (
        re.search(r'Quality office\s*<div class="verdict', page)
        and "color: teal" in page
        and "title-block" in page
    )


@pytest.mark.parametrize(
    "text",
    [
        "{{ say.__globals__.keys() }}",
        "{{ calculation.chapters[0].blocks[1].folded() }}",
        '{% include "../spec.yaml" %}',
        "{% if %}",
        "{{ nothing }}",
    ],
)
def test_a_bad_template_is_refused_with_its_line(text, styled):
    outcome = styled(front=f"\n{text}")
    assert outcome.exit_code == 2 and "front.html.j2:2" in outcome.stderr


def test_a_sweep_marks_what_fails_and_goes_on(run, write, tmp_path):
    vary = ["--vary", "speed=100..200 rad/s", "--vary", "efficiency=80 %;100 %;110 %"]
    outcome = run(
        "sweep",
        write(ARM + "motor: {rating: 5 kW}"),
        *vary,
        "-n",
        3,
        "--result",
        "motor_power",
        "-o",
        tmp_path,
    )
    rows = list(csv.reader(io.StringIO((tmp_path / "spec_sweep.csv").read_text("utf-8-sig"))))
    assert outcome.exit_code == 0 and (tmp_path / "spec_sweep_motor_power.svg").exists()
    assert rows[1] == ["100", "80", "3125", "ok"] and rows[7] == [
        "200",
        "80",
        "6250",
        "fails: motor",
    ]
    assert rows[3][2] == "" and rows[3][3].startswith("refused")


def test_a_narrow_failure_is_printed_to_enough_digits():
    wheel = "{energy_fluctuation: 200.3 J, inertia: 1 kg m^2, irregularity: 0.02}"
    result = solve(f"speed: 100 rad/s\ndisplay: {{digits: 2}}\nflywheel: {wheel}")
    assert "0.02003, exceeds the allowed 0.02." in result.to_text()
    assert "0.02003, against the allowed 0.02" in result.verdict()


def test_the_conclusion_names_a_power_beyond_the_series():
    result = solve("speed: 100 rpm\nloads: [{power: 20 MW}]\nmotor: {}")
    assert not result.passes and "no IEC rating is large enough" in result.verdict()


def test_a_finding_says_that_the_balancing_machine_s_curve_is_assumed():
    text = solve("speed: 900 rpm\nloads: [{curve: {fan: [900 rpm, 5 N m]}}]").to_text()
    assert text.count("is taken to give the same torque at every speed") == 2
