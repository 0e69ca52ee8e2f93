"""From a result to the document of its report, and the record of what that is made from."""

from dataclasses import replace
from typing import TYPE_CHECKING

from reportgen.document.blocks import Extent, Narration, Title
from reportgen.document.report import Report
from reportgen.messages.phrases import Text
from reportgen.outputs.record import Record
from reportgen.reports.result import Result
from reportgen.spec.source import as_json_spec
from reportgen.topics.assembly import report_of

if TYPE_CHECKING:
    from reportgen.outputs.html.house_style import HouseStyle


def record_of(
    result: Result,
    language: str | None,
    house: "HouseStyle | None" = None,
    detail: str | None = None,
) -> Record:
    """Return the record of what a result's report is made from."""
    results, files = result.to_json(language).encode(), house.files if house else {}
    source = result.spec.source
    spec = (
        source.path.name if source.path else "spec.json",
        source.content or as_json_spec(result.spec.data),
    )
    return Record.of(
        spec,
        result.spec.files,
        results,
        result.spec.language(language),
        files,
        result.spec.detail(detail),
    )


def conclusion_of(result: Result) -> tuple[Text, ...]:
    """Return the verdict's clauses, after the score of the spec's own answers."""
    if not result.marking:
        return result.calculation.verdict
    return (result.marking.score, *result.calculation.conclusion)


def document_of(result: Result, record: Record, with_studies: bool = True) -> Report:
    """Return the whole report, with the studies, the marking and the record among its chapters.

    Without the studies, which take most of the time, a sentence holds their place.
    """
    from reportgen.studies.chapter import studies

    detail, added = result.spec.detail(record.detail), list[Narration]()
    if result.marking:
        marked = result.marking.chapter()
        added.append(iter([Title(marked.title, Extent.BRIEF), *marked.blocks]))
    if detail != "brief":
        added.append(studies(result.calculation, is_put_off=not with_studies))
    report = report_of(result.calculation, added, record.chapter(), detail)
    return replace(report, verdict=conclusion_of(result), fingerprint=record.fingerprint)
