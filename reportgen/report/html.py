"""The report as one HTML file that needs nothing else."""

import base64
import re
from collections.abc import Container, Mapping, Sequence
from functools import cache
from html import unescape
from typing import Any

import jinja2
from markupsafe import Markup

from reportgen.chapters.blocks import Calculation, Handout, Heading, Step, numbered
from reportgen.chapters.drawings import Drawing, Plot, Sketch
from reportgen.report import fonts, summary
from reportgen.report.language import Wording
from reportgen.report.markup import HtmlWording, anchor
from reportgen.resources import TEMPLATES
from reportgen.spec.spec import Spec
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


def _tools(language: str, numbers: Mapping[str, str], links: Container[str]) -> dict[str, Any]:
    """What every template may call."""
    html, plain = HtmlWording(language, numbers, links), Wording(language, numbers)
    return {
        "language": language,
        "version": __version__,
        "numbers": numbers,
        "say": lambda phrase: Markup(html(phrase)),
        "sentence": lambda clauses: Markup(html.sentence(clauses)),
        "plain": plain,
        "t": lambda key, **gaps: Markup(html(Text(key, **gaps))),
        "word": plain.word,
        "sides": lambda step: [Markup(side) for side in html.sides(step)],
        "picture": lambda drawing: _picture(drawing, language),
    }


def _page(body: str, context: dict[str, Any]) -> str:
    faces = fonts.embedded(unescape(body))
    return (
        _environment()
        .get_template("report.html.j2")
        .render(context, body=Markup(body), faces=faces)
    )


def render_html(spec: Spec, calculation: Calculation, language: str) -> str:
    numbers = calculation.numbers
    context = _tools(language, numbers, numbers) | {
        "title": spec.model.title or Wording(language)(Text("page.untitled")),
        "is_report": True,
        "document": spec.model.document,
        "source": spec.source.path.name if spec.source.path else "",
        "results_title": summary.results_title(spec),
        "calculation": calculation,
        "given": [row.symbol for row in calculation.inputs],
        "key_results": summary.key_rows(calculation),
        "is_divided": lambda chapter: sum(isinstance(b, Heading) for b in chapter.blocks) > 1,
    }
    return _page(_environment().get_template("body.html.j2").render(context), context)


def render_handouts(handouts: Sequence[Handout], language: str) -> str:
    """Each starts a page, and numbers its own tables and figures."""
    bodies = []
    for handout in handouts:
        own = numbered(block for block in handout.blocks if not isinstance(block, Step))
        quoted = {block.symbol.name for block in handout.blocks if isinstance(block, Step)}
        context = _tools(language, {**handout.step_numbers, **own}, quoted)
        bodies.append(
            _environment()
            .get_template("handout.html.j2")
            .render(context, handout=handout, is_alone=len(handouts) == 1)
        )
    title = Wording(language)(handouts[0].title)
    return _page(
        f'<main>{"".join(bodies)}<div id="end"></div></main>',
        context | {"title": title, "is_report": False},
    )
