"""Kinds of quantity. A torque and an energy share a dimension, but not a unit or a meaning."""

import math
from dataclasses import dataclass, replace
from typing import TypeAlias

# Powers of mass, length, time and angle. Counting the angle keeps Hz apart from rad/s.
Dimension: TypeAlias = tuple[float, float, float, float]


@dataclass(frozen=True)
class Kind:
    name: str
    dimension: Dimension
    si: str
    """The coherent SI unit, spelt for results files and for pint."""
    label: str
    """The unit that reports print."""
    example: str = ""
    scale: float = 1.0
    """The SI value of one `label`."""

    @property
    def described(self) -> str:
        return f"{'an' if self.name[0] in 'aeiou' else 'a'} {self.name}"


NUMBER = Kind("plain number", (0, 0, 0, 0), "", "", "0.9 or 90 %")
ANGLE = Kind("angle", (0, 0, 0, 1), "rad", "rad", "90 deg or 1.57 rad")
SPEED = Kind("speed", (0, 0, -1, 1), "rad/s", "rad/s", "1500 rpm or 157 rad/s")
TORQUE = Kind("torque", (1, 2, -2, 0), "N*m", "N·m", "250 N m")
ENERGY = Kind("energy", (1, 2, -2, 0), "J", "J", "1200 J")
POWER = Kind("power", (1, 2, -3, 0), "W", "kW", "4 kW", 1e3)
INERTIA = Kind("moment of inertia", (1, 2, 0, 0), "kg*m^2", "kg·m²", "0.2 kg m^2")
GD2 = replace(INERTIA, name="GD² or WK²", example="0.8 kg m^2 or 7.8 N m^2")
MASS = Kind("mass", (1, 0, 0, 0), "kg", "kg", "12 kg")
LENGTH = Kind("length", (0, 1, 0, 0), "m", "m", "400 mm")
DENSITY = Kind("density", (1, -3, 0, 0), "kg/m^3", "kg/m³", "7850 kg/m^3")
FORCE = Kind("force", (1, 1, -2, 0), "N", "N", "1000 N")
TIME = Kind("time", (0, 0, 1, 0), "s", "s", "2 s")
FREQUENCY = Kind("frequency", (0, 0, -1, 0), "Hz", "Hz", "50 Hz")
AREA = Kind("area", (0, 2, 0, 0), "m^2", "m²", "5 cm^2")
VOLUME = Kind("volume", (0, 3, 0, 0), "m^3", "m³")
PRESSURE = Kind("pressure", (1, -1, -2, 0), "Pa", "MPa", "6 bar, 5 barg or 60 MPa", 1e6)
STRESS = replace(PRESSURE, name="stress", example="60 MPa")
ACCELERATION = Kind("acceleration", (0, 1, -2, 0), "m/s^2", "m/s²", "2 m/s^2")
ANGULAR_ACCELERATION = Kind("angular acceleration", (0, 0, -2, 1), "rad/s^2", "rad/s²", "5 rad/s^2")
VELOCITY = Kind("linear speed", (0, 1, -1, 0), "m/s", "m/s", "2 m/s")
ENERGY_PER_AREA = Kind("energy per area", (1, 0, -2, 0), "J/m^2", "J/mm²", "6 J/mm^2", 1e6)
TORQUE_SCALE = Kind("torque per length", (1, 1, -2, 0), "N*m/m", "N·m/mm", "600 N m/mm", 1e3)
ANGLE_SCALE = Kind("angle per length", (0, -1, 0, 1), "rad/m", "rad/mm", "3 deg/mm", 1e3)
TORQUE_SLOPE = Kind("torque per speed", (1, 2, -1, -1), "N*m*s/rad", "N·m·s/rad")

# The same quantities in the units that engineers think in, printed beside the SI value.
DEGREES = replace(ANGLE, label="°", scale=math.pi / 180)
RPM = replace(SPEED, label="rpm", scale=math.pi / 30)
BAR = replace(PRESSURE, label="bar", scale=1e5)
MILLIMETRES = replace(LENGTH, label="mm", scale=1e-3)
SQUARE_MILLIMETRES = replace(AREA, label="mm²", scale=1e-6)
WATTS = replace(POWER, label="W", scale=1.0)
HORSEPOWER = replace(POWER, label="hp", scale=745.6998715822702)
PERCENT = replace(NUMBER, label="%", scale=0.01)
CHANGE = replace(PERCENT, name="change")
COUNT = replace(NUMBER, name="count")
AS_READ = replace(NUMBER, name="unrounded")
YES_OR_NO = replace(NUMBER, name="truth")
ONE_IN = replace(NUMBER, name="reciprocal")

TYPED = (
    *(ANGLE, SPEED, TORQUE, POWER, INERTIA, MASS, LENGTH, DENSITY, FORCE, TIME, NUMBER),
    *(AREA, PRESSURE, VELOCITY, ACCELERATION, ANGULAR_ACCELERATION),
)
