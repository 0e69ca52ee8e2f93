"""The results and checks without their working, as the terminal and the results file give them."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.messages.phrases import Amount, Phrase, Text
from reportgen.messages.wording import says_more
from reportgen.units.display import Display
from reportgen.worksheet.values import Check, Outcome


@dataclass(frozen=True)
class Crossing:
    """An operating point."""

    speed: float
    torque: float
    stable: bool | None


def nature_of(stable: bool | None) -> Text:
    """Say whether an operating point is stable, unstable or neutral."""
    return Text({True: "nature.stable", False: "nature.unstable", None: "nature.neutral"}[stable])


@dataclass(frozen=True)
class Summary:
    """The results and checks without their working."""

    title: str
    display: Display
    reference_shaft: str
    verdict: tuple[Text, ...]
    results_title: Text
    results: tuple[Outcome, ...]
    checks: Mapping[str, Check]
    operating_points: tuple[Crossing, ...]
    warnings: tuple[Text, ...]
    inputs: Mapping[str, str]
    """As typed, by key."""
    files: Mapping[str, bytes]


def in_secondary_unit(outcome: Outcome) -> Phrase:
    """Return a result in its secondary unit, or nothing if that would say no more."""
    value, unit = outcome.symbol.value, outcome.secondary_unit
    return Amount(value, unit) if unit and says_more(unit, value) else ""
