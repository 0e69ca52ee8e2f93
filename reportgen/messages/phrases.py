"""A sentence before it has a language: a catalogue key and what fills its gaps."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias, Union

if TYPE_CHECKING:
    from reportgen.formula.tree import Expr
    from reportgen.units.kinds import Kind


@dataclass(frozen=True)
class Amount:
    """An SI value to be printed in its kind's unit; `bare` leaves the unit to a column head."""

    value: float
    kind: Kind
    bare: bool = False
    unlike: float | None = None
    """A value that it is said to differ from: it takes as many digits as show that."""


def compared(value: float, limit: float, kind: Kind, fails: bool) -> tuple[Amount, Amount]:
    """Return a value and its limit, with enough digits to look different if the check fails."""
    if not fails:
        return Amount(value, kind), Amount(limit, kind)
    return Amount(value, kind, unlike=limit), Amount(limit, kind, unlike=value)


@dataclass(frozen=True)
class Reference:
    """The number of the step (by its symbol), table or figure (by its label) so named."""

    target: str


@dataclass(frozen=True)
class Citation:
    """The number in square brackets of a source. `key` is its entry in the catalogue."""

    key: str


@dataclass(frozen=True)
class Link:
    """A link to a file beside the page."""

    address: str
    text: str


@dataclass(frozen=True)
class Joined:
    """Several phrases, with a separator between them."""

    parts: tuple[Phrase, ...]
    separator: str = ", "


@dataclass(frozen=True, init=False)
class Text:
    """A catalogue entry, by its key, and the phrases that fill its gaps."""

    key: str
    gaps: tuple[tuple[str, Phrase], ...]

    def __init__(self, key: str, /, **gaps: Phrase) -> None:
        object.__setattr__(self, "key", key)
        object.__setattr__(self, "gaps", tuple(gaps.items()))

    def entry(self, name: str) -> Text:
        """Return the entry of that name under this key, with the same gaps."""
        return Text(f"{self.key}.{name}", **dict(self.gaps))


# A plain string is the user's own text: it is never translated or read as markup.
# This is a `Union`, and not one quoted string, so that `Phrase | float` works at run time.
Phrase: TypeAlias = Union[Text, Amount, Reference, Citation, Link, Joined, "Expr", "Kind", str, int]


def quoted_names(names: Iterable[Phrase]) -> Joined:
    """List names, each in the language's quotation marks."""
    return Joined(tuple(Text("name.quoted", name=name) for name in names))


def unbroken(typed: str) -> str:
    """Return the text with no-break spaces, so that no line ends between a number and its unit."""
    return typed.replace(" ", "\u00a0")
