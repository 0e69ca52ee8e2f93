"""The periodic orbit of the equation of motion, where torques depend on speed.

In the kinetic energy E the equation is dE/dθ = M(θ, ω), with ω = √(2·E/J(θ)). Newton's method
solves it over the whole period at once. Where that fails, the motion is followed from period to
period to see whether it settles, stalls or leaves a curve.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.mechanics.group import Curve
from reportgen.mechanics.motion import Motion, NoMotionError, Stall, inertias_on
from reportgen.mechanics.numerics import Array
from reportgen.mechanics.profile import Profile
from reportgen.mechanics.reduction import Reduction, arriving
from reportgen.mechanics.stability import Characteristic
from reportgen.mechanics.track import Track

_MOST_ITERATIONS = 40
_MARCHED_CELLS = 1440
_MOST_PERIODS = 300


def _recurrence(gains: Array, terms: Array) -> tuple[Array, Array]:
    """A and B such that d[i + 1] = A[i]·d[0] + B[i], if d[i + 1] = gains[i]·d[i] + terms[i]."""
    gains, terms, reach = gains.copy(), terms.copy(), 1
    while reach < len(gains):
        terms[reach:] += gains[reach:] * terms[:-reach]
        gains[reach:] *= gains[:-reach].copy()
        reach *= 2
    return gains, terms


def _end_weight(decay: Array) -> Array:
    """Half, as in the trapezoid rule, rising to one where a light rotor follows its motor."""
    z = np.maximum(decay, 1e-4)
    return np.where(decay > 1e-4, -1 / np.expm1(-z) - 1 / z, 0.5)


@dataclass(frozen=True, eq=False)
class Orbit:
    reduction: Reduction
    """The group at its operating speed."""
    speed: float
    track: Track

    @cached_property
    def _range(self) -> tuple[float, float]:
        curves = Characteristic(self.reduction.train)
        return curves.lowest, curves.highest

    @cached_property
    def _fixed(self) -> tuple[dict[int, Array], dict[int, Array]]:
        """Each shaft's torque from all but its curves, at the cells' starts and at their ends."""
        train, sides = self.reduction.train, (dict[int, Array](), dict[int, Array]())
        flat = np.ones(len(self.track.angles) - 1)
        for i, machine in enumerate(train.group.machines):
            if not isinstance(machine.action, Curve):
                own = self.reduction.own[i]
                if isinstance(own, Profile):
                    ends = own.geared(train.k(i)).over(self.track.angles)
                else:
                    ends = own * flat, own * flat
                for side, torque in zip(sides, ends, strict=True):
                    side[machine.shaft] = side.get(machine.shaft, 0.0) + machine.sign * torque
        return sides

    def _net(self, fixed: dict[int, Array], speeds: Array) -> Array:
        """Past a table's end its last value holds; an orbit that ends up there is refused."""
        reduction, torques = self.reduction, dict(fixed)
        speeds = np.clip(speeds, *self._range)
        for i, machine in enumerate(reduction.train.group.machines):
            if isinstance(machine.action, Curve):
                own = machine.action.at(speeds * float(reduction.train.k(i))) * len(machine.phases)
                torques[machine.shaft] = torques.get(machine.shaft, 0.0) + machine.sign * own
        mismatch = reduction.driving - reduction.resisting
        return arriving(reduction.train, torques, losses=bool(reduction.flows)) - mismatch

    def _torques(self, speeds: Array) -> tuple[Array, Array]:
        return self._net(self._fixed[0], speeds[:-1]), self._net(self._fixed[1], speeds[1:])

    def newton(self, constant: float, guess: Array | None = None) -> Motion | None:
        """None unless it converges, on an orbit that is stable and within the curves."""
        inertias, widths = inertias_on(self.track, constant), np.diff(self.track.angles)
        energies = inertias * (self.speed if guess is None else guess) ** 2 / 2
        for _ in range(_MOST_ITERATIONS):
            speeds = np.sqrt(2 * energies / inertias)
            starts, ends = self._torques(speeds)
            faster = self._torques(speeds * (1 + 1e-7))
            at_start = widths * (faster[0] - starts) / (2e-7 * energies[:-1])
            at_end = widths * (faster[1] - ends) / (2e-7 * energies[1:])
            late = _end_weight(-(at_start + at_end) / 2)
            missing = widths * ((1 - late) * starts + late * ends) - np.diff(energies)
            with np.errstate(all="ignore"):
                pivot = 1 - late * at_end
                gains, terms = _recurrence((1 + (1 - late) * at_start) / pivot, missing / pivot)
                first = (terms[-1] + energies[-1] - energies[0]) / (1 - gains[-1])
                change = np.append(first, gains * first + terms)
                size = float(np.abs(change / energies).max())
            if not math.isfinite(size):
                return None
            if size < 1e-9:
                low, high = self._range
                is_inside = low <= speeds.min() and speeds.max() <= high * (1 + 1e-9)
                motion = Motion(self.track, inertias, speeds, (starts, ends))
                return motion if is_inside and gains[-1] < 1 else None
            energies = energies + change * min(1.0, 0.5 / size)
        return None

    def _march(self, constant: float) -> Array | Stall:
        """The speeds that the group settles to from its operating speed, on a coarse grid."""
        track, (low, high) = self.track, self._range
        nodes = np.unique(
            np.searchsorted(track.angles, np.linspace(0, track.angles[-1], _MARCHED_CELLS))
        )
        nodes = np.minimum(nodes, len(track.angles) - 1)
        angles, inertias = track.angles[nodes], (constant + track.varying[nodes]).tolist()
        widths, cells = np.diff(track.angles), np.diff(angles)
        fixed = {
            shaft: (
                np.add.reduceat((start + self._fixed[1][shaft]) / 2 * widths, nodes[:-1]) / cells
            )[:, None]
            for shaft, start in self._fixed[0].items()
        }
        top = min(high, 4 * self.speed)
        near = self.speed * np.linspace(0.8, 1.2, 101)
        grid = np.unique(np.clip(np.append(np.linspace(low, top, 200), near), low, top))
        table = np.broadcast_to(self._net(fixed, grid[None, :]), (len(cells), len(grid))).tolist()
        known, energy = grid.tolist(), inertias[0] * self.speed**2 / 2
        speeds: list[float] = []
        for _ in range(_MOST_PERIODS):
            before, speeds = energy, []
            for row, width, inertia in zip(table, cells.tolist(), inertias, strict=False):
                if energy <= 0 and low == 0:
                    return Stall(angles[: len(speeds) + 1], np.array([*speeds, 0.0]))
                speed = math.sqrt(max(2 * energy / inertia, 0.0))
                if not low <= speed <= top * (1 + 1e-3) or speed == 0:
                    raise NoMotionError("off_curve")
                i = min(bisect_right(known, speed), len(known) - 1)
                slope = (row[i] - row[i - 1]) / (known[i] - known[i - 1])
                torque = row[i - 1] + slope * (speed - known[i - 1])
                # Implicit in a falling curve, which a light rotor would otherwise overshoot.
                energy += width * torque / (1 - min(slope, 0.0) * width / (inertia * speed))
                speeds.append(speed)
            if abs(energy - before) < 1e-7 * energy:
                break
        return np.interp(track.angles, angles, [*speeds, speeds[0]])

    def motion(self, constant: float) -> Motion | Stall:
        if found := self.newton(constant):
            return found
        marched = self._march(constant)
        if isinstance(marched, Stall):
            return marched
        if found := self.newton(constant, marched):
            return found
        raise NoMotionError("unconverged")
