"""Question sheets, solved as a student would: from their printed words alone."""

import html
import math
import re
import shutil

import pytest
from helpers import ROOT, SAMPLES, solve, stem

import reportgen
from reportgen.document.blocks import Figure, numbered
from reportgen.homework.exercise import Exercise
from reportgen.homework.paper.values import of_typed
from reportgen.homework.sheets import question_sheet
from reportgen.homework.teaching import assign
from reportgen.messages.wording import Wording
from reportgen.outputs.html.page import render_handouts
from reportgen.outputs.html.typesetting import as_html
from reportgen.outputs.typescript.lettering import Lettering
from reportgen.spec.source import Native
from reportgen.topics.assembly import page_of

PI, RPM = math.pi, math.pi / 30
HOMEWORK = (ROOT / "sample_inputs" / "homework.yaml").read_text("utf-8")
PRESS = """
shafts:
  motor: {speed: 960 rpm}
  crank: {driven_by: motor, teeth: [20, 160], efficiency: 0.9}
drivers: [{inertia: {shape: disc, mass: 12 kg, diameter: 200 mm}}]
loads: [{shaft: crank, press: {energy: 3 kJ, angle: 45 deg}}]
flywheel: {application: pump, rim: {material: cast_iron, mean_diameter: 0.6 m}}
display: {digits: 2}
exercise:
  vary:
    energy: {from: 2 kJ, to: 4 kJ, step: 0.125 kJ}
    shape: [disc, ring]
    material: [ghisa, steel]
    application: [pump, press]
  ask: [flywheel_inertia, rim_thickness, speed_max]
"""
ENGINE = """
speed: 300 rpm
drivers: [{torque: {strokes: {work_ratio: 3}, mean_power: 20 kW}}]
flywheel: {irregularity: ±2 %}
exercise:
  vary: {work_ratio: [3, 3.5], mean_power: {from: 10 kW, to: 30 kW}}
  ask: [flywheel_inertia]
"""
AREAS = """
speed: {min: 594 rpm, max: 606 rpm}
drivers:
  - torque: {areas: [310, -205, 220, -325], unit: mm^2, torque_scale: 50 N m/mm, angle_scale: 3 deg/mm}
exercise:
  vary: {torque_scale: {from: 40 N m/mm, to: 90 N m/mm}}
  ask: [flywheel_inertia]
"""
HOIST = """
shafts: {motor: {speed: 1450 rpm}, drum: {driven_by: motor, ratio: 30, efficiency: 85 %}}
loads: [{shaft: drum, linear: {mass: 1100 kg, radius: 200 mm}}]
exercise:
  statement: |
    A motor at {motor.speed} lifts { mass } through a reduction of {shafts.drum.ratio}.

    Neglect the rope.
  vary: {mass: {from: 500 kg, to: 1500 kg}, ratio: [25, 31.5]}
  ask: [motor_power]
"""
TABLE = """
speed: 20 rad/s
loads: [{torque: {points: [[0 deg, 0 kN m], [90 deg, 500 N m], [180 deg, 0.2 kN m]], period: 360 deg}}]
exercise:
  vary: {"points[2][2]": {from: 300 N m, to: 900 N m}}
  ask: [motor_power]
"""


def set_out(spec, count=1):
    return assign(Exercise(solve(spec).calculation), count, None, None)


def words_of(markup):
    text = re.sub("</?(i|b|sub|sup|span|a)\\b[^>]*>", "", markup)
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", text)).split())


def printed(assignment, number=1, language="en"):
    variant = assignment.variants[number]
    sheet = question_sheet(variant, assignment.questions[number], number)
    page = render_handouts([sheet], language, page_of(variant.spec))
    return words_of(page.partition("<main>")[2])


def read(text, pattern):
    """The numbers that stand at each # of a pattern."""
    found = re.search(pattern.replace("#", r"(−?\d+(?:[.,]\d+)?)"), text)
    assert found, (pattern, text)
    numbers = [float(n.replace(",", ".").replace("−", "-")) for n in found.groups()]
    return numbers if len(numbers) > 1 else numbers[0]


def arm(speed, ratio, percent, rotor, torque, angle, inertia, one_in):
    own, share = rotor + inertia / ratio**2, angle / 360
    energy = torque * 2 * PI * share * (1 - share)
    power = torque * share * speed * RPM / ratio / (percent / 100)
    return [own, energy, energy * one_in / (speed * RPM) ** 2 - own, power]


def arm_in_english(text):
    assert "Neglect the losses in the energy fluctuation and the flywheel" in text
    drive = read(text, "“motor” is # rpm.*ratio of #.*efficiency of # %.*?inertia of # kg·m²")
    load = read(text, "# N·m from 0° to #° and 0 N·m from .*? to 360°.*inertia of # kg·m².*1/#")
    return arm(*drive, *load)


