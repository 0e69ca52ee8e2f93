"""What a PDF carries besides its pages, whichever engine sets it."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import PurePath
from typing import Literal

from reportgen.outputs.account.passages import Passage
from reportgen.outputs.record import MANIFEST, Record

ATTACHED_ON = datetime(2000, 1, 1, tzinfo=UTC)
"""A fixed date, since PDF/A wants one and the clock would make every build differ."""
# The system's own table of types differs from one machine to the next.
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".json": "application/json",
    ".manifest": "application/json",
    ".txt": "text/plain",
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
}


@dataclass(frozen=True)
class Enclosure:
    """One attachment, and what it is to the PDF."""

    name: str
    content: bytes
    relationship: Literal["Source", "Data", "Supplement"]

    @property
    def media_type(self) -> str:
        """Return its MIME type."""
        return _MEDIA_TYPES.get(PurePath(self.name).suffix.lower(), "application/octet-stream")


@dataclass(frozen=True)
class Printed:
    """A PDF, and the characters that it prints as their codes because no font has them."""

    content: bytes
    lacking: frozenset[str]


def enclosures_of(
    record: Record, account: Sequence[Passage], engine: str, typesetting: str
) -> list[Enclosure]:
    """List a report's files, and then the manifest, with its account of what the pages say."""
    head = json.dumps(record.manifest | {"engine": engine, "typesetting": typesetting}, indent=2)
    # A passage to a line, so that a person can read the account beside the pages.
    lines = ",\n    ".join(json.dumps(passage.as_json(), ensure_ascii=False) for passage in account)
    manifest = f'{head[:-2]},\n  "account": [\n    {lines}\n  ]\n}}\n'
    return [
        *(
            Enclosure(a.attached_as, a.content, "Data" if a.role == "results" else "Source")
            for a in record.attachments
        ),
        Enclosure(MANIFEST, manifest.encode(errors="backslashreplace"), "Supplement"),
    ]
