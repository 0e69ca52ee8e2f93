"""What a figure shows, in SI. How it looks is the report's business."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from reportgen.mechanics.numerics import Array
from reportgen.units.kinds import Kind
from reportgen.words import Phrase


@dataclass(frozen=True)
class Scale:
    label: Phrase
    kind: Kind
    limits: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Line:
    x: Array
    y: Array
    label: Phrase = ""
    style: Literal["main", "second", "third", "faint"] = "main"


@dataclass(frozen=True, eq=False)
class Loops:
    """The areas between two lines on the same abscissae: surplus above, deficit below."""

    x: Array
    upper: Array
    lower: Array


@dataclass(frozen=True)
class Band:
    low: float
    high: float
    label: Phrase


@dataclass(frozen=True)
class Level:
    y: float
    label: Phrase = ""


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    label: Phrase = ""
    style: Literal["filled", "hollow", "square", "small"] = "filled"
    note: Phrase = ""
    below: bool = False
    """Where the note is clear of the curve."""


@dataclass(frozen=True)
class Dimension:
    """A dimension line between the heights of two points."""

    low: tuple[float, float]
    high: tuple[float, float]
    text: Phrase


Layer: TypeAlias = Line | Loops | Band | Level | Mark | Dimension


@dataclass(frozen=True)
class Plot:
    x: Scale
    y: Scale
    layers: tuple[Layer, ...]


@dataclass(frozen=True)
class Part:
    """Something on a shaft."""

    role: Literal["driver", "load", "flywheel"]
    tag: str
    name: Phrase
    is_implied: bool = False


@dataclass(frozen=True)
class Coupling:
    parent: int
    ratio: float
    """Driving speed ÷ driven speed."""
    feeds_parent: bool
    lines: tuple[Phrase, ...]


@dataclass(frozen=True)
class Axle:
    name: Phrase
    notes: tuple[Phrase, ...]
    parts: tuple[Part, ...]
    coupling: Coupling | None
    is_reference: bool


@dataclass(frozen=True)
class Schematic:
    axles: tuple[Axle, ...]


Drawing: TypeAlias = Plot | Schematic
