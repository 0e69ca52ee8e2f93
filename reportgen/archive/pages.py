"""Compare what two PDFs show, whatever else they carry."""

import hashlib
import re
from typing import Any

import pypdf
from pypdf.generic import IndirectObject, StreamObject

_VISIBLE = ("/Contents", "/Resources", "/MediaBox", "/CropBox", "/Rotate", "/UserUnit", "/Group")
_STORAGE = ("/Length", "/Filter", "/DecodeParms", "/Parent", "/P")


def _digest(value: Any, seen: dict[int, str]) -> str:
    """The same for the same content, however it is numbered or compressed."""
    if isinstance(value, IndirectObject):
        if value.idnum not in seen:
            seen[value.idnum] = "itself"
            seen[value.idnum] = _digest(value.get_object(), seen)
        return seen[value.idnum]
    if isinstance(value, dict):
        parts = [
            f"{key} {_digest(dict.get(value, key), seen)}"
            for key in sorted(value)
            if key not in _STORAGE
        ]
        parts += (
            [hashlib.sha256(value.get_data()).hexdigest()]
            if isinstance(value, StreamObject)
            else []
        )
    elif isinstance(value, list):
        parts = [_digest(part, seen) for part in value]
    else:
        return f"{float(value):.6g}" if isinstance(value, int | float) else str(value)
    return hashlib.sha256(" ".join(parts).encode(errors="replace")).hexdigest()


def drawn(pdf: pypdf.PdfReader) -> list[str]:
    """A digest of each page's drawing instructions, with the fonts and pictures that they use."""
    seen: dict[int, str] = {}
    return [_digest({key: dict.get(page, key) for key in _VISIBLE}, seen) for page in pdf.pages]


def texts(pdf: pypdf.PdfReader) -> list[str]:
    return [page.extract_text() for page in pdf.pages]


def squeezed(text: str) -> str:
    return re.sub(r"\s", "", text)


def figures(pages: list[str]) -> set[str]:
    """Numbers too long to be a page's or a step's, which moving a line break cannot change."""
    return set(re.findall(r"[0-9]+[.,][0-9]+|[0-9]{3,}", " ".join(pages)))


def overlaid(pdf: pypdf.PdfReader) -> list[int]:
    """Pages with an annotation that shows: anything but a bare link or an invisible signature."""
    found = []
    for number, page in enumerate(pdf.pages, 1):
        for note in (note.get_object() for note in page.get("/Annots") or ()):
            left, bottom, right, top = map(float, note["/Rect"])
            is_link = note.get("/Subtype") == "/Link" and "/AP" not in note
            if not is_link and left != right and bottom != top:
                found.append(number)
    return sorted(set(found))
