"""load, calculate, render."""

import html
import json
import os
import warnings
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen import output
from reportgen.chapters import calculation as chain
from reportgen.chapters.blocks import Calculation, Status
from reportgen.errors import MissingLibraryError, SpecError
from reportgen.mechanics.stability import OperatingPoint
from reportgen.report import summary
from reportgen.report.language import LANGUAGES, Wording
from reportgen.spec.loading import load_spec
from reportgen.spec.source import read_source
from reportgen.spec.spec import Spec
from reportgen.words import Text

if TYPE_CHECKING:
    import pint

    from reportgen.homework.answers import Answers
    from reportgen.homework.feedback import Marking
    from reportgen.report.house_style import HouseStyle
    from reportgen.report.record import Record

__all__ = ["FORMATS", "Result", "Spec", "calculate", "check", "load", "render"]

FORMATS = ("html", "pdf", "json")


@dataclass(frozen=True, repr=False)
class Result:
    """A finished calculation. `result["flywheel_inertia"]` is that result in SI."""

    spec: Spec
    calculation: Calculation = field(compare=False)
    """Its chapters and steps. Their layout is not part of the stable interface."""

    @property
    def results(self) -> dict[str, float]:
        """Every figure that the data fixes, by name, in coherent SI."""
        return {name: found.symbol.value for name, found in self.calculation.results.items()}

    @property
    def checks(self) -> dict[str, Status]:
        return {name: check.status for name, check in self.calculation.checks.items()}

    @property
    def passes(self) -> bool:
        """Whether no check fails."""
        return self.calculation.passes

    @property
    def operating_points(self) -> tuple[OperatingPoint, ...]:
        return self.calculation.operating_points

    @property
    def warnings(self) -> list[str]:
        return self.warnings_in(None)

    def warnings_in(self, language: str | None) -> list[str]:
        return list(map(self.wording(language), self.calculation.warnings))

    def __getitem__(self, name: str) -> float:
        if name not in self:
            raise KeyError(f"this spec gives no '{name}', only: {', '.join(self.results)}")
        return self.results[name]

    def __contains__(self, name: str) -> bool:
        return name in self.calculation.results

    def quantity(self, name: str) -> "pint.Quantity[float]":
        """A result as a quantity of pint's application registry."""
        import pint

        value = self[name]
        return pint.Quantity(value, self.calculation.results[name].symbol.kind.si)

    @cached_property
    def marking(self) -> "Marking | None":
        """Of the spec's own `answers`, if it has any."""
        return (
            check(self)
            if self.spec.model.answers and set(self.spec.model.answers) != {"tolerance"}
            else None
        )

    @cached_property
    def _reported(self) -> Calculation:
        """With the chapters that only a report has."""
        from reportgen.studies.chapter import studies

        found, added = self.calculation, studies(self.spec, self.calculation)
        if self.marking:
            added.append(self.marking.chapter())
            kept = (clause for clause in found.verdict if clause.key != "verdict.calculated")
            found = replace(found, verdict=(self.marking.score, *kept))
        closing = [
            c for c in found.chapters if c.title.key in ("chapter.references", "chapter.symbols")
        ]
        return replace(found, chapters=(*found.chapters[: -len(closing)], *added, *closing))

    def language(self, language: str | None) -> str:
        if language not in (None, *LANGUAGES):
            raise ValueError(f"unknown language {language!r}; choose from {', '.join(LANGUAGES)}")
        return language or self.spec.model.language

    def wording(self, language: str | None) -> Wording:
        return Wording(self.language(language), display=self.spec.display)

    def verdict(self, language: str | None = None) -> str:
        return self.wording(language).sentence(self.calculation.verdict)

    def to_dict(self, language: str | None = None) -> dict[str, Any]:
        """The content of the results file."""
        return summary.as_json(self.spec, self.calculation, self.language(language))

    def to_json(self, language: str | None = None) -> str:
        return json.dumps(self.to_dict(language), indent=2, allow_nan=False) + "\n"

    def to_text(self, language: str | None = None) -> str:
        return summary.as_text(self.spec, self.calculation, self.language(language))

    def record(self, language: str | None = None, house: "HouseStyle | None" = None) -> "Record":
        from reportgen.report.record import Record

        results = self.to_json(language).encode()
        return Record.of(self.spec, results, self.language(language), house.files if house else {})

    def page(self, record: "Record", house: "HouseStyle | None" = None) -> str:
        from reportgen.report.html import render_html

        whole = replace(self._reported, chapters=(*self._reported.chapters, record.chapter()))
        return render_html(self.spec, whole, record.language, record.fingerprint, house)

    def to_html(self, language: str | None = None) -> str:
        return self.page(self.record(language))

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        """The whole report, in a frame so that its styles and the notebook's stay apart."""
        return (
            f'<iframe sandbox srcdoc="{html.escape(self.to_html())}" title="reportgen" '
            'style="width:100%;height:46em;border:0;background:#fff"></iframe>'
        )


def load(source: str | os.PathLike[str] | Mapping[str, Any]) -> Spec:
    """Read and check a spec: a YAML, JSON or TOML file, or a dict of the same shape.

    Raises `SpecError`, which lists every fault found.
    """
    return load_spec(source if isinstance(source, Mapping) else Path(source))


