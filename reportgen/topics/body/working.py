"""The flywheel's rim, disc or given shapes, and the verdict on their stress."""

from dataclasses import dataclass

from reportgen.messages.phrases import Amount, Text
from reportgen.spec.schema.flywheel import FlywheelModel
from reportgen.topics.body import shapes
from reportgen.topics.body.shapes import Shape
from reportgen.topics.body.speeds import speeds_of
from reportgen.topics.common.doubts import unassessed, unless_doubted
from reportgen.topics.common.unbounded import unbounded_transient
from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.units import kinds
from reportgen.worksheet.ledger import Placing
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import Check, Comparison, Steps


@dataclass(frozen=True)
class FlywheelBody:
    """The bodies that the spec asks for, or gives."""

    energy_steps: Steps
    shapes: tuple[Shape, ...]


def _judged(run: Run, found: list[Shape]) -> Check:
    if any(shape.is_impossible for shape in found):
        return Check("fail", Text("warning.rim_impossible"), Text("verdict.rim_impossible"))
    cases = [
        (
            Comparison(
                f"{shape.form}_{shape.speed.case}",
                shape.stress.value,
                shape.allowable.value,
                kinds.STRESS,
                words=Text("compared.stress", when=shape.speed.words),
                symbols=(shape.stress,),
            ),
            shape,
        )
        for shape in found
        if shape.stress and shape.allowable
    ]
    unlimited = [shape.stress.value for shape in found if shape.stress and not shape.allowable]
    no_limit = (
        Text("check.stress.no_limit", stress=Amount(max(unlimited), kinds.STRESS))
        if unlimited
        else None
    )
    doubt = next((shape.doubt for shape in found if shape.doubt), None)
    model = run.spec.model.flywheel
    parts = model.inertia if model and isinstance(model.inertia, list) else []
    if model and len(parts) > len(model.shapes) and not (model.rim or model.disc):
        doubt = doubt or Text("check.stress.unshaped")
    if not cases:
        return Check("not_assessed", no_limit or doubt, is_asked=any(s.allowable for s in found))
    worst, shape = max(cases, key=lambda case: case[0].utilisation)
    gaps = {"stress": worst.amounts()["demand"], "limit": worst.amounts()["limit"]}
    said = Text(
        "check.stress.fail" if worst.fails else "check.stress.pass", when=shape.speed.words, **gaps
    )
    if worst.fails:
        return Check("fail", said, Text("verdict.overstressed", **gaps), worst)
    check = Check("pass", said, Text("verdict.stress", **gaps), worst)
    reason = doubt or no_limit or unbounded_transient(run)
    return unassessed(check, reason) if reason else unless_doubted(run, "stress", check)


def body_of(run: Run, sheet: Sheet, model: FlywheelModel) -> FlywheelBody | None:
    """Size the rim or the disc for the adopted flywheel, and check a chosen one by its shape."""
    flywheel, own = run.need(FLYWHEEL), sheet.at("flywheel")
    if not (flywheel.inertia and flywheel.added > 0):
        sheet.check("stress", Check("not_assessed", Text("check.stress.no_body"), is_asked=False))
        return None
    speeds = speeds_of(run, sheet)
    highest = speeds.highest()
    if highest is None or (speeds.mean and not speeds.peak) or not speeds.nominal(at_mean=True):
        sheet.check("stress", Check("not_assessed", Text("check.stress.no_speed")))
        return None
    if speeds.mean and (model.rim or model.disc):
        formula = flywheel.inertia * speeds.mean.symbol**2 / 2
        sheet.step(
            "flywheel_energy",
            "E_v",
            kinds.ENERGY,
            formula,
            "step.flywheel_energy",
            result=True,
            extra=True,
        )
    energy_steps = sheet.take()
    # Beside a rim or a disc, a shape with no allowable of its own only states the inertia.
    is_checked = model.allowable_stress or not (model.rim or model.disc)
    found = [shapes.chosen(own, model, at, highest) for at in model.shapes if is_checked]
    if model.rim:
        found.append(shapes.rim(own.at("rim"), model.rim, flywheel.inertia, flywheel.size, speeds))
    if model.disc:
        found.append(
            shapes.disc(own.at("disc"), model.disc, flywheel.inertia, flywheel.size, speeds)
        )
    if any(shape.is_impossible for shape in found):
        sheet.warn(Text("warning.rim_impossible"))
    sheet.check("stress", _judged(run, found), Placing.IF_ALONE)
    return FlywheelBody(energy_steps, tuple(found))
