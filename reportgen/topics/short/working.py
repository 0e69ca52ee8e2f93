"""Hand each short calculation to the working of its kind."""

from dataclasses import dataclass

from reportgen.spec.schema.calculations import (
    Clutch,
    Efficiencies,
    Incline,
    PointMasses,
    RodMasses,
    RollingStop,
    ShortCalculation,
    SixMasses,
    TwoMasses,
)
from reportgen.topics.common.machines import gravity_of
from reportgen.topics.short import clutch, friction, masses
from reportgen.topics.short.findings import Detail
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import Steps


@dataclass(frozen=True)
class Short:
    """One short calculation."""

    name: str
    kind: str
    detail: Detail
    steps: Steps


def _detail(sheet: Sheet, name: str, model: ShortCalculation) -> Detail:
    own = sheet.at("calculations", name, group=name)
    match model:
        case TwoMasses():
            return masses.two_masses(own, model)
        case RodMasses():
            return masses.rod_masses(own, model)
        case PointMasses():
            return masses.point_masses(own, model)
        case RollingStop():
            return friction.rolling_stop(own, model, gravity_of(sheet))
        case Incline():
            return friction.incline(own, model)
        case Clutch():
            return clutch.engagement(own, model)
        case SixMasses():
            masses.six_masses(own, model)
        case Efficiencies():
            friction.efficiency(own, model)
    return None


def calculations_of(run: Run, sheet: Sheet) -> list[Short]:
    """Work out each calculation of the spec."""
    return [
        Short(name, model.kind, _detail(sheet, name, model), sheet.take())
        for name, model in run.spec.model.calculations.items()
    ]
