"""The report as one HTML file that needs nothing else."""

import base64
import re
from collections import Counter
from functools import cache
from html import unescape
from typing import Any

import jinja2
from markupsafe import Markup

from reportgen.chapters.blocks import Calculation, Figure, Heading, Step, Table
from reportgen.chapters.drawings import Drawing, Plot, Sketch
from reportgen.report import summary
from reportgen.report.language import Wording
from reportgen.report.markup import HtmlWording, anchor
from reportgen.resources import TEMPLATES
from reportgen.spec.loading import Spec
from reportgen.version import __version__
from reportgen.words import Text


def _css_string(text: str) -> Markup:
    """A user's text inside a stylesheet, where HTML escaping would not protect it."""
    return Markup('"' + re.sub("[^A-Za-z0-9]", lambda m: f"\\{ord(m[0]):06x}", text) + '"')


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(anchor=anchor, css_string=_css_string)
    environment.filters["kind"] = lambda block: type(block).__name__.lower()
    return environment


def _numbers(calculation: Calculation) -> dict[str, str]:
    counts: Counter[type] = Counter()
    numbers = {}
    for block in (block for chapter in calculation.chapters for block in chapter.blocks):
        counts[type(block)] += 1
        if isinstance(block, Step):
            numbers[block.symbol.name] = f"({counts[Step]})"
        elif isinstance(block, Table | Figure):
            numbers[block.label] = str(counts[type(block)])
    return numbers


def _picture(drawing: Drawing, language: str) -> str:
    from reportgen.report import canvas, plots, schematic, sketch

    say = Wording(language)
    with canvas.styled():
        if isinstance(drawing, Plot):
            figure = plots.draw_plot(drawing, say)
        elif isinstance(drawing, Sketch):
            figure = sketch.draw_sketch(drawing, say)
        else:
            figure = schematic.draw_schematic(drawing, say)
        return "data:image/svg+xml;base64," + base64.b64encode(canvas.as_svg(figure)).decode()


def _page_context(spec: Spec, calculation: Calculation, language: str) -> dict[str, Any]:
    html = HtmlWording(language, _numbers(calculation))
    plain = Wording(language, html.numbers)
    return {
        "language": language,
        "version": __version__,
        "title": spec.model.title or plain(Text("page.untitled")),
        "document": spec.model.document,
        "source": spec.source.path.name if spec.source.path else "",
        "reference_shaft": spec.shafts[spec.reference].mention,
        "calculation": calculation,
        "verdict": Markup(html.sentence(calculation.verdict)),
        "key_results": summary.key_rows(calculation),
        "numbers": html.numbers,
        "say": lambda phrase: Markup(html(phrase)),
        "plain": plain,
        "t": lambda key, **gaps: Markup(html(Text(key, **gaps))),
        "word": plain.word,
        "sides": lambda step: [Markup(side) for side in html.sides(step)],
        "picture": lambda drawing: _picture(drawing, language),
        "is_divided": lambda chapter: sum(isinstance(b, Heading) for b in chapter.blocks) > 1,
    }


def render_html(spec: Spec, calculation: Calculation, language: str) -> str:
    from reportgen.report import fonts

    context = _page_context(spec, calculation, language)
    body = _environment().get_template("body.html.j2").render(context)
    faces = fonts.embedded(unescape(body) + context["word"]("page.of"))
    page = _environment().get_template("report.html.j2")
    return page.render(context, body=Markup(body), faces=faces)
