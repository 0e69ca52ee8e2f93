"""The duty's findings: the motor's RMS and peak load, its powers and its speeds."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from reportgen.formula.tree import Symbol
from reportgen.messages.phrases import Text
from reportgen.worksheet.values import Steps

if TYPE_CHECKING:
    from reportgen.mechanics.duty import Trace
    from reportgen.topics.timeline.schedule import Schedule


@dataclass(frozen=True)
class DutyCycle:
    """What a duty asks of the motor. The other topics publish its figures under their names."""

    schedule: "Schedule"
    is_solved: bool
    trace: "Trace | None" = None
    """None where the motor cannot keep the group turning."""
    rms: Symbol | None = None
    peak: Symbol | None = None
    """These two are torques or, in a duty of powers alone, powers."""
    speed: Symbol | None = None
    """What turns a torque into a rating: the rated speed, or else the highest."""
    power_rms: Symbol | None = None
    mean_power: Symbol | None = None
    motion: dict[str, Symbol] = field(default_factory=dict)
    """The results of the exact motion, by name."""
    doubt: Text | None = None
    phase_steps: Steps = ()
    steps: Steps = ()

    @property
    def top_speed(self) -> float:
        """Return the size of the reference shaft's highest speed; zero if it is not known."""
        speeds = (self.motion.get(name) for name in ("exact_speed_max", "exact_speed_min"))
        return max((abs(speed.value) for speed in speeds if speed), default=0.0)
