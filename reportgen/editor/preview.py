"""What a worker does with a spec's text: the preview, and the files to download."""

import hashlib
import pickle
import warnings
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, TypeAlias

from reportgen import api
from reportgen.document.blocks import Figure
from reportgen.document.report import Report
from reportgen.editor.outline import blanks, data_of, named_files
from reportgen.editor.readings import Reading, readings_of, readings_without_spec
from reportgen.errors import MissingLibraryError, Problem, SpecError, in_words
from reportgen.files.resources import SAMPLES
from reportgen.messages.phrases import Text
from reportgen.messages.wording import Wording
from reportgen.outputs.figures.gallery import Gallery
from reportgen.reports.documents import document_of, record_of
from reportgen.spec.loading import load_archived
from reportgen.spec.parsing import read_source
from reportgen.spec.source import key_text

Depth: TypeAlias = Literal["numbers", "figures", "studies"]
"""How much of the report is made. Each has all that the one before it has."""


@dataclass(frozen=True)
class Job:
    """A spec's text with all the files that it names, so that a worker reads nothing itself."""

    name: str
    content: bytes
    files: Mapping[str, bytes]
    unreadable: Mapping[str, Text]
    """Why each of the other files could not be read."""
    language: str
    """Of the page, and of the report too unless the spec states its own."""


@dataclass(frozen=True)
class Fault:
    """A problem, for the page to show at its field and on its line."""

    key: str
    line: int | None
    message: str
    is_blank: bool = False
    """It is only a value that has not been typed yet."""


@dataclass(frozen=True)
class Preview:
    """All that the page shows of one text. It has either faults or a report."""

    tables: dict[str, Reading]
    faults: list[Fault] = field(default_factory=list)
    html: str = ""
    """A figure's source is `drawing:DIGEST`, so that a picture is drawn and sent only once."""
    pictures: dict[str, str] = field(default_factory=dict)
    """The data URLs of those that were drawn this time, by digest."""
    drawings: list[str] = field(default_factory=list)
    """The digests of all its figures."""
    status: str = ""
    outcome: str = ""
    verdict: str = ""
    warnings: list[str] = field(default_factory=list)
    results: list[dict[str, str]] = field(default_factory=list)
    """What a student may answer, with page one's results first."""
    marks: dict[str, Any] = field(default_factory=dict)


@dataclass
class _Parsed:
    """The tables of the last spec. Parsing a workbook takes longer than all the rest."""

    files: Mapping[str, bytes] = field(default_factory=dict)
    tables: Mapping[Hashable, Any] = field(default_factory=dict)


_last = _Parsed()


def _load(job: Job) -> api.Spec:
    if job.unreadable:
        source, data, _ = read_source(Path(job.name), job.content)
        raise SpecError(
            source.problem(path, Text("error.spec.in_file", file=name, fault=job.unreadable[name]))
            for path, name in named_files(data).items()
            if name in job.unreadable
        )
    tables = _last.tables if job.files == _last.files else {}
    spec = load_archived(job.name, job.content, job.files, tables)
    _last.files, _last.tables = job.files, spec.tables
    return spec


def _report_language(spec: api.Spec, job: Job) -> str:
    return spec.language(None if "language" in spec.data else job.language)


def _for_the_form(problem: Problem) -> Text | str:
    """Return a problem's message. The commonest ones name a field of the form and not a key."""
    if problem.text and problem.text.key == "error.number.ambiguous_comma":
        return Text("error.editor.ambiguous_comma", **dict(problem.text.gaps))
    inner = dict(problem.text.gaps).get("fault") if problem.text else None
    if isinstance(inner, Text) and inner.key == "error.column.no_unit":
        gaps = dict(inner.gaps)
        return Text("error.editor.table_units", column=gaps["column"], kind=gaps["kind"])
    return problem.text or problem.message


def _faults(job: Job, problems: tuple[Problem, ...]) -> Iterator[Fault]:
    data = data_of(job.name, job.content.decode())
    blank = [key_text(path) for path in blanks(data)]
    blank = [problem.key for problem in problems if problem.key in blank]
    files = {
        Path(name.replace("\\", "/")): key_text(path) for path, name in named_files(data).items()
    }
    for problem in problems:
        if problem.file != job.name:
            message = in_words(problem.phrase, job.language)
            yield Fault(files.get(Path(problem.file), ""), None, message)
            continue
        # A blank key is dropped, and its section would then be told that it is missing too.
        if not any(key.startswith(f"{problem.key}.") for key in blank) or not (
            problem.text and problem.text.key == "error.key.missing"
        ):
            message = in_words(_for_the_form(problem), job.language)
            yield Fault(problem.key, problem.line, message, problem.key in blank)


def _results(result: api.Result, report: Report, say: Wording) -> list[dict[str, str]]:
    outcomes = result.calculation.results
    names = dict.fromkeys([*(row.name for row in report.key_results), *outcomes])
    return [
        {"name": name, "label": say(outcomes[name].label), "unit": say(outcomes[name].symbol.kind)}
        for name in names
    ]


def _shown(result: api.Result, job: Job, depth: Depth, drawn: frozenset[str]) -> Preview:
    from reportgen.outputs.html.page import picture_url, render_html

    pictures: dict[str, str] = {}
    drawings = []

    def source_of(figure: Figure, say: Wording, gallery: Gallery) -> str:
        made_from = pickle.dumps((figure.drawing, say.language, say.display, gallery.look))
        drawings.append(digest := hashlib.sha256(made_from).hexdigest()[:24])
        if depth != "numbers" and digest not in drawn:
            pictures[digest] = picture_url(figure, say, gallery)
        return f"drawing:{digest}"

    language, say = _report_language(result.spec, job), result.spec.wording(job.language)
    report = document_of(result, record_of(result, language), with_studies=depth == "studies")
    marking = result.marking and replace(result.marking, language=job.language)
    return Preview(
        readings_of(result.spec, job.language),
        html=render_html(report, language, source_of=source_of),
        pictures=pictures,
        drawings=drawings,
        status=report.status if report.check_rows else "",
        outcome=say(report.outcome),
        verdict=say.sentence(report.verdict),
        warnings=result.warnings_in(job.language),
        results=_results(result, report, say),
        marks=marking.to_dict()["answers"] if marking else {},
    )


def preview(job: Job, depth: Depth, drawn: frozenset[str] = frozenset()) -> Preview:
    """Calculate a spec, and make its report. The page has the `drawn` pictures already."""
    spec = None
    try:
        spec = _load(job)
        return _shown(api.calculate(spec), job, depth, drawn)
    except SpecError as refusal:
        tables = (
            readings_of(spec, job.language)
            if spec
            else readings_without_spec(job.name, job.content, job.files, job.language)
        )
        return Preview(tables, list(_faults(job, refusal.problems)))


def rendered(job: Job, suffix: str) -> tuple[bytes, list[str]] | str:
    """Return the report as a file with any warnings about it, or else why there is none."""
    try:
        result = api.calculate(_load(job))
        with TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            language = _report_language(result.spec, job)
            path = api.render(result, folder, formats=[suffix], language=language)[suffix]
            return path.read_bytes(), [str(w.message) for w in caught if w.category is UserWarning]
    except SpecError as refusal:
        return in_words(refusal.problems[0].phrase, job.language)
    except MissingLibraryError as missing:
        return in_words(missing.text, job.language)


def warm_up() -> None:
    """Import and prepare all that a preview needs, before the first key is pressed."""
    content = (SAMPLES / "geared_arm.yaml").read_bytes()
    preview(Job("geared_arm.yaml", content, {}, {}, "en"), "figures")
