"""Open an archived PDF. It is someone else's file: nothing in it is trusted, or read from disk."""

import io
import json
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal

import pypdf
from pydantic import BaseModel, Field, ValidationError

from reportgen.errors import SpecError, refusal
from reportgen.files.reading import read_bytes, refusing
from reportgen.messages.phrases import Text
from reportgen.outputs.account.passages import Passage, Piece
from reportgen.outputs.record import MANIFEST, Attachment, Record, digest, edition
from reportgen.reports.formats import Engine
from reportgen.reports.language import stated_in
from reportgen.spec.loading import load_archived
from reportgen.spec.spec import Spec
from reportgen.spec.tables.reading import MOST_BYTES
from reportgen.version import FORMAT, __version__

_LOST = {"spec": Text("error.archive.lost_spec"), "results": Text("error.archive.lost_results")}


class Entry(BaseModel, frozen=True):
    """One attached file, as the manifest lists it."""

    role: Literal["spec", "file", "template", "results"]
    name: str
    attached_as: str
    sha256: str


class Manifest(BaseModel, frozen=True):
    """The attachment that lists the others, and says what made the report."""

    format: int
    reportgen: str
    edition: str
    language: str
    detail: Literal["brief", "standard", "full"] = "full"
    versions: dict[str, str]
    engine: Engine = "weasyprint"
    typesetting: str
    files: list[Entry]
    account: list[Annotated[list[str | tuple[str, str]], Field(min_length=1)]] | None = None
    """Each passage's key and pieces. Release 0.1.0 wrote none."""


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Limit what the PDF reader may unpack, and turn any failure of its into a refusal."""
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        with pypdf.apply_configuration(
            zlib_maximum_output_length=MOST_BYTES,
            embedded_files_maximum_output_length=2 * MOST_BYTES,
            maximum_declared_stream_length=MOST_BYTES,
        ):
            yield
    except (SpecError, MemoryError):
        raise
    except Exception as error:
        raise refusal(path, Text("error.archive.unreadable")) from error


@dataclass(frozen=True)
class Archive:
    """An opened PDF, with its manifest and its attachments."""

    path: Path
    content: bytes
    pdf: pypdf.PdfReader
    manifest: Manifest
    attachments: Mapping[str, list[bytes]]

    def of(self, entry: Entry) -> bytes | None:
        """Return the content of a listed file, or None unless it is attached exactly once."""
        found = self.attachments.get(entry.attached_as, [])
        return found[0] if len(found) == 1 else None

    def with_role(self, role: str) -> dict[str, bytes]:
        """Return the content of each file that has this role, by name."""
        entries = (entry for entry in self.manifest.files if entry.role == role)
        return {entry.name: content for entry in entries if (content := self.of(entry)) is not None}

    @cached_property
    def faults(self) -> list[Text]:
        """Return a message for each attachment that is not what the manifest says."""
        listed = {entry.attached_as: entry for entry in self.manifest.files}
        faults = [
            Text("error.archive.fault.added", name=name)
            for name in self.attachments
            if name not in (*listed, MANIFEST)
        ]
        for name, entry in listed.items():
            if (content := self.of(entry)) is None:
                faults.append(Text("error.archive.fault.missing", name=name))
            elif digest(content) != entry.sha256:
                faults.append(Text("error.archive.fault.altered", name=name))
        return faults

    @cached_property
    def account(self) -> list[Passage]:
        """Give what the manifest claims that the pages say."""
        return [
            Passage(str(key), tuple(Piece(p) if isinstance(p, str) else Piece(*p) for p in pieces))
            for key, *pieces in self.manifest.account or ()
        ]

    @property
    def is_this_edition(self) -> bool:
        """Tell whether it claims to come from the very program that is running."""
        return (self.manifest.reportgen, self.manifest.edition) == (__version__, edition())

    def record(self) -> Record:
        """Return the record that the report was made with."""
        manifest = self.manifest
        files = (
            Attachment(e.role, e.name, e.attached_as, self.of(e) or b"") for e in manifest.files
        )
        made_by = {"release": manifest.reportgen, "edition": manifest.edition}
        return Record(
            tuple(files), manifest.language, manifest.versions, manifest.detail, **made_by
        )

    def _only(self, role: str) -> tuple[str, bytes]:
        if len(found := self.with_role(role)) != 1:
            raise refusal(self.path, _LOST[role])
        return next(iter(found.items()))

    def spec(self) -> Spec:
        """Load the attached spec, with the attached tables."""
        return load_archived(*self._only("spec"), self.with_role("file"))

    def results(self) -> Any:
        """Return the content of the attached results file."""
        try:
            return json.loads(self._only("results")[1])
        except (ValueError, RecursionError) as error:
            raise refusal(self.path, Text("error.archive.damaged_results")) from error


def open_archive(path: Path) -> Archive:
    """Open a PDF that reportgen wrote. Raises `SpecError` for any other file."""
    with refusing(path):
        content = read_bytes(path, MOST_BYTES)
    if content and b"%PDF"[: len(content)] not in content[:1024]:
        raise refusal(path, Text("error.archive.not_pdf"))
    with reading(path):
        pdf = pypdf.PdfReader(io.BytesIO(content))
        attachments = {name: list(contents) for name, contents in pdf.attachments.items()}
    if len(attachments.get(MANIFEST, ())) != 1:
        raise refusal(path, Text("error.archive.not_ours"))
    try:
        manifest = Manifest.model_validate_json(attachments[MANIFEST][0])
    except ValidationError as error:
        raise refusal(path, Text("error.archive.damaged_manifest")) from error
    if manifest.format > FORMAT:
        raise refusal(path, Text("error.archive.later_format", format=manifest.format))
    return Archive(path, content, pdf, manifest, attachments)


def language_inside(path: Path) -> str | None:
    """Return the language that the spec inside a PDF states, if the PDF can be opened."""
    with suppress(SpecError, MemoryError):
        for name, content in open_archive(path).with_role("spec").items():
            return stated_in(Path(name), content)
    return None
