"""A typescript as the plain data that the Typst template reads, with hints for its layout."""

import base64
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from itertools import groupby
from typing import Any

from reportgen.messages.phrases import Link
from reportgen.outputs.figures.gallery import Gallery
from reportgen.outputs.fonts import Repertoire
from reportgen.outputs.typescript.parts import (
    Approval,
    Equation,
    Grid,
    Headline,
    Listing,
    Masthead,
    Part,
    Picture,
    Prose,
)
from reportgen.outputs.typescript.runs import (
    Bracketed,
    Fraction,
    Integrated,
    Jump,
    Name,
    Raised,
    Root,
    Run,
    Runs,
    Span,
    text_of,
)

# Typst breaks no word, so one that could be wider than its column is passed in chunks.
_CHUNK = 8
_LONG_WORD = re.compile(r"(\S{28,})")
_LONG_TEXT = 900
"""Characters beyond which a paragraph or a cell may run over the end of a page."""
_SHORT_LETTERS = frozenset("acegmnopqrsuvwxyzαεηικμνπρστυφχω")


def _is_tall(runs: Runs) -> bool:
    def is_tall(run: Run) -> bool:
        if isinstance(run, Span | Bracketed | Root):
            return _is_tall(run.runs)
        if isinstance(run, Raised):
            return _is_tall(run.base + run.exponent)
        return isinstance(run, Fraction | Integrated)

    return any(map(is_tall, runs))


def _words(runs: Runs) -> Iterator[Runs]:
    """Yield the stretches that no line break may part."""
    for run in runs:
        if isinstance(run, str):
            yield from ((word,) for word in _LONG_WORD.sub("m" * _CHUNK, run).split(" "))
        elif isinstance(run, Span) and run.role in ("bold", "muted", "math"):
            yield from _words(run.runs)
        else:
            yield (run,)


def _longest(candidates: Sequence[Runs]) -> list[Runs]:
    """Return the few that may be the widest, which spares measuring every cell."""
    return sorted(dict.fromkeys(candidates), key=lambda runs: len(text_of(runs)))[-3:]


def _keeps_with(before: Part | None, part: Part, after: Part | None) -> bool:
    """Tell whether a part must be on the same page as the start of the next."""
    if isinstance(after, Prose) and after.style in ("finding", "closing"):
        return not (isinstance(part, Prose) and part.style == "finding")
    is_lead = isinstance(part, Prose) and part.style == "lead"
    opens = isinstance(before, Headline) and not isinstance(after, Headline | Picture)
    return is_lead and (opens or isinstance(after, Grid))


