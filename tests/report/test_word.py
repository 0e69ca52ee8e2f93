"""Word files: valid, whole, editable, and with no equation cut off."""

import io
import math
import os
import re
import shutil
import subprocess
import sys
import uuid
import zipfile
from functools import cache

import docx
import pypdf
import pytest
from helpers import ARM, ROOT, SAMPLES, calculated, solve, stem
from lxml import etree
from PIL import Image

import reportgen
from reportgen.look import Look
from reportgen.messages.phrases import Amount
from reportgen.messages.wording import Wording
from reportgen.outputs.fonts import SANS, SANS_BOLD
from reportgen.outputs.typescript import runs as r
from reportgen.outputs.typescript.parts import Cell, Grid, Row
from reportgen.outputs.word import body
from reportgen.outputs.word.breaking import lines_of, wrapped
from reportgen.outputs.word.columns import Ruler
from reportgen.outputs.word.measuring import em_of
from reportgen.reports.documents import document_of, record_of
from reportgen.reports.rendering import Choices, prepare
from reportgen.worksheet.values import Step

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
}
INPUTS = ROOT / "sample_inputs"
EQUATIONS = "//w:tbl[w:tblPr/w:tblStyle/@w:val='EquationTable']"
SHORT = """\
speed: 100 rad/s
flywheel: {energy_fluctuation: 1 kJ, irregularity: 0.02}
"""
TERMS = " + ".join(f"{n}.234 * a * b" for n in range(1, 9))
LONG = f"""{SHORT}steps:
  - {{name: a, value: 1234.5 N}}
  - {{name: b, value: 0.0456 m, symbol: 'b_"}}%\\'}}
  - {{name: s_1, formula: "{TERMS}", unit: N m}}
  - {{name: s_2, formula: "({TERMS}) / b", unit: N}}
  - {{name: s_3, formula: "a / ({TERMS})"}}
  - {{name: s_4, formula: "sqrt(({TERMS}) / (a * b))"}}
  - {{name: a_very_long_name_of_a_quantity, formula: "({TERMS})^2 / a", unit: N m^2}}
"""


@pytest.fixture
def undrawn(monkeypatch):
    """Blank figures, since drawing takes most of the time."""
    blank = io.BytesIO()
    Image.new("1", (1300, 500), 1).save(blank, "PNG")
    monkeypatch.setattr(body, "draw_png", lambda *_: blank.getvalue())


def word_of(result, language=None):
    [content] = prepare(result, ROOT / "unwritten", Choices(["docx"], language)).contents.values()
    return content


@cache
def arm():
    return word_of(calculated(INPUTS / "geared_arm.yaml"))


def part(content, name="document"):
    return etree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read(f"word/{name}.xml"))


def find(element, path):
    return element.xpath(path, namespaces=NAMESPACES)


def text_of(element):
    return "".join(find(element, ".//w:t/text() | .//m:t/text()"))


def squeezed(text):
    """Text as any typesetting leaves it: without spaces, and with exponents on the line."""
    lowered = text.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789"))
    return re.sub(r"[\s\u200b\u200c]", "", lowered)


def results_of(result, language):
    """Each step's result in SI, from the document and not from the typescript."""
    report = document_of(result, record_of(result, language))
    say = Wording(language, display=report.page.display.in_si())
    steps = [b for chapter in report.chapters for b in chapter.blocks if isinstance(b, Step)]
    amounts = (say(Amount(step.symbol.value, step.symbol.kind)) for step in steps)
    return [squeezed(re.sub(r"(?<=\d)e(?=[-−\d])", "×10", a).replace("-", "−")) for a in amounts]


def faults(content, folder):
    from openxml_audit import OpenXmlValidator

    (folder / "audited.docx").write_bytes(content)
    return [str(error) for error in OpenXmlValidator().validate(folder / "audited.docx").errors]


