"""The report's fonts, cut down to the characters that it uses."""

import base64
import importlib.util
import io
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

from reportgen.resources import TEMPLATES

_MATPLOTLIB = importlib.util.find_spec("matplotlib")
assert _MATPLOTLIB and _MATPLOTLIB.origin
_SHIPPED_WITH_MATPLOTLIB = Path(_MATPLOTLIB.origin).parent / "mpl-data" / "fonts" / "ttf"

SANS = TEMPLATES / "fonts" / "SourceSansPro-Regular.ttf"
SANS_BOLD = TEMPLATES / "fonts" / "SourceSansPro-Semibold.ttf"
FALLBACK = _SHIPPED_WITH_MATPLOTLIB / "DejaVuSans.ttf"


@dataclass(frozen=True)
class Face:
    family: str
    weight: int
    style: str
    path: Path


_FACES = (
    Face("Report Sans", 400, "normal", SANS),
    Face("Report Sans", 700, "normal", SANS_BOLD),
    Face("Report Serif", 400, "normal", _SHIPPED_WITH_MATPLOTLIB / "STIXGeneral.ttf"),
    Face("Report Serif", 400, "italic", _SHIPPED_WITH_MATPLOTLIB / "STIXGeneralItalic.ttf"),
    Face("Report Serif", 700, "normal", _SHIPPED_WITH_MATPLOTLIB / "STIXGeneralBol.ttf"),
)
# Page numbers, bullets, hyphens and capitals come from the stylesheet, not from the text.
_ALWAYS = frozenset(map(chr, range(32, 127))) | frozenset("\u00a0•‐…ÀÈÉÌÒÙ")


@lru_cache(maxsize=32)
def _cut(path: Path, characters: frozenset[str]) -> tuple[str, frozenset[str]]:
    """The subset in base64, and the characters that the font lacks."""
    font = TTFont(path, recalcTimestamp=False, recalcBBoxes=False)
    covered = font.getBestCmap()
    options = subset.Options(hinting=False, layout_features=["kern"], notdef_outline=True)
    options.drop_tables += ["FFTM", "GSUB", "MATH", "BASE"]
    cutter = subset.Subsetter(options)
    cutter.populate(text="".join(characters))
    cutter.subset(font)
    buffer = io.BytesIO()
    font.save(buffer)
    missing = frozenset(c for c in characters if ord(c) not in covered)
    return base64.b64encode(buffer.getvalue()).decode(), missing


def embedded(text: str) -> Iterator[tuple[Face, str]]:
    """Each face with its data; a wider fallback comes along only for characters that need it."""
    characters = frozenset(text) - frozenset("\n\t") | _ALWAYS
    lacking = characters
    for face in _FACES:
        data, missing = _cut(face.path, characters)
        if (face.weight, face.style) == (400, "normal"):
            lacking &= missing
        yield face, data
    if lacking:
        yield Face("Report Fallback", 400, "normal", FALLBACK), _cut(FALLBACK, lacking)[0]
