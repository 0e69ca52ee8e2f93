"""Page one, the three lengths, and the tables that a reader adds up by hand."""

import math
import re

import numpy as np
import pypdf
import pytest
from helpers import ARM, EVERY_SPEC, ROOT, calculated, solve, stem

import reportgen
from reportgen.document.blocks import Paragraph, Table
from reportgen.document.mentions import references_in, sources_in, symbols_in
from reportgen.formula.tree import symbols
from reportgen.messages.phrases import Amount
from reportgen.messages.wording import Wording
from reportgen.topics.assembly import report_of
from reportgen.topics.omissions import omissions
from reportgen.worksheet.values import Step

SAMPLES = ROOT / "sample_inputs"
SAY = Wording("en")


def blocks_of(report):
    return [block for chapter in report.chapters for block in chapter.blocks]


def sample(name):
    return calculated(SAMPLES / f"{name}.yaml")


def table_of(result, label):
    blocks = blocks_of(report_of(result.calculation))
    return next(block for block in blocks if isinstance(block, Table) and block.label == label)


def column(table, index):
    """The numbers as they are printed, with zero for a blank."""
    cells = (row[index] for row in table.rows)
    return np.array(
        [float(SAY(c).replace("−", "-")) if isinstance(c, Amount) else 0 for c in cells]
    )


@pytest.mark.parametrize("detail", ["brief", "standard", "full"])
@pytest.mark.parametrize("spec", EVERY_SPEC, ids=stem)
def test_whatever_a_line_rests_on_is_printed(spec, detail):
    calculation = calculated(spec).calculation
    report = report_of(calculation, detail=detail)
    known = {*report.numbers, *(symbol.name for symbol in report.given)}
    worked = {step.symbol.name for step in calculation.steps.values()}
    for block in blocks_of(report):
        assert {*references_in(block), *sources_in(block)} <= set(report.numbers)
        if isinstance(block, Step) and block.formula:
            assert {symbol.name for symbol in symbols(block.formula)} & worked <= known
    assert {row.symbol.name for row in report.key_results} & worked <= known
    if detail == "full":
        assert worked <= known


@pytest.mark.slow
@pytest.mark.parametrize("language", ["en", "it"])
def test_the_length_of_the_arm(language, tmp_path):
    pages, results = {}, set()
    for detail in ("brief", "standard", "full"):
        files = reportgen.render(sample("geared_arm"), tmp_path, language=language, detail=detail)
        pages[detail] = len(pypdf.PdfReader(files["pdf"]).pages)
        results.add(files["json"].read_bytes())
    assert pages["brief"] <= 4 and pages["brief"] < pages["standard"] < min(9, pages["full"])
    assert len(results) == 1


def test_a_brief_report_works_out_what_is_asked():
    assert "Coefficient of energy" not in solve(ARM).to_html(detail="brief")
    asked = solve(ARM + "display: {detail: brief}\nanswers: {energy_coefficient: 0.75}")
    assert "C_E" in report_of(asked.calculation, detail="brief").numbers
    assert "Sensitivity" not in asked.to_html()


def test_a_standard_report_has_no_padding():
    blocks = blocks_of(report_of(sample("compressor").calculation))
    assert not [b for b in blocks if isinstance(b, Step) and b.only_renames]
    assert not {"δ_h", "α_max", "J_v,id"} & {s.name for b in blocks for s in symbols_in(b)}
    assert "Tredgold" not in re.sub("base64,[^)]*", "", sample("hoist").to_html())


@pytest.mark.parametrize(
    "name", ["geared_arm", "press_dossier", "gruppo_motopompa", "compressor", "tabulated_engine"]
)
def test_the_fluctuation_can_be_redone_from_its_table(name):
    result = sample(name)
    table = table_of(result, "loops")
    degrees, driving, resisting = (column(table, index) for index in (1, 2, 3))
    net = driving - resisting
    strips = np.radians(np.diff(degrees)) * (net[:-1] + net[1:]) / 2
    fluctuation = result["energy_fluctuation"]
    assert np.ptp(np.append(0, np.cumsum(strips))) == pytest.approx(fluctuation, rel=0.01)
    assert strips == pytest.approx(column(table, 6)[1:], abs=0.005 * fluctuation)
    assert np.ptp(column(table, -1)) == pytest.approx(fluctuation, rel=1e-3)
    assert degrees[-1] == pytest.approx(math.degrees(result["least_period"]))


