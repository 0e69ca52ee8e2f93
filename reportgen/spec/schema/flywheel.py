"""The flywheel section."""

from typing import Annotated, Literal

from reportgen.mechanics.design_values import APPLICATIONS
from reportgen.spec.context import Context, choices
from reportgen.spec.schema import fields as f
from reportgen.spec.schema.fields import Faults, Model, about, one_of, only_with
from reportgen.spec.schema.inertia import Inertia
from reportgen.spec.source import Section
from reportgen.units.numbers import ReadError


def _application(typed: str, _: Context) -> str:
    name = typed.strip().lower().replace(" ", "_")
    if name not in APPLICATIONS:
        raise ReadError(f"'{typed}' is not a listed application. {choices(name, APPLICATIONS)}")
    return name


class FlywheelModel(Model):
    """Sized for a target δ, or verified if its inertia is given."""

    shaft: f.ShaftName | None = None
    irregularity: f.Irregularity | None = None
    application: (
        Annotated[str, f.scalar(_application, f"one of {', '.join(APPLICATIONS)}")] | None
    ) = None
    inertia: Inertia | None = None
    method: Annotated[Literal["tredgold", "exact"], about("Which one sizes and checks")] = (
        "tredgold"
    )
    losses: Annotated[
        Literal["include", "ignore"], about("ignore: size with every efficiency at 1")
    ] = "include"
    radius_of_gyration: Annotated[f.Length | None, about("Gives the flywheel's mass")] = None
    energy_fluctuation: Annotated[f.Energy | None, about("ΔE, given outright")] = None
    energy_coefficient: Annotated[f.Positive | None, about("ΔE ÷ the work of one cycle")] = None
    cycle: Annotated[f.Period | None, about("At the flywheel's shaft; 360 deg unless given")] = None

    PLANNED = ("rim", "disc")

    @classmethod
    def faults(cls, given: Section) -> Faults:
        yield from one_of(given, "irregularity", "application", required=False)
        yield from one_of(given, "energy_fluctuation", "energy_coefficient", required=False)
        yield from only_with(given, "cycle", "energy_fluctuation", "energy_coefficient")