@pytest.mark.parametrize(
    "spec",
    [p if p.stem == "geared_arm" else pytest.param(p, marks=pytest.mark.slow) for p in SAMPLES],
    ids=stem,
)
def test_every_step_has_its_result_and_every_reference_its_number(spec, undrawn):
    result, language = calculated(spec), "it" if SAMPLES.index(spec) % 2 else "en"
    document = part(word_of(result, language))
    tables, expected = find(document, EQUATIONS), results_of(result, language)
    assert len(tables) == len(expected) > 0
    for number, (table, value) in enumerate(zip(tables, expected, strict=True), 1):
        marked = find(table, ".//m:r[w:rPr/w:rStyle/@w:val='Result']/m:t/text()")
        assert squeezed("".join(marked)) == value
        assert text_of(find(table, "w:tr/w:tc")[-1]) == f"({number})"
    names = find(document, "//w:bookmarkStart/@w:name")
    assert len(names) == len(set(names))
    for code in find(document, "//w:instrText[starts-with(., ' REF')]"):
        [start] = find(document, f"//w:bookmarkStart[@w:name='{code.text.split()[1]}']")
        if r"\r" in code.text:
            [own] = find(start, "../w:pPr/w:numPr/w:numId/@w:val")
            before = f"../preceding-sibling::w:p[w:pPr/w:numPr/w:numId/@w:val={own}]"
            updated = str(len(find(start, before)) + 1)
        else:
            inside = find(start, "following-sibling::w:r[following-sibling::w:bookmarkEnd]")
            updated = "".join(map(text_of, inside))
        assert text_of(code.getparent().getnext().getnext()) == updated


def test_styles_are_real_and_the_contents_are_filled():
    opened, document = docx.Document(io.BytesIO(arm())), part(arm())
    styled = {}
    for paragraph in opened.paragraphs:
        styled.setdefault(paragraph.style.name, []).append(paragraph.text)
    assert styled["Title"] == ["Arm driven through a reducer"] == [opened.core_properties.title]
    assert styled["toc 1"] == [f"{n}\t{t}" for n, t in enumerate(styled["Heading 1"], 1)]
    assert styled["Caption"][0].startswith("Figure 1 ")
    assert len(
        find(document, "//w:instrText[contains(., 'SEQ Table') or contains(., 'SEQ Figure')]")
    ) == len(styled["Caption"])
    assert set(find(document, "//w:hyperlink/@w:anchor")) <= set(find(document, "//@w:name"))
    used = find(document, "(//w:pStyle | //w:rStyle | //w:tblStyle)/@w:val")
    assert set(used) <= set(find(part(arm(), "styles"), "//@w:styleId"))
    assert find(part(arm(), "footer2"), "//w:instrText/text()") == [" PAGE ", " NUMPAGES "]


def test_tables_repeat_their_heads_and_fill_the_text_width():
    tables = find(part(arm()), "//w:tbl[w:tblPr/w:tblStyle/@w:val='ReportTable']")
    assert tables
    for table in tables:
        assert find(table, "w:tr[1]/w:trPr/w:tblHeader")
        assert find(table, "sum(w:tblGrid/w:gridCol/@w:w)") == pytest.approx(
            166 / 25.4 * 1440, abs=5
        )


def test_a_wide_table_shrinks_its_text_before_it_breaks_a_number():
    row = Row((Cell(("1234567.8",)),) * 10)
    columns = Ruler(Look()).columns([Grid("wide", (), (row,))], 460)
    assert columns.size < 8.5
    assert min(columns.widths) > (8 * 0.556 + 0.278) * columns.size + 8  # Arial's figures


def test_figures_are_sharp_and_have_alt_text():
    shapes = docx.Document(io.BytesIO(arm())).inline_shapes
    package = zipfile.ZipFile(io.BytesIO(arm()))
    pictures = [Image.open(package.open(n)) for n in package.namelist() if "media" in n]
    assert len(shapes) == len(pictures) > 2
    for shape, picture in zip(shapes, pictures, strict=True):
        assert picture.format == "PNG"
        assert picture.width / shape.width.inches == pytest.approx(200, abs=1)
    assert all(find(part(arm()), "//wp:docPr/@descr"))