def calculate(spec: Spec | str | os.PathLike[str] | Mapping[str, Any]) -> Result:
    """Work out all that a spec's data allows. Raises `SpecError` if the group has no solution.

    >>> load = {"torque": {"steps": [["0 deg", "1000 N m"], ["90 deg", "0 N m"]]}}
    >>> round(calculate({"speed": "15 rad/s", "loads": [load]})["energy_fluctuation"])
    1178
    """
    spec = spec if isinstance(spec, Spec) else load(spec)
    return Result(spec, chain.calculate(spec))


def own_answers(result: Result) -> "Answers":
    from reportgen.homework.answers import Answers, read_answers

    spec = result.spec
    return read_answers(
        spec.model.answers or {}, spec.source, ("answers",), result.results, Answers({})
    )


def check(
    result: Result,
    answers: str | os.PathLike[str] | Mapping[str, Any] | None = None,
    *,
    language: str | None = None,
) -> "Marking":
    """Mark one set of answers: a dict, a YAML, JSON or TOML file, or else the spec's own.

    >>> wheel = {"energy_fluctuation": "1 kJ", "irregularity": 0.02}
    >>> result = calculate({"speed": "100 rad/s", "flywheel": wheel})
    >>> check(result, {"flywheel_inertia": "2.5 kg m^2"}).marks[0].mistake
    'irregularity_doubled'
    """
    from reportgen.homework.answers import read_answers
    from reportgen.homework.feedback import Marking
    from reportgen.homework.marking import Marker
    from reportgen.homework.slips import Exercise

    found, source = own_answers(result), result.spec.source
    if answers is not None:
        source, data, problems = read_source(
            answers if isinstance(answers, Mapping) else Path(answers)
        )
        if problems:
            raise SpecError(problems)
        is_nested = isinstance(data.get("answers"), dict)
        found = read_answers(
            data["answers"] if is_nested else data,
            source,
            ("answers",) * is_nested,
            result.results,
            found,
        )
    if not found.typed:
        raise source.refusal((), "there are no answers to mark. Add 'answers', or give --answers.")
    marks = Marker(Exercise(result.spec, result.calculation)).mark(found)
    return Marking(result.calculation, tuple(marks), found.tolerance, result.language(language))


@dataclass(frozen=True)
class Rendered:
    """A report's files, not yet written."""

    paths: dict[str, Path]
    contents: dict[Path, bytes]
    warnings: list[str]
    missing: str = ""
    """Why there is no PDF, if a library is missing."""

    def write(self) -> dict[str, Path]:
        output.write_together(self.contents)
        if self.missing:
            error = MissingLibraryError(self.missing)
            error.written = self.paths
            raise error
        return self.paths


def prepare(
    result: Result,
    base: Path,
    formats: Collection[str],
    language: str | None,
    templates: Path | None,
    force: bool,
) -> Rendered:
    """`base` is the files' path without its suffix."""
    paths = {name: base.with_name(f"{base.name}.{name}") for name in FORMATS if name in formats}
    output.refuse_overwriting(paths.values(), result.spec.inputs)
    if "pdf" in paths and not force:
        output.refuse_overwriting_signed(paths["pdf"])
    _ = result.marking  # unknown answer names are refused before anything is written
    contents, notes, missing = {"json": result.to_json(language).encode()}, [], ""
    if paths.keys() - {"json"}:
        house = None
        if templates:
            from reportgen.report.house_style import HouseStyle

            house = HouseStyle.read(templates)
        record = result.record(language, house)
        page = result.page(record, house)
        contents["html"] = page.encode()
    if "pdf" in paths:
        from reportgen.report.pdf import render_pdf

        try:
            contents["pdf"], lacking = render_pdf(page, record)
            if lacking:
                warning = Text("warning.no_glyph", characters=" ".join(sorted(lacking)))
                notes.append(Wording(record.language)(warning))
        except MissingLibraryError as error:
            missing = str(error)
            del paths["pdf"]
    return Rendered(paths, {path: contents[name] for name, path in paths.items()}, notes, missing)


def render(
    result: Result,
    directory: str | os.PathLike[str] = "output",
    *,
    formats: str | Iterable[str] = FORMATS,
    language: str | None = None,
    stem: str | None = None,
    templates: str | os.PathLike[str] | None = None,
    force: bool = False,
) -> dict[str, Path]:
    """Write `directory/stem.html`, `.pdf` and `.json`, and return the paths by format.

    `stem` defaults to the spec's own, or "report". `templates` is a folder with a house style.
    A signed PDF is overwritten only with `force`. Without Pango the other formats are written, and
    then `MissingLibraryError` is raised.
    """
    wanted = formats.split(",") if isinstance(formats, str) else list(formats)
    if unknown := set(wanted) - set(FORMATS):
        raise ValueError(f"unknown format {min(unknown)!r}; choose from {', '.join(FORMATS)}")
    source = result.spec.source.path
    base = Path(directory) / (stem or (source.stem if source else "report"))
    rendered = prepare(
        result, base, wanted, language, Path(templates) if templates else None, force
    )
    for note in rendered.warnings:
        warnings.warn(note, stacklevel=2)
    return rendered.write()
