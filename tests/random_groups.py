"""Random trees of shafts, as plain numbers, and the spec that describes each."""

import math
from dataclasses import dataclass
from fractions import Fraction

from hypothesis import strategies as st

SI = {
    "angle": ("rad", 1.0),
    "torque": ("N m", 1.0),
    "inertia": ("kg m^2", 1.0),
    "speed": ("rad/s", 1.0),
}
# Factors from NIST Special Publication 811, appendix B.
_OTHERS = {
    "angle": [("deg", math.pi / 180), ("rev", 2 * math.pi)],
    "torque": [("daNm", 10), ("kgf m", 9.80665), ("lbf ft", 1.3558179483), ("N mm", 1e-3)],
    "inertia": [("kg cm2", 1e-4), ("lb ft^2", 0.04214011009), ("kgf m s^2", 9.80665)],
    "speed": [("rpm", math.pi / 30), ("Hz", 2 * math.pi), ("deg/s", math.pi / 180)],
}
unit_systems = st.fixed_dictionaries({k: st.sampled_from(v) for k, v in _OTHERS.items()})


@dataclass
class Shaft:
    parent: int | None
    feeds: bool
    ratio: Fraction
    efficiency: float
    friction: float


@dataclass
class Machine:
    drives: bool
    shaft: int
    inertia: float
    form: str
    turns: int = 1
    degrees: tuple = ()
    values: tuple = ()
    phases: tuple = (0,)


@dataclass
class RandomGroup:
    shafts: list
    machines: list
    reference: int
    speed: float
    losses: str

    def speed_ratios(self):
        """Each shaft's speed ÷ the first shaft's."""
        ratios = [Fraction(1)]
        for shaft in self.shafts[1:]:
            ratios.append(ratios[shaft.parent] * shaft.ratio ** (1 if shaft.feeds else -1))
        return ratios

    def spec(self, units=SI, start=0.0):
        """With the first shaft's angle counted from `start`, in degrees."""

        def typed(kind, value):
            return f"{value / units[kind][1]:.15e} {units[kind][0]}"

        shafts = {}
        for i, shaft in enumerate(self.shafts):
            shafts[f"s{i}"] = entry = {"friction": typed("torque", shaft.friction)}
            if shaft.parent is not None:
                entry["drives" if shaft.feeds else "driven_by"] = f"s{shaft.parent}"
                entry |= {"ratio": str(shaft.ratio), "efficiency": shaft.efficiency}
        lists = {"drivers": [], "loads": []}
        for m in self.machines:
            entry = {"shaft": f"s{m.shaft}", "inertia": typed("inertia", m.inertia)}
            if m.form == "constant":
                entry["torque"] = typed("torque", m.values[0])
            elif m.form != "balancing":
                shift = start * float(self.speed_ratios()[m.shaft])
                pairs = [
                    [typed("angle", math.radians(angle + shift)), typed("torque", value)]
                    for angle, value in zip(m.degrees, m.values, strict=True)
                ]
                entry["torque"] = {m.form: pairs, "period": typed("angle", m.turns * 2 * math.pi)}
                entry["phases"] = [typed("angle", math.radians(phase)) for phase in m.phases]
            lists["drivers" if m.drives else "loads"].append(entry)
        flywheel = {"shaft": f"s{self.reference}", "irregularity": 0.01, "losses": self.losses}
        return {
            "speed": typed("speed", self.speed),
            "shafts": shafts,
            **lists,
            "flywheel": flywheel,
        }


@st.composite
def _machine(draw, shafts, form):
    machine = Machine(draw(st.booleans()), draw(shafts), draw(st.integers(1, 40)) / 20, form)
    count = 1 if form == "constant" else draw(st.integers(2, 5))
    torques = st.integers(-30, 90).map(lambda n: 10.0 * n)
    machine.values = draw(st.lists(torques, min_size=count, max_size=count, unique=True))
    if form != "constant":
        machine.turns = draw(st.sampled_from([1, 1, 2]))
        angles = st.integers(0, 24 * machine.turns - 1).map(lambda n: 15 * n)
        machine.degrees = sorted(
            draw(st.lists(angles, min_size=count, max_size=count, unique=True))
        )
        machine.phases = draw(st.sampled_from([(0,), (0,), (30,), (0, 90)]))
    return machine


@st.composite
def groups(draw):
    ratios = st.sampled_from([Fraction(n) for n in ("1", "2", "3", "1/2", "3/2")])
    shafts = [Shaft(None, False, Fraction(1), 1.0, draw(st.sampled_from([0.0, 3.0])))]
    for i in range(draw(st.integers(0, 3))):
        efficiency = draw(st.sampled_from([1.0, 0.95, 0.8, 0.6]))
        friction = draw(st.sampled_from([0.0, 0.0, 12.0]))
        shafts.append(
            Shaft(draw(st.integers(0, i)), draw(st.booleans()), draw(ratios), efficiency, friction)
        )
    anywhere = st.integers(0, len(shafts) - 1)
    machines = [Machine(True, draw(anywhere), 0.1, "balancing")]
    forms = [draw(st.sampled_from(["steps", "points"]))]
    forms += draw(st.lists(st.sampled_from(["steps", "points", "constant"]), max_size=2))
    machines += [draw(_machine(anywhere, form)) for form in forms]
    machines[1].drives = False
    losses = draw(st.sampled_from(["include", "include", "ignore"]))
    return RandomGroup(shafts, machines, draw(anywhere), draw(st.integers(20, 200)), losses)