def evaluated(runs):
    """Read a formula as a person would, from left to right."""

    def source(run):
        match run:
            case r.Operator(sign):
                return {"+": "+", "−": "-", "·": "*"}[sign]
            case r.Fraction(top, bottom):
                return f"(({joined(top)})/({joined(bottom)}))"
            case r.Root(inner):
                return f"sqrt({joined(inner)})"
            case r.Raised(base, exponent):
                return f"{joined(base)}**({joined(exponent)})"
            case r.Bracketed(inner):
                return f"({joined(inner)})"
        return run.replace("^", "**")

    def joined(runs):
        return "".join(map(source, runs))

    return eval(joined(runs), {"sqrt": math.sqrt})


PLUS, MINUS, TIMES = r.Operator("+"), r.Operator("−"), r.Operator("·")
SUM = ("9.75", *(run for n in range(14) for run in ((PLUS, MINUS)[n % 2], f"0.{n}1", TIMES, "1.5")))
PRODUCT = ("1.25", *(TIMES, "1.0625") * 20)


@pytest.mark.parametrize("room", [9, 16, 31])
@pytest.mark.parametrize(
    "formula",
    [
        SUM,
        PRODUCT,
        ("3", MINUS, "2", TIMES, r.Bracketed(SUM)),
        ("3", MINUS, r.Fraction(SUM, ("7", PLUS, "2")), TIMES, "5"),
        (r.Fraction(("7", PLUS, "2"), PRODUCT), TIMES, "5"),
        (r.Fraction(SUM, (r.Fraction(PRODUCT, SUM),)),),
        ("2", TIMES, r.Root((r.Fraction(SUM, ("3",)),))),
        (r.Raised((r.Bracketed(SUM),), ("3",)), PLUS, r.Raised(("2",), SUM)),
    ],
)
def test_a_broken_formula_fits_and_keeps_its_value(formula, room):
    lines = wrapped(formula, room)
    assert len(lines) > 1
    assert max(map(em_of, lines)) <= room
    assert evaluated(sum(lines, ())) == pytest.approx(evaluated(formula), rel=1e-12)


def test_lines_break_at_equals_signs_before_they_break_a_side():
    side = ("1234.5", PLUS, "6789.5")
    lines = lines_of([side, side, ("8024",)], 12)
    assert [(line.carried, line.sides) for line in lines] == [
        ((), (side,)),
        ((), (side, ("8024",))),
    ]


def test_a_users_text_stays_text(undrawn):
    words = "<w:b/> & {{ 7*7 }} ]]> " + "long " * 60
    document = f'document: {{prepared_by: "A\\x0bB", assumptions: ["{words}\\x01end"]}}\n'
    content = word_of(solve(f'title: "{words.strip()}"\n{document}{SHORT}'))
    opened = docx.Document(io.BytesIO(content))
    assert {words.strip(), f"{words} end"} <= {paragraph.text for paragraph in opened.paragraphs}
    assert opened.core_properties.author == "A B"


@pytest.fixture
def house(write):
    for path in (SANS, SANS_BOLD, INPUTS / "press_logo.svg"):
        write(path.read_bytes(), path.name)
    display = f"{{paper: letter, colour: '#8a1538', font: [{SANS.name}, {SANS_BOLD.name}]}}"
    return reportgen.calculate(
        write(f"display: {display}\ndocument: {{logo: press_logo.svg}}\n{LONG}")
    )


def test_paper_language_colour_font_and_logo(house, undrawn):
    content = word_of(house, "it")
    opened = docx.Document(io.BytesIO(content))
    section, heading = opened.sections[0], opened.styles["Heading 1"].font
    assert (section.page_width.inches, section.page_height.inches) == (8.5, 11)
    assert docx.Document(io.BytesIO(arm())).sections[0].page_height.mm == pytest.approx(
        297, abs=0.1
    )
    assert (heading.name, str(heading.color.rgb)) == ("Source Sans Pro", "8A1538")
    assert find(part(content, "styles"), "//w:lang/@w:val") == ["it-IT"]
    assert find(part(content), "//wp:anchor/wp:docPr/@descr") == ["Logo"]
    [key] = find(part(content, "fontTable"), "//w:embedRegular/@w:fontKey")
    masked = zipfile.ZipFile(io.BytesIO(content)).read("word/fonts/font1.odttf")
    start = bytes(byte ^ uuid.UUID(key).bytes[15 - i % 16] for i, byte in enumerate(masked[:32]))
    assert start + masked[32:] == SANS.read_bytes()


