"""Many specs at once: finding them, naming their files, building them, and the index page."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from reportgen.document.blocks import Handout, Paragraph, Table
from reportgen.document.report import Page
from reportgen.errors import SpecError, refusal
from reportgen.messages.phrases import Joined, Link, Phrase, Text
from reportgen.reports.documents import conclusion_of
from reportgen.reports.language import error_language, errors_translated
from reportgen.reports.rendering import Choices, Rendered, prepare
from reportgen.reports.result import result_of
from reportgen.spec.inputs import texts
from reportgen.spec.parsing import read_source
from reportgen.spec.source import SUFFIXES, KeyPath
from reportgen.units.display import Display
from reportgen.worksheet.values import Status

INDEX = "index"
# A results file, or the schema; a shell may have saved that in UTF-16, after a byte-order mark.
_OUR_OWN = rb'{\s*("format": \d+,\s*"reportgen":|"\$schema": "https://json-schema)'
_MARKS = b"\xef\xbb\xbf\xff\xfe"


@dataclass(frozen=True)
class Settings:
    """The options of `build` that all its specs share."""

    directory: Path
    choices: Choices


@dataclass(frozen=True)
class Job:
    """One spec to build, and the stem that its files take."""

    spec: Path
    stem: str


@dataclass(frozen=True)
class Built:
    """The outcome of one job: its files and verdict, or the error that stopped it."""

    job: Job
    rendered: Rendered | None = None
    title: str = ""
    language: str = "en"
    verdict: str = ""
    status: Status = "fail"
    warnings: Sequence[str] = field(default_factory=list)
    failure: Exception | None = None


@dataclass(frozen=True)
class IndexRow:
    """One spec's line on the index page."""

    cells: tuple[Phrase, ...]
    is_bad: bool
    """Whether the spec fails a check or is refused."""


def _is_spec(path: Path) -> bool:
    if path.suffix.lower() not in SUFFIXES or not path.is_file():
        return False
    with suppress(OSError), path.open("rb") as file:
        return not re.match(_OUR_OWN, file.read(100).replace(b"\0", b"").lstrip(_MARKS))
    return True


def _in_folder(folder: Path, output: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name.startswith(".") or (
            path.is_dir() and (path.is_symlink() or path.resolve() == output)
        ):
            continue
        if path.is_dir():
            yield from _in_folder(path, output)
        elif _is_spec(path):
            yield path


def plan(given: Sequence[Path], directory: Path) -> list[Job]:
    """Find the specs in the given files and folders, and give each a stem of its own.

    Specs that share a stem take their folder's name too, or else their suffix, or a number.
    """
    found: dict[Path, Path] = {}
    for path in given:
        specs = list(_in_folder(path, directory.resolve())) if path.is_dir() else [path]
        if not specs:
            raise refusal(path, Text("error.batch.empty_folder"))
        found |= {spec.resolve(): spec for spec in specs}
    stems = Counter(spec.stem.casefold() for spec in found.values())
    places = Counter((full.parent, spec.stem.casefold()) for full, spec in found.items())
    taken = {stem for stem, count in stems.items() if count == 1} - {INDEX}
    jobs = []
    for full, spec in found.items():
        stem, key = spec.stem, spec.stem.casefold()
        if stems[key] > 1 or (key == INDEX and has_index(given)):
            longer = (
                f"{stem}_{spec.suffix[1:]}"
                if places[full.parent, key] > 1
                else f"{full.parent.name}_{stem}"
            )
            options = (f"{longer}_{n}" if n > 1 else longer for n in range(1, len(found) + 2))
            stem = next(option for option in options if option.casefold() not in taken)
            taken.add(stem.casefold())
        jobs.append(Job(spec, stem))
    return jobs


def has_index(given: Sequence[Path]) -> bool:
    """Return whether these arguments call for an index page: several do, and so does a folder."""
    return len(given) > 1 or given[0].is_dir()


def _built(settings: Settings, job: Job) -> Built:
    result, language = result_of(job.spec), settings.choices.language
    rendered = prepare(result, settings.directory / job.stem, settings.choices)
    statuses = set(result.checks.values())
    if result.marking:
        statuses.add("pass" if result.marking.passes else "fail")
    status: Status = (
        "fail" if "fail" in statuses else "pass" if "pass" in statuses else "not_assessed"
    )
    return Built(
        job,
        rendered,
        result.spec.model.title,
        result.spec.language(language),
        result.spec.wording(language).sentence(conclusion_of(result)),
        status,
        [*result.warnings_in(language), *rendered.warnings],
    )


def build(settings: Settings, job: Job) -> Built:
    """Make one spec's files in memory, so that a worker can be stopped at any moment."""
    chosen = settings.choices.language
    try:
        with errors_translated(job.spec, chosen):
            return _built(settings, job)
    except Exception as failure:  # one spec must not stop the rest; the caller reports it
        return Built(job, language=error_language(job.spec, chosen), failure=failure)


def _names_file(path: KeyPath) -> bool:
    return path[-1] in ("file", "logo") or path[:2] == ("display", "font")


def watched(spec: Path) -> list[Path]:
    """Return the spec and the files that it names, even if it is refused for now."""
    try:
        source, data, _ = read_source(spec)
    except SpecError:
        return [spec]
    return [
        spec,
        *(source.locate(text) for path, text in texts(data) if _names_file(path)),
    ]


def index_row(built: Built) -> IndexRow:
    """Return a spec's row of the index: its verdict and links, or the reason that it is refused."""
    name = str(built.job.spec)
    if built.rendered is None:
        failure = built.failure
        first = failure.problems[0] if isinstance(failure, SpecError) else failure
        reason = str(first).partition("\n")[0]
        return IndexRow((name, Text("status.refused"), reason, ""), is_bad=True)
    links = (
        Link(quote(path.name), suffix.upper()) for suffix, path in built.rendered.paths.items()
    )
    parts: list[Phrase] = [f"{built.title}."] if built.title else []
    parts.append(built.verdict)
    if built.warnings:
        parts.append(Text("page.index_warnings", n=len(built.warnings)))
    cells = (
        name,
        Text(f"status.{built.status}"),
        Joined(tuple(parts), " "),
        Joined(tuple(links), " "),
    )
    return IndexRow(cells, is_bad=built.status == "fail")


def index_page(rows: Sequence[IndexRow], language: str) -> bytes:
    """Return the index of a batch as HTML."""
    from reportgen.outputs.html.page import render_handouts

    bad = frozenset(i for i, row in enumerate(rows) if row.is_bad)
    heads = tuple(map(Text, ("column.spec", "column.verdict", "column.conclusion", "column.file")))
    total = Paragraph(Text("page.index_total", n=len(rows), bad=len(bad)), is_finding=True)
    table = Table(
        "index", Text("caption.index"), heads, "llll", tuple(row.cells for row in rows), bad
    )
    return render_handouts(
        [Handout(Text("page.index_kind"), Text("page.index"), (total, table))],
        language,
        Page(Display()),
    ).encode()
