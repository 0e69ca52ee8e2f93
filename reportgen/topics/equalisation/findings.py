"""The limit on the motor's torque, and the least flywheel that was found for it or for a duty."""

from dataclasses import dataclass

from reportgen.formula.tree import Symbol
from reportgen.worksheet.values import Steps


@dataclass(frozen=True)
class Equalised:
    """The limit on the motor's torque, and the least flywheel for the targets in time."""

    limit: Symbol | None
    least: Symbol | None
    """None if a chosen wheel is enough, or if none can be."""
    steps: Steps