@dataclass(frozen=True)
class Encoder:
    """Turns parts into lists, dicts and strings, and keeps the pictures that they name."""

    gallery: Gallery
    repertoire: Repertoire
    files: dict[str, bytes] = field(default_factory=dict)

    def text(self, text: str) -> str:
        """Return text on one line, with only characters that the fonts have."""
        return self.repertoire.printable(re.sub(r"[ \t]*[\n\r\t]\s*", " ", text))

    def _string(self, text: str) -> Iterator[Any]:
        for index, piece in enumerate(_LONG_WORD.split(self.text(text))):
            if index % 2:
                yield {"is": "Chunks", "chunks": re.findall(f".{{1,{_CHUNK}}}", piece)}
            elif piece:
                yield piece

    def _run(self, run: Run) -> Any:
        match run:
            case Jump(target, text):
                return {"is": "Jump", "target": _label(target), "text": text}
            case Link():
                return self.text(run.text)
            case Name():
                by_style = groupby(run.pieces, key=lambda piece: piece[1])
                pieces = [
                    (self.text("".join(p[0] for p in same)), style) for style, same in by_style
                ]
                is_short = _SHORT_LETTERS.issuperset(run.letters)
                return self.value(run) | {"pieces": pieces, "is_short": is_short}
            case Bracketed() | Raised():
                return self.value(run) | {"is_tall": _is_tall((run,))}
        return self.value(run)

    def runs(self, runs: Runs) -> list[Any]:
        """Return a line of text or a formula."""
        encoded: list[Any] = []
        for is_text, same in groupby(runs, key=lambda run: isinstance(run, str)):
            alike = list(same)
            encoded += self._string("".join(map(str, alike))) if is_text else map(self._run, alike)
        return encoded

    def value(self, value: Any, without: Sequence[str] = ()) -> Any:
        """Return any value of a typescript. A record names its class under the key `is`."""
        if isinstance(value, str):
            return self.text(value)
        if isinstance(value, tuple):
            is_runs = value and isinstance(value[0], Run)
            return self.runs(value) if is_runs else [*map(self.value, value)]
        if not is_dataclass(value):
            return value
        names = (f.name for f in fields(value) if f.name not in without)
        return {"is": type(value).__name__} | {n: self.value(getattr(value, n)) for n in names}

    def _svg(self, name: str, svg: str) -> str:
        self.files[name] = self.repertoire.printable(svg).encode()
        return name

    def _logo(self, url: str) -> str:
        kind, _, content = url.partition(";base64,")
        if "svg" in kind:
            return self._svg("logo.svg", base64.b64decode(content).decode())
        if content:
            self.files["logo.png"] = base64.b64decode(content)
        return content and "logo.png"

    def _columns(self, grid: Grid) -> Iterator[dict[str, Any]]:
        rows = [grid.heads, *(row.cells for row in grid.rows)]
        full = [row for row in rows if len(row) == grid.width]
        for index in range(grid.width):
            cells = _longest([row[index].runs for row in full if row is not grid.heads])
            head = [grid.heads[index].runs] if len(grid.heads) == grid.width else []
            words = _longest([word for row in full for word in _words(row[index].runs)])
            yield {
                "head": [*map(self.runs, head)],
                "longest": [*map(self.runs, cells)],
                "words": [*map(self.runs, words)],
                "is_ruled": any(row[index].is_ruled for row in full[:1]),
            }

    def _hints(self, part: Part) -> dict[str, Any]:
        match part:
            case Masthead():
                return {"logo": self._logo(part.logo)}
            case Approval(rows):
                boxes = (
                    (self.value(f) | {"value": self.runs((f.value,))} for f in r) for r in rows
                )
                return {"rows": [*map(list, boxes)]}
            case Prose(runs):
                return {"is_long": len(text_of(runs)) > _LONG_TEXT}
            case Listing(_, targets):
                return {"targets": [[_label(target)] if target else [] for target in targets]}
            case Equation():
                is_long = len(text_of(part.why)) > _LONG_TEXT
                return {"targets": [*map(_label, part.targets)], "is_long": is_long}
            case Grid():
                cells = (cell for row in part.rows for cell in row.cells)
                return {
                    "columns": list(self._columns(part)),
                    "targets": [_label(part.caption.target)] if part.caption else [],
                    "is_long": any(len(text_of(cell.runs)) > _LONG_TEXT / 4 for cell in cells),
                }
            case Picture():
                svg = self.gallery.lettered(part.drawing, part.wording, self.repertoire.sans)
                path = self._svg(f"figure{len(self.files)}.svg", svg.decode())
                return {"path": path, "targets": [_label(part.caption.target)]}
        return {}

    def parts(self, parts: Sequence[Part]) -> list[dict[str, Any]]:
        """Return the parts of a document, in order."""
        neighbours = zip([None, *parts], parts, [*parts[1:], None], strict=False)
        return [
            self.value(part, without=("drawing", "wording", "logo", "targets"))
            | self._hints(part)
            | {"is_sticky": _keeps_with(before, part, after)}
            for before, part, after in neighbours
        ]


def _label(target: str) -> str:
    """Return the label of a step, table or figure, in letters that a PDF's names may hold."""
    return f"at {target.encode().hex()}"
