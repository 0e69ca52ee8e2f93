"""A report's files: made first, and written apart from that."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.document.report import Report
from reportgen.errors import MissingLibraryError, refusal
from reportgen.files import writing
from reportgen.messages.phrases import Text
from reportgen.messages.wording import Wording
from reportgen.outputs.fonts import glyph_warnings
from reportgen.outputs.record import Record
from reportgen.reports.documents import document_of, record_of
from reportgen.reports.formats import DEFAULT_FORMATS, FORMATS
from reportgen.reports.result import Result

if TYPE_CHECKING:
    from reportgen.outputs.figures.gallery import Gallery
    from reportgen.outputs.html.house_style import HouseStyle


@dataclass(frozen=True)
class Rendered:
    """A report's files, not yet written."""

    paths: dict[str, Path]
    contents: dict[Path, bytes]
    warnings: list[str]
    missing: Text | str = ""
    """Why there is no PDF, if a library is missing."""

    def write(self) -> dict[str, Path]:
        """Write the files, and return their paths by format.

        If a missing library left out the PDF, the rest are written before the error is raised.
        """
        writing.write_together(self.contents)
        if self.missing:
            error = MissingLibraryError(self.missing)
            error.written = self.paths
            raise error
        return self.paths


@dataclass(frozen=True)
class Choices:
    """How a report is to be made. None leaves a choice to the spec, or to the default."""

    formats: Collection[str] = DEFAULT_FORMATS
    language: str | None = None
    detail: str | None = None
    templates: Path | None = None
    engine: str | None = None
    force: bool = False
    """Overwrite a signed PDF or an edited Word file."""


class _Maker:
    """Makes each format of one report. They share the document and its figures."""

    def __init__(self, result: Result, choices: Choices) -> None:
        self.result, self.choices = result, choices
        self.language = result.spec.language(choices.language)
        self.warnings: list[Text] = []

    @cached_property
    def house(self) -> "HouseStyle | None":
        if self.choices.templates is None:
            return None
        from reportgen.outputs.html.house_style import HouseStyle

        return HouseStyle.read(self.choices.templates)

    @cached_property
    def record(self) -> Record:
        return record_of(self.result, self.language, self.house, self.choices.detail)

    @cached_property
    def report(self) -> Report:
        return document_of(self.result, self.record)

    @cached_property
    def gallery(self) -> "Gallery":
        from reportgen.outputs.figures.gallery import Gallery

        return Gallery(self.result.spec.look)

    def json(self) -> bytes:
        return self.result.to_json(self.language).encode()

    def html(self) -> bytes:
        from reportgen.outputs.html.page import render_html

        return render_html(self.report, self.language, self.house, self.gallery).encode()

    def pdf(self) -> bytes:
        from reportgen.outputs.pdf.printing import default_engine, print_report

        engine = self.choices.engine or default_engine(self.house is not None)
        if self.house and engine == "typst":
            raise refusal(self.house.folder, Text("error.pdf.templates"))
        printed = print_report(
            self.report, self.language, engine, self.record, self.house, self.gallery
        )
        self.warnings += glyph_warnings(printed.lacking)
        return printed.content

    def docx(self) -> bytes:
        from reportgen.outputs.typescript.composing import typescript_of
        from reportgen.outputs.word.document import render_docx

        content, warnings = render_docx(typescript_of(self.report, self.language))
        self.warnings += warnings
        return content


def prepare(result: Result, base: Path, choices: Choices) -> Rendered:
    """Make a report's files in memory. `base` is their path without its suffix."""
    names = (name for name in FORMATS if name in choices.formats)
    paths = {name: base.with_name(f"{base.name}.{name}") for name in names}
    writing.refuse_overwriting(paths.values(), result.spec.inputs)
    if "pdf" in paths and not choices.force:
        writing.refuse_overwriting_signed(paths["pdf"])
    if "docx" in paths and not choices.force:
        writing.refuse_overwriting_edited(paths["docx"])
    _ = result.marking  # unknown answer names are refused before anything is written
    maker, contents = _Maker(result, choices), {}
    missing: Text | str = ""
    for name, path in list(paths.items()):
        try:
            contents[path] = getattr(maker, name)()
        except MissingLibraryError as error:
            missing = error.text
            del paths[name]
    if "html" in paths or "pdf" in paths:
        left = (
            base.with_name(f"{base.name}.{name}") for name in ("pdf", "docx") if name not in paths
        )
        maker.warnings += (Text("warning.not_rebuilt", file=str(p)) for p in left if p.is_file())
    return Rendered(paths, contents, list(map(Wording(maker.language), maker.warnings)), missing)