def arm_in_italian(text):
    assert "Si trascurino le perdite" in text and not re.search(r"\d\.\d", text)
    drive = read(text, "media di # giri/min.*rapporto #.*rendimento # %.*?pari a # kg·m²")
    return arm(*drive, *read(text, "# N·m da 0° a #° e 0 N·m.*pari a # kg·m².*1/#"))


def press(text):
    assert "one working stroke in each turn" in text and "thin ring" in text
    speed, efficiency = read(text, "is # rpm") * RPM, read(text, "efficiency of #")
    work, angle = read(text, "does # kJ of work.*during #°")
    mass, diameter = read(text, r"Mass \S+ # kg"), read(text, r"Diameter \S+ # mm") / 1000
    rotor = mass * diameter**2 / {"Disc": 8, "Thin": 4}[re.search(r"Shape (\w+)", text)[1]]
    swing = 1 / read(text, "not exceed 1/#")
    wheel = 1000 * work * (1 - angle / 360) / efficiency / swing / speed**2 - rotor
    ring, density = read(text, r"Mean diameter\D+# m"), read(text, r"Density \S+ # kg/m³")
    section = wheel / (ring / 2) ** 2 / density / (PI * ring)
    return [wheel, math.sqrt(section / read(text, r"÷ thickness \S+ #")), speed * (1 + swing / 2)]


def engine(text):
    speed, cycle, ratio, power, swing = read(text, "# rpm.*lasts #°.*does # times.*of # kW.*±# %")
    work = 1000 * power * math.radians(cycle) / (speed * RPM)
    expansion = work * ratio / (ratio - 1)
    excess = expansion * (1 - (work / math.radians(cycle)) / (2 * expansion / PI)) ** 2
    return [excess / (2 * swing / 100) / (speed * RPM) ** 2]


def areas(text):
    low, high = (speed * RPM for speed in read(text, "between # rpm and # rpm"))
    loops = read(text, "in order: # mm²; # mm²; # mm²; # mm²")
    levels = [sum(loops[:n]) for n in range(5)]
    scale = read(text, "# N·m/mm") * math.radians(read(text, "# °/mm"))
    return [2 * (max(levels) - min(levels)) * scale / (high**2 - low**2)]


def hoist(text):
    speed, mass, ratio = read(text, "A motor at # rpm lifts # kg through a reduction of #")
    assert text.count(" kg") == 1 and "vertically" in text
    force, radius = mass * read(text, "gravity g # m/s²"), read(text, "# mm") / 1000
    return [force * radius * speed * RPM / ratio / (read(text, r"Efficiency.*? # %") / 100)]


def table(text):
    a, b, c, d, e, f = read(text, r"Angle \[°\] Torque \[kN·m\] # # # # # #")
    end = read(text, "every #°")
    area = ((b + d) * (c - a) + (d + f) * (e - c) + (f + b) * (end - e)) / 2
    return [1000 * area / end * read(text, "# rad/s")]


