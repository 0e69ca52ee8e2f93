import base64
import io
import logging
import multiprocessing
import re
import sys

import pypdf
import pytest
import yaml
from helpers import ARM, SAMPLES
from PIL import Image

import reportgen
from reportgen.look import Look
from reportgen.outputs.fonts import FALLBACK
from reportgen.outputs.pdf.printing import print_report
from reportgen.outputs.pdf.with_weasyprint import print_html
from reportgen.reports.documents import document_of, record_of

VARIED = ("geared_arm", "gruppo_motopompa", "compressor", "short_calculations", "press_dossier")


both_engines = pytest.mark.parametrize("engine", ["typst", "weasyprint"])


def read(result, engine, language="en"):
    report = document_of(result, record_of(result, language))
    return pypdf.PdfReader(io.BytesIO(print_report(report, language, engine).content))


def squeezed(text):
    return re.sub(r"\s", "", text)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "engine"), [*((name, "typst") for name in VARIED), ("geared_arm", "weasyprint")]
)
def test_pages(name, engine):
    result = reportgen.calculate(SAMPLES[0].with_stem(name))
    pdf, document = read(result, engine), result.spec.model.document
    pages = [squeezed(page.extract_text()) for page in pdf.pages]
    for number, (page, text) in enumerate(zip(pdf.pages, pages, strict=True), 1):
        assert f"Page{number}of{len(pages)}" in text
        assert not document or f"Doc.{document.number}·Rev.{document.revision}" in text
        assert f"reportgen{reportgen.__version__}" in text
        assert len(text) > 500, f"page {number} is nearly empty"
        assert not page.images, "figures are vector"
    chapters = [
        mark for mark in pdf.outline if not isinstance(mark, list) and mark.title[0].isdigit()
    ]
    assert len(chapters) >= 4
    for mark in chapters:
        page = pdf.get_destination_page_number(mark) + 1
        assert re.search(rf"{squeezed(mark.title)}\.*{page}", pages[0] + pages[1])


@pytest.mark.slow
@both_engines
def test_numbers_are_searchable(engine):
    text = squeezed(
        "".join(
            p.extract_text()
            for p in read(reportgen.calculate(SAMPLES[0].with_stem("geared_arm")), engine).pages
        )
    )
    for number in ("1178J", "1.321kg·m2", "1.4954kg·m2", "4.167kW", "27.78N·m"):
        assert number in text


@pytest.mark.slow
@both_engines
def test_a_users_text_stays_text(engine):
    hostile = '</style><img src="file:///x"> {{ 7*7 }} $x$ \\ " #panic()'
    spec = yaml.safe_load(ARM) | {"title": hostile, "document": {"number": hostile}}
    spec["loads"][0]["name"] = hostile
    result = reportgen.calculate(spec)
    assert '<img src="file' not in result.to_html() and result.to_html().count("</style>") == 1
    assert all(
        squeezed(hostile) in squeezed(page.extract_text()) for page in read(result, engine).pages
    )


@pytest.mark.slow
@both_engines
def test_a_character_that_no_font_has_is_printed_as_its_code(tmp_path, caplog, engine):
    caplog.set_level(logging.CRITICAL, "weasyprint")
    spec = {
        "title": "Pump \U0002fffd",
        "loads": [{"name": "in a figure \U0002fffd", "torque": "1 N m"}],
    }
    with pytest.warns(UserWarning, match="No font has"):
        path = reportgen.render(reportgen.calculate(spec), tmp_path, formats="pdf", engine=engine)[
            "pdf"
        ]
    assert "[U+2FFFD]" in squeezed(pypdf.PdfReader(path).pages[0].extract_text())


@pytest.mark.slow
def test_a_space_that_overflows_leaves_no_word_alone_on_a_line():
    words = "So the work of one period is the sum of the rectangles in Table"
    lines = (
        f'<p style="width:{width}px">{words} <a href="#a">2</a>.</p>' for width in range(330, 560)
    )
    pages = pypdf.PdfReader(io.BytesIO(print_html("".join(lines)).content)).pages
    assert "So" not in [line.strip() for page in pages for line in page.extract_text().split("\n")]


def built(folder, engine="typst", **spec):
    result = reportgen.calculate(yaml.safe_load(ARM) | spec)
    return reportgen.render(result, folder, detail="brief", engine=engine)


def pieces_of_text(page):
    """Return where each piece of text on a page starts, in points from the left, and its words."""
    found = []
    page.extract_text(
        visitor_text=lambda text, cm, tm, *_: found.append((tm[4] * cm[0] + cm[4], text))
    )
    return [(x, text) for x, text in found if text.strip()]


