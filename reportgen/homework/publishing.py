"""A class's documents as files: each in the formats asked for, and all written together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeAlias

from reportgen.document.blocks import Handout
from reportgen.document.report import Page, Report
from reportgen.files import writing
from reportgen.messages.phrases import Text
from reportgen.outputs.fonts import glyph_warnings
from reportgen.parallel import in_parallel
from reportgen.spec.spec import Spec
from reportgen.topics.assembly import page_of

Document: TypeAlias = Report | tuple[Handout, ...]


@dataclass(frozen=True)
class Destination:
    """Where documents go, and in which formats."""

    directory: Path
    formats: Sequence[str]
    engine: str | None = None

    @property
    def has_pages(self) -> bool:
        """Tell whether any format is one to be read."""
        return not {"html", "pdf"}.isdisjoint(self.formats)


@dataclass(frozen=True)
class Published:
    """The files and folders written directly into the directory, and any warnings about them."""

    paths: Sequence[Path]
    warnings: Sequence[Text]


def _rendered(
    to: Destination, language: str, page: Page, document: Document
) -> tuple[dict[str, bytes], frozenset[str]]:
    """Return a document by format, and the characters that its PDF has no font for."""
    from reportgen.outputs.figures.gallery import Gallery
    from reportgen.outputs.html.page import render_handouts, render_html
    from reportgen.outputs.pdf.printing import default_engine, print_handouts, print_report

    gallery, engine, made = Gallery(page.look), to.engine or default_engine(), {}
    if "html" in to.formats:
        made["html"] = (
            render_html(document, language, gallery=gallery)
            if isinstance(document, Report)
            else render_handouts(document, language, page, gallery)
        ).encode()
    if "pdf" not in to.formats:
        return made, frozenset()
    printed = (
        print_report(document, language, engine, gallery=gallery)
        if isinstance(document, Report)
        else print_handouts(document, language, page, engine, gallery)
    )
    return made | {"pdf": printed.content}, printed.lacking


def publish(
    documents: Mapping[Path, Document],
    files: Mapping[Path, bytes],
    to: Destination,
    spec: Spec,
    language: str,
    inputs: Sequence[Path] = (),
) -> Published:
    """Write documents and other files.

    The documents' paths have no suffix. Neither the spec's files nor `inputs` are overwritten.
    """
    contents, lacking = dict(files), set[str]()
    rendered = in_parallel(partial(_rendered, to, language, page_of(spec)), [*documents.values()])
    for path, (formats, characters) in zip(documents, rendered, strict=True):
        contents |= {Path(f"{path}.{suffix}"): content for suffix, content in formats.items()}
        lacking |= characters
    writing.refuse_overwriting(contents, [*inputs, *spec.inputs])
    writing.write_together(contents)
    made = (path if path.parent == to.directory else path.parent for path in contents)
    return Published(list(dict.fromkeys(made)), glyph_warnings(lacking))