def test_an_svg_logo_without_typst_is_left_out_with_a_warning(
    house, undrawn, tmp_path, monkeypatch
):
    monkeypatch.setitem(sys.modules, "typst", None)
    with pytest.warns(UserWarning, match="has no logo.*typst"):
        written = reportgen.render(house, tmp_path, formats="docx")
    assert not find(part(written["docx"].read_bytes()), "//wp:anchor")


def test_an_svg_logo_is_drawn_without_its_links_to_other_files(write, undrawn, tmp_path):
    inside = '<rect width="9" height="9"/><image href="lost.png" width="9" height="9"/>'
    write(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{inside}</svg>', "logo.svg"
    )
    result = reportgen.calculate(write(f"document: {{logo: logo.svg}}\n{SHORT}"))
    written = reportgen.render(result, tmp_path, formats="docx")
    assert find(part(written["docx"].read_bytes()), "//wp:anchor")


def test_an_svg_logo_that_cannot_be_drawn_gives_a_warning(write, undrawn, tmp_path):
    write('<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0"/>', "logo.svg")
    result = reportgen.calculate(write(f"document: {{logo: logo.svg}}\n{SHORT}"))
    with pytest.warns(UserWarning, match="could not be drawn"):
        reportgen.render(result, tmp_path, formats="docx")


def test_an_edited_file_is_overwritten_only_with_force(run, write, undrawn, tmp_path):
    build = ("build", write(SHORT), "-o", tmp_path / "out", "--format", "docx")
    assert run(*build).exit_code == run(*build).exit_code == 0
    [path] = (tmp_path / "out").iterdir()
    ours = path.read_bytes()
    docx.Document().save(path)
    theirs, refused = path.read_bytes(), run(*build)
    assert (refused.exit_code, path.read_bytes()) == (2, theirs)
    assert "--force" in refused.output
    assert (run(*build, "--force").exit_code, path.read_bytes()) == (0, ours)


@pytest.mark.slow
def test_another_process_writes_the_same_bytes(tmp_path):
    command = ["-m", "reportgen", "build", INPUTS / "geared_arm.yaml", "-o", tmp_path]
    subprocess.run([sys.executable, *command, "--format", "docx"], check=True, cwd=ROOT)
    assert (tmp_path / "geared_arm.docx").read_bytes() == arm()


@pytest.mark.slow
def test_the_files_are_valid(house, tmp_path):
    dossier = word_of(calculated(INPUTS / "press_dossier.yaml"), "it")
    for content in (
        arm(),
        dossier,
        word_of(house),
        word_of(solve(ARM + "display: {detail: brief}")),
    ):
        assert faults(content, tmp_path) == []


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("soffice") or os.getenv("CI")), reason="needs LibreOffice")
def test_every_result_survives_libreoffice(undrawn, tmp_path):
    cases = {
        "compressor": (calculated(INPUTS / "compressor.yaml"), "it"),
        "long": (solve(LONG), "en"),
    }
    for name, (result, language) in cases.items():
        (tmp_path / f"{name}.docx").write_bytes(word_of(result, language))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", *tmp_path.glob("*.docx")]
    subprocess.run(command, check=True, cwd=tmp_path, timeout=300)
    for name, (result, language) in cases.items():
        pages = pypdf.PdfReader(tmp_path / f"{name}.pdf").pages
        printed = squeezed("".join(page.extract_text() for page in pages))
        assert "¿" not in printed  # LibreOffice's mark for a formula that it cannot read
        for number, value in enumerate(results_of(result, language), 1):
            assert re.search(rf"={re.escape(value)}(=[^=]{{1,30}}){{0,2}}\({number}\)", printed)