@pytest.mark.parametrize(
    ("spec", "language", "student"),
    [
        (HOMEWORK, "en", arm_in_english),
        (HOMEWORK, "it", arm_in_italian),
        (PRESS, "en", press),
        (ENGINE, "en", engine),
        (AREAS, "en", areas),
        (HOIST, "en", hoist),
        (TABLE, "en", table),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_each_sheet_is_solved_from_its_printed_data(spec, language, student):
    assignment = set_out(spec, 4 if spec is PRESS else 2)
    assert not assignment.warnings
    for number, variant in assignment.variants.items():
        text = printed(assignment, number, language)
        right = [variant.calculation.values[name] for name in variant.spec.model.exercise.ask]
        assert student(text) == pytest.approx(right, rel=1e-6)
        assert not re.search(r"pump|ghisa|steel|default|° .impli|[Ss]eed|seme|\^|deg\b|[{}]", text)
        assert not any(Wording(language).number(value) in text.split() for value in right)
        assert spec is HOIST or re.search("Figur[ea] . (Torque|Coppia) (of|di)", text)


@pytest.mark.slow
@pytest.mark.parametrize("sample", [p for p in SAMPLES if p.stem != "homework"], ids=stem)
def test_any_sample_can_be_set_in_both_languages(sample, tmp_path):
    shutil.copytree(sample.parent, tmp_path, dirs_exist_ok=True)
    first = next(iter(reportgen.calculate(sample).calculation.results))
    path = tmp_path / sample.name
    path.write_text(f"{path.read_text('utf-8')}\nexercise: {{vary: {{}}, ask: [{first}]}}", "utf-8")
    assignment = assign(Exercise(reportgen.calculate(path).calculation), 1, None, None)
    blocks = assignment.questions[1].blocks
    phrases = [getattr(b, "text", None) or b.caption for b in blocks]
    phrases += [cell for b in blocks for row in getattr(b, "rows", ()) for cell in row]
    for language in ("en", "it"):
        say = Lettering(Wording(language, numbered(blocks)))
        text = words_of(" ".join(as_html(say(phrase)) for phrase in phrases))
        assert not re.search(r"\^|\d deg\b|default|predefinito|° .impli|cast_iron|steel", text)


@pytest.mark.parametrize(
    ("typed", "decimal", "english", "italian"),
    [
        ("0.8 kg m^2", None, "0.8 kg·m²", "0,8 kg·m²"),
        ("1.500 giri/min", "comma", "1500 rpm", "1500 giri/min"),
        (Native("1.125 kN m"), "comma", "1.125 kN·m", "1,125 kN·m"),
        ("-30 gradi", None, "−30°", "−30°"),
        ("+/-1.5 %", None, "±1.5 %", "±1,5 %"),
        ("12 holes per minute", None, "12 holes per minute", "12 holes per minute"),
        ("1450 min^-1", None, "1450 min⁻¹", "1450 min⁻¹"),
        ("22/7", None, "22/7", "22/7"),
        ("1 in 4", None, "1 in 4", "1 in 4"),
    ],
)
def test_values_are_typeset_in_the_reader_s_language(typed, decimal, english, italian):
    said = [" ".join(Wording(code)(of_typed(typed, decimal)).split()) for code in ("en", "it")]
    assert said == [english, italian]


@pytest.mark.slow
def test_a_character_that_no_font_has_is_warned_of_once(run, write, tmp_path):
    spec = write(HOIST.replace("Neglect the rope.", "Neglect the \U0002fffd."))
    outcome = run("exercises", spec, "-n", 2, "--format", "pdf", "-o", tmp_path)
    assert outcome.exit_code == 0
    assert outcome.stderr.count("No font has [U+2FFFD]") == 1


def test_braces_that_name_no_input_stay_and_are_warned_of(run, write, tmp_path):
    statement = "Find J_{tot} at {sped}, in {1, 2} or } {, with {{ratio}} <b>{efficiency}</b>."
    spec = HOIST.replace("Neglect the rope.", statement)
    assert statement.replace("{{ratio}}", "{ratio}").replace("{efficiency}", "85 %") in printed(
        set_out(spec)
    )
    outcome = run("exercises", write(spec), "-n", 2, "--format", "moodle", "-o", tmp_path)
    warnings = outcome.stderr.splitlines()
    assert outcome.exit_code == 0 and len(warnings) == 2
    assert "spec.yaml" in warnings[1] and "line 5, {sped}" in warnings[1]


@pytest.mark.parametrize("statement", ["", "The ratio is {ratio}; the peak {steps[1][2]}."])
@pytest.mark.parametrize(
    ("unknown", "between", "hidden"),
    [("ratio", "[2, 20]", "7.37"), ('"steps[1][2]"', "[100 N m, 2000 N m]", "678")],
)
def test_an_input_to_be_found_is_neither_printed_nor_drawn(statement, unknown, between, hidden):
    # The mean torque is a quarter of the peak over the ratio: 1000/4/7.37 and 678.4/4/5.
    assignment = set_out(f"""
    shafts: {{motor: {{speed: 900 rpm}}, arm: {{driven_by: motor, ratio: 5}}}}
    loads: [{{shaft: arm, torque: {{steps: [[0 deg, 1000 N m], [90 deg, 0 N m]]}}}}]
    solve: {{for: {unknown}, between: {between}, so_that: {{motor_torque: 33.92 N m}}}}
    exercise: {{vary: {{speed: [900 rpm]}}, ask: [solved], statement: "{statement}"}}
    """)
    assert hidden in f"{assignment.variants[1].calculation.values['solved']}"
    assert hidden not in printed(assignment) and not assignment.warnings
    figures = [b.drawing for b in assignment.questions[1].blocks if isinstance(b, Figure)]
    assert len(figures) == (2 if unknown == "ratio" else 1)
    assert not any(a.notes or (a.coupling and a.coupling.lines) for a in figures[0].axles)


def test_the_teacher_is_told_of_an_answer_among_the_data_and_of_a_long_table():
    values = ", ".join(str(n % 7) for n in range(90))
    assignment = set_out(f"""
    speed: 20 rad/s
    loads: [{{torque: {{values: [{values}], step: 4 deg, unit: N m}}}}]
    exercise: {{vary: {{speed: [10 rad/s, 20 rad/s]}}, ask: [mean_speed, motor_power]}}
    """)
    table, answer = map(Wording("en"), assignment.warnings)
    assert "90 rows" in table and "“mean_speed” is one of the data" in answer
