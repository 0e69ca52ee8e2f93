"""The report's fonts: which characters they have, and their subsets for a web page.

Cutting a subset takes longer than the rest of a report, so the usual characters come ready cut.
`python -m reportgen.outputs.fonts` writes those files again.
"""

import base64
import importlib.util
import io
import unicodedata
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path

from reportgen.files.resources import TEMPLATES
from reportgen.look import Look
from reportgen.messages.phrases import Text

_MATPLOTLIB = importlib.util.find_spec("matplotlib")
assert _MATPLOTLIB and _MATPLOTLIB.origin
_SHIPPED_WITH_MATPLOTLIB = Path(_MATPLOTLIB.origin).parent / "mpl-data" / "fonts" / "ttf"

SANS = TEMPLATES / "fonts" / "SourceSansPro-Regular.ttf"
SANS_BOLD = TEMPLATES / "fonts" / "SourceSansPro-Semibold.ttf"
SERIF = _SHIPPED_WITH_MATPLOTLIB / "STIXGeneral.ttf"
FALLBACK = _SHIPPED_WITH_MATPLOTLIB / "DejaVuSans.ttf"
WEB_SANS = ("Report House", "Report Sans", "Report Serif", "Report Fallback")

USUAL = frozenset(map(chr, (*range(32, 127), *range(160, 256)))) | frozenset(
    "αβγδεηθλμνξπρστφψωΔΘΣΩ‐–—‘’“”•…′″−∫≤≥≈→€"
)
_SPACES = frozenset("\n\t")


@dataclass(frozen=True)
class Face:
    """One weight and style of a font family, and the file or the bytes that it is cut from."""

    family: str
    weight: int
    style: str
    source: Path | bytes = field(repr=False)

    @property
    def name(self) -> str:
        """Return a name for its subset, with no spaces."""
        return f"{self.family.replace(' ', '')}-{self.weight}-{self.style}"

    @property
    def ready_cut(self) -> Path:
        """Return the path of the shipped subset that has the usual characters."""
        return TEMPLATES / "fonts" / f"{self.name}.woff"


_FACES = (
    Face("Report Sans", 400, "normal", SANS),
    Face("Report Sans", 700, "normal", SANS_BOLD),
    Face("Report Serif", 400, "normal", SERIF),
    Face("Report Serif", 400, "italic", _SHIPPED_WITH_MATPLOTLIB / "STIXGeneralItalic.ttf"),
    Face("Report Serif", 700, "normal", _SHIPPED_WITH_MATPLOTLIB / "STIXGeneralBol.ttf"),
)
_WIDER = Face("Report Fallback", 400, "normal", FALLBACK)
BUNDLED = tuple(face.source for face in (*_FACES, _WIDER) if isinstance(face.source, Path))


def _opened(source: Path | bytes) -> Path | io.BytesIO:
    return source if isinstance(source, Path) else io.BytesIO(source)


@cache
def covered(source: Path | bytes) -> frozenset[str]:
    """Return the characters that a font has."""
    from fontTools.ttLib import TTFont

    with TTFont(_opened(source), lazy=True) as font:
        return frozenset(map(chr, font.getBestCmap()))


def code_of(character: str) -> str:
    """Return what is printed in place of a character that no font has."""
    return f"[U+{ord(character):04X}]"


def glyph_warnings(lacking: Set[str]) -> list[Text]:
    """Say which characters no font has, if there are any."""
    shown = (c if c.isprintable() else code_of(c) for c in sorted(lacking))
    return [Text("warning.no_glyph", characters=" ".join(shown))] if lacking else []


@dataclass(frozen=True)
class Repertoire:
    """The fonts that Typst may use, and the characters that were asked of them in vain."""

    look: Look
    house: tuple[str, ...]
    """The families of the house's fonts, as Typst names them."""
    lacking: set[str] = field(default_factory=set)

    @property
    def formula(self) -> tuple[str, ...]:
        """Return the families for formulas, in the order in which they are tried."""
        return ("STIXGeneral", "Source Sans Pro", "DejaVu Sans", *self.house)

    @property
    def serif(self) -> tuple[str, ...]:
        """Return the families for running text."""
        return (*self.house, *self.formula)

    @property
    def sans(self) -> tuple[str, ...]:
        """Return the families for headings, tables and figures."""
        return (*self.house, "Source Sans Pro", "STIXGeneral", "DejaVu Sans")

    def _has(self, character: str) -> bool:
        # Of a family, only the one face that the style asks for is tried. PDF/A also forbids
        # control characters, byte-order marks and the private area.
        if unicodedata.category(character).startswith("C"):
            return False
        house = [font.content for font in self.look.fonts]
        families: list[Sequence[Path | bytes]] = [house, [SANS, SANS_BOLD], [FALLBACK]]
        return any(all(character in covered(f) for f in faces) for faces in families if faces)

    def printable(self, text: str) -> str:
        """Return the text, with its code in place of each character that no font has."""
        lacking = {
            character for character in set(text) - USUAL - _SPACES if not self._has(character)
        }
        self.lacking.update(lacking)
        return text.translate({ord(c): code_of(c) for c in lacking}) if lacking else text


@lru_cache(maxsize=32)
def _cut(face: Face, characters: frozenset[str]) -> bytes:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    font = TTFont(_opened(face.source), recalcTimestamp=False, recalcBBoxes=False)
    options = subset.Options(hinting=False, layout_features=["kern"], notdef_outline=True)
    options.drop_tables += ["FFTM", "GSUB", "MATH", "BASE"]
    cutter = subset.Subsetter(options)
    cutter.populate(text="".join(characters))
    cutter.subset(font)
    # The licences reserve the original names for the unchanged fonts.
    for record in font["name"].names:
        if record.nameID in (1, 3, 4, 6):
            record.string = face.family if record.nameID == 1 else face.name
    buffer, font.flavor = io.BytesIO(), "woff"
    font.save(buffer)
    return buffer.getvalue()


def _subsets(rare: frozenset[str], look: Look) -> Iterator[tuple[Face, bytes]]:
    for font in look.fonts:
        style = "italic" if font.is_italic else "normal"
        face = Face("Report House", 700 if font.is_bold else 400, style, font.content)
        yield face, _cut(face, USUAL | rare)
    for face in _FACES:
        is_needed = rare and rare & covered(face.source)
        yield face, _cut(face, USUAL | rare) if is_needed else face.ready_cut.read_bytes()
    if rare and (lacking := rare - covered(SANS)):
        yield _WIDER, _cut(_WIDER, lacking)


def embedded(text: str, look: Look) -> Iterator[tuple[Face, str]]:
    """Yield each face in base64, cut for this text, and a wider fallback if the text needs it."""
    for face, content in _subsets(frozenset(text) - USUAL - _SPACES, look):
        yield face, base64.b64encode(content).decode()


def figure_faces(text: str, has_bold: bool, look: Look) -> str:
    """Return the CSS rules that give a figure the fonts of its lettering."""
    return "".join(
        f'@font-face{{font-family:"{face.family}";font-weight:{face.weight};'
        f"src:url(data:font/woff;base64,{data})}}"
        for face, data in embedded(text, look)
        if face.style == "normal"
        and (has_bold or face.weight == 400)
        and face.family != "Report Serif"
    )


if __name__ == "__main__":
    for each in _FACES:
        each.ready_cut.write_bytes(_cut(each, USUAL))