@pytest.mark.slow
def test_a_long_formula_and_a_long_word_stay_on_the_page(tmp_path):
    terms = " + ".join(f"a * a / {n}" for n in range(1, 15))
    steps = [{"name": "a", "value": "3.123 m"}, {"name": "c", "formula": f"sqrt({terms})"}]
    pdf = pypdf.PdfReader(built(tmp_path, title="W" * 80, steps=steps)["pdf"])
    assert all(x < 545 for page in pdf.pages for x, _ in pieces_of_text(page))
    assert sum("W" * 8 in line for line in pdf.pages[0].extract_text().split("\n")) >= 3
    # 3.123 times the root of the 14th harmonic number, 3.25156.
    assert "=5.631m" in squeezed("".join(page.extract_text() for page in pdf.pages))


@pytest.mark.slow
def test_figures_have_alt_text_and_the_bytes_repeat(tmp_path):
    first, second = (built(tmp_path / name)["pdf"] for name in "ab")
    assert first.read_bytes() == second.read_bytes()
    pending, described = [pypdf.PdfReader(first).root_object["/StructTreeRoot"]], []
    while pending:
        node = pending.pop().get_object()
        if isinstance(node, list):
            pending += node
        elif isinstance(node, dict):
            described += [node["/Alt"]] if node.get("/S") == "/Figure" else []
            pending += [node["/K"]] if "/K" in node else []
    assert len(described) == first.with_suffix(".html").read_text("utf-8").count("<figure")
    assert described and all(len(text) > 20 for text in described)


@pytest.mark.slow
@both_engines
def test_a_house_colour_and_font_reach_pages_and_figures(tmp_path, engine):
    font = FALLBACK.with_name("DejaVuSerif.ttf")
    paths = built(tmp_path, engine, display={"colour": "#ff0000", "font": str(font)})
    html, pdf = paths["html"].read_text("utf-8"), pypdf.PdfReader(paths["pdf"])
    figure = base64.b64decode(re.findall(r"svg\+xml;base64,([\w+/=]+)", html)[0]).decode()
    assert "--house: #ff0000" in html and "#ff0000" in figure and "#174a7c" not in figure
    assert 'font-family: "Report House"; font-weight: 400' in html
    assert re.search(rb"\b1 0 0 (rg|scn)", pdf.pages[0].get_contents().get_data())
    names = [str(f.get_object()["/BaseFont"]) for f in pdf.pages[0]["/Resources"]["/Font"].values()]
    assert any("DejaVuSerif" in name or "House" in name for name in names)
    assert pdf.attachments["DejaVuSerif.ttf"] == [font.read_bytes()]


@pytest.mark.parametrize(
    ("display", "said"),
    [("colour: bluish", "is not a colour"), ("font: spec.yaml", "not a TrueType or OpenType")],
)
def test_a_bad_colour_or_font_is_refused_at_its_line(write, display, said):
    with pytest.raises(reportgen.SpecError, match=f"spec.yaml:2: display.*{said}"):
        reportgen.load(write(f"loads: [{{torque: 1 N m}}]\ndisplay: {{{display}}}"))


def test_a_pale_colour_is_darkened_for_text_alone():
    look = Look("#ffff00")
    assert look.colour == "#ffff00" and look.ink == "#808000" and Look("#008080").ink == "#008080"


def test_templates_cannot_be_set_by_typst(run, write, tmp_path):
    write("h1 { color: red }", "house.css")
    options = ("--templates", tmp_path, "--engine", "typst", "--format", "pdf")
    outcome = run("build", write(ARM), "-o", tmp_path / "out", *options)
    assert outcome.exit_code == 2 and "Typst cannot use" in outcome.stderr


@pytest.mark.slow
def test_weasyprint_stands_in_where_typst_is_not_installed(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    pdf = pypdf.PdfReader(built(tmp_path, engine=None)["pdf"])
    assert "WeasyPrint" in pdf.metadata.producer


@pytest.mark.slow
def test_an_svg_logo_reads_no_file(write, tmp_path):
    Image.new("RGB", (9, 9)).save(secret := tmp_path / "secret.png")
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="{secret}" width="9" height="9"/></svg>'
    pdf = built(tmp_path, document={"logo": str(write(svg, "logo.svg"))})["pdf"]
    assert not pypdf.PdfReader(pdf).pages[0].images


@pytest.mark.slow
def test_an_svg_logo_that_cannot_be_drawn_is_refused(write, tmp_path):
    logo = write('<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0"/>', "logo.svg")
    with pytest.raises(reportgen.SpecError, match="Save the logo as PNG"):
        built(tmp_path, document={"logo": str(logo)})


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_a_process_that_has_set_a_pdf_can_fork_and_set_another(tmp_path):
    first = built(tmp_path / "parent")["pdf"]
    with multiprocessing.get_context("fork").Pool(1) as pool:
        second = pool.apply_async(built, [tmp_path / "child"]).get(timeout=120)["pdf"]
    assert first.read_bytes() == second.read_bytes()