def test_a_crank_s_table_sums_to_its_work():
    table = table_of(sample("compressor"), "crank_B")
    work = np.trapezoid(column(table, 6), np.radians(column(table, 0)))
    assert work == pytest.approx(241.6, rel=0.006)


def test_page_one_gives_each_margin_and_the_design():
    report = report_of(sample("press_dossier").calculation)
    lines = {SAY(row.name): row.lines for row in report.check_rows}
    assert report.status == "pass"
    assert [SAY(line.limit) for line in lines["Motor"]] == ["98.11 N·m", "219.8 N·m"]
    assert SAY(lines["Transmission"][0].used) == "78 %"  # about 19.5 of 25 kN·m
    design = {row.name: SAY(row.value) for row in report.key_results if row.is_design}
    assert (design["rim_width"], design["rim_thickness"]) == ("165 mm", "85 mm")


@pytest.mark.parametrize(
    ("more", "status"),
    [("", "pass"), ("motor: {rating: 1 kW}", "fail"), ("motor: {}", "not_assessed")],
)
def test_the_overall_result_passes_only_if_every_check_does(more, status):
    result = solve(ARM.replace("1/30", "1/10") + more)
    assert report_of(result.calculation).status == status


def test_a_meaningless_irregularity_is_not_headlined():
    report = report_of(solve(ARM.replace("150 rad/s", "30 rad/s")).calculation)
    bare = next(row for row in report.key_results if row.name == "irregularity_bare")
    assert SAY(bare.value) == "not applicable"
    assert any(isinstance(b, Paragraph) and b.about == "δ_0" for b in blocks_of(report))


def test_an_irregularity_beyond_tredgold_s_range_is_marked():
    # With no flywheel, 1178 J ÷ (0.25 kg·m² × (150 rad/s)²) is 0.209.
    rows = {row.name: row for row in report_of(solve(ARM).calculation).key_results}
    assert SAY(rows["irregularity_bare"].also) == "only indicative"
    assert "indicative" not in SAY(rows["irregularity"].also)


def test_a_hoist_says_what_it_leaves_out():
    hoist, lift = (SAY(report_of(sample(n).calculation).omissions[0]) for n in ("hoist", "lift"))
    assert all(words in hoist for words in ("lowering", "empty", "brake", "rope"))
    assert "rope" in lift and not any(
        words in lift for words in ("lowering", "empty", "the brake;")
    )
    assert sample("hoist")["linear_speed"] == pytest.approx(1450 * math.pi / 900 * 0.2)
    power = sample("hoist")["acceleration_torque"] * 1450 * math.pi / 30
    assert sample("hoist")["acceleration_power"] == pytest.approx(power)


@pytest.mark.slow
def test_the_phase_between_geared_machines_is_studied():
    page = re.sub("<.*?>", " ", sample("gruppo_motopompa").to_html("en"))
    section = page.split("The effect of a shaft")[1][:900]
    low, high = (float(re.search(rf"{n}\s+\S+\s+(\d+)", section)[1]) for n in ("assumed", "worst"))
    assert (low, high) == pytest.approx((1130, 1264), rel=0.02)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        (
            "lift",
            ("holding the load at rest", "any limit on a transient", "stops in any direction"),
        ),
        ("compressor", ("heating during a start", "unloads the start")),
    ],
)
def test_page_one_owns_up_to_what_a_pass_does_not_cover(name, words):
    found = sample(name).calculation
    said = " ".join(map(SAY, omissions(found)))
    assert all(phrase in said for phrase in words)
