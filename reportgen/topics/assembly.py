"""From a calculation to the whole report, as plain data."""

from collections.abc import Sequence
from dataclasses import fields

from reportgen.document.blocks import Chapter, Items, Narration, numbered_in
from reportgen.document.mentions import sources_in
from reportgen.document.report import KeyResult, Page, Report, Revision, TitleBlock
from reportgen.formula.tree import Symbol
from reportgen.messages.phrases import Text
from reportgen.spec.schema.document import Detail, DocumentModel
from reportgen.spec.spec import Spec
from reportgen.topics.abridging import brief, standard, without_empty_sections, without_renaming
from reportgen.topics.narration import chapters_of, written
from reportgen.topics.omissions import omissions
from reportgen.topics.page_one import check_rows, key_results, unsaid_warnings
from reportgen.topics.summary import results_title
from reportgen.topics.symbol_list import symbol_list
from reportgen.worksheet.calculation import Calculation


def page_of(spec: Spec) -> Page:
    """Return the units, digits, paper and house style that a spec asks for."""
    return Page(spec.display, spec.model.display.paper if spec.model.display else "A4", spec.look)


def _title_block(model: DocumentModel) -> TitleBlock:
    words = {field.name: getattr(model, field.name) for field in fields(TitleBlock)}
    words["revisions"] = tuple(Revision(**dict(row)) for row in model.revisions)
    return TitleBlock(**words)


def _asked(calculation: Calculation) -> list[str]:
    """List the results that an exercise or the spec's own answers name."""
    model = calculation.spec.model
    names = (*(model.exercise.ask if model.exercise else ()), *(model.answers or ()))
    return [name for name in dict.fromkeys(names) if name in calculation.results]


def _working(
    calculation: Calculation, added: Sequence[Narration], detail: Detail, rows: Sequence[KeyResult]
) -> tuple[list[Chapter], list[Symbol]]:
    """Return the chapters that a report of this length has, and the symbols of its data."""
    placed = written(calculation, added)
    given = [row.symbol for row in calculation.inputs if row.symbol]
    if detail == "full":
        return chapters_of(placed, calculation), given
    cases = (case for check in calculation.checks.values() for case in check.comparisons)
    wanted = [row.symbol.name for row in rows] + [s.name for case in cases for s in case.symbols]
    placed = (brief if detail == "brief" else standard)(placed, calculation, wanted)
    chapters, namesakes = without_renaming(chapters_of(placed, calculation), given)
    return [*filter(None, map(without_empty_sections, chapters))], [*given, *namesakes]


def _references(chapters: Sequence[Chapter], own: Sequence[str]) -> list[Chapter]:
    """List the user's references, and then the sources that the chapters cite."""
    blocks = (block for chapter in chapters for block in chapter.blocks)
    cited = tuple(dict.fromkeys(key for block in blocks for key in sources_in(block)))
    items = Items((*own, *map(Text, cited)), cited)
    return [Chapter(Text("chapter.references"), (items,))] if items.items else []


def report_of(
    calculation: Calculation,
    added: Sequence[Narration] = (),
    record: Chapter | None = None,
    detail: Detail = "standard",
) -> Report:
    """Assemble the report. What is `added` follows the working, and `record` the references."""
    spec, document, is_brief = calculation.spec, calculation.spec.model.document, detail == "brief"
    rows = key_results(calculation, _asked(calculation), is_brief)
    working, given = _working(calculation, added, detail, rows)
    chapters = [*working, *_references(working, document.references if document else ())]
    if not is_brief:
        # The symbols come last, as the one chapter that can run over a page's end at any row.
        chapters += [*([record] if record else []), symbol_list(calculation, working)]
    return Report(
        title=spec.model.title,
        page=page_of(spec),
        title_block=_title_block(document) if document else None,
        logo=spec.logo,
        verdict=calculation.verdict,
        results_title=results_title(spec),
        key_results=rows,
        checks=calculation.checks,
        warnings=unsaid_warnings(calculation),
        given=tuple(given),
        chapters=tuple(chapters),
        check_rows=check_rows(calculation, numbered_in(chapters)),
        omissions=omissions(calculation),
        is_brief=is_brief,
    )
