"""A topic: one subject of the calculation, with the results and checks that it owns."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from reportgen.worksheet.run import Run
    from reportgen.worksheet.sheet import Sheet

Findings_co = TypeVar("Findings_co", covariant=True)

EXACT = 1e-6
"""The accuracy of a result that comes from closed formulas and exact integrals."""


@dataclass(frozen=True)
class Declared:
    """A result or a check, as its owner declares it."""

    name: str
    page_one: int | None = None
    """Its rank on page one, lowest first. A result without one is not shown there."""
    is_design: bool = False
    """Page one lists it under the adopted design."""
    is_secondary: bool = False
    """A brief report leaves it out."""
    rough_above: float = math.inf
    """Above this value its method gives only an indication, and page one says so."""
    applies_below: float = math.inf
    """From this value on, its method means nothing, and page one says so."""
    accuracy: float = EXACT
    """The share of itself by which another sound solver might move it."""
    says_nothing_at: float | None = None
    """A value that is not worth a place on page one."""
    per_period: int = 0
    """The power of the period that it goes with: it differs so for the least period."""
    is_signed: bool = False
    """Its sign is only a convention, so an answer may give its magnitude."""


@dataclass(frozen=True, eq=False)
class Topic(Generic[Findings_co]):
    """`solve` returns the topic's findings, or None where the spec gives it nothing to say."""

    name: str
    solve: "Callable[[Run, Sheet], Findings_co | None]"
    results: tuple[str | Declared, ...] = ()
    checks: tuple[str | Declared, ...] = ()
    only_confirms: bool = False
    """It refuses nothing and owns no check, so a sweep that wants none of its results omits it."""
    reads_results: bool = False
    """It asks the run for the results by name, so it comes after the topics that do not."""

    @cached_property
    def declared_results(self) -> dict[str, Declared]:
        """Give its results by name."""
        return _by_name(self.results)

    @cached_property
    def declared_checks(self) -> dict[str, Declared]:
        """Give its checks by name."""
        return _by_name(self.checks)

    def declaration_of(self, check: str) -> Declared:
        """Return how a check is declared: `transients.stop` is, as `transients.NAME`."""
        family, dot, _ = check.partition(".")
        return self.declared_checks[f"{family}.NAME" if dot else check]


def _by_name(entries: tuple[str | Declared, ...]) -> dict[str, Declared]:
    declared = (Declared(entry) if isinstance(entry, str) else entry for entry in entries)
    return {entry.name: entry for entry in declared}
