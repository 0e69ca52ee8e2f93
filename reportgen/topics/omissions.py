"""What a report has not checked, so that nobody takes its silence for a pass."""

from reportgen.document.report import check_name
from reportgen.messages.phrases import Joined, Phrase, Text, quoted_names
from reportgen.spec.spec import Spec
from reportgen.topics.electrical_lag.solve import ELECTRICAL_LAG
from reportgen.topics.induction.solve import INDUCTION
from reportgen.topics.reduction.solve import REDUCTION
from reportgen.worksheet.calculation import Calculation


def _has_brake(spec: Spec) -> bool:
    return any(transient.brake for transient in spec.transients.values())


def _of_hoists(spec: Spec) -> dict[str, object]:
    linears = (entry.model.linear for entry in spec.machines if entry.model)
    is_hoist = any(linear and linear.mass and linear.radius for linear in linears)
    segments = spec.duty.segments if spec.duty else ()
    goes_back = spec.is_timed or any(map(spec.is_lowered, spec.machines))
    return {
        "omitted.lowering": is_hoist and not goes_back,
        "omitted.other_loads": is_hoist and not any(segment.mass for segment in segments),
        "omitted.brake": is_hoist and not _has_brake(spec),
        "omitted.other_stops": is_hoist and _has_brake(spec),
        "omitted.holding": is_hoist and spec.duty and spec.duty.has_rests,
        "omitted.ropes": is_hoist,
    }


def _left_out(calculation: Calculation) -> list[Phrase]:
    spec, checks, results = calculation.spec, calculation.checks, calculation.results
    reduced = calculation.findings(REDUCTION)
    if reduced is None:
        return []
    has_flywheel = bool(calculation.values.get("flywheel_inertia"))
    is_started = checks["start"].finding or spec.transients or (spec.duty and spec.duty.sets_speeds)
    periodic = {reduced.drivetrain.machines[index].shaft for index in reduced.drivetrain.periods}
    has_cage = calculation.findings(INDUCTION)
    unrated = [shaft for shaft in spec.real_shafts[1:] if not shaft.model.max_torque]
    applies = {
        "omitted.motor": "motor_power" in results and not checks["motor"].finding,
        "omitted.start": spec.has_torques and not is_started,
        "omitted.start_heat": has_cage and (spec.model.run_up or checks["start"].finding),
        "omitted.electrical": has_cage and periodic and not calculation.findings(ELECTRICAL_LAG),
        "omitted.unloading": any(entry.starts_unloaded for entry in spec.machines),
        "omitted.transient_limits": spec.transients,
        "omitted.brake_delay": _has_brake(spec),
        "omitted.stress": has_flywheel and not checks["stress"].finding,
        "omitted.hub": has_flywheel and checks["stress"].finding,
        "omitted.stages": unrated,
        "omitted.phase": len(periodic) > 1 and len(reduced.drivetrain.families.periods) == 1,
        "omitted.torsion": not checks["resonance"].finding,
        **_of_hoists(spec),
        "omitted.parts_but_steps" if spec.model.steps else "omitted.parts": True,
    }
    names = quoted_names(shaft.name for shaft in unrated)
    return [Text(key, shafts=names) for key, holds in applies.items() if holds]


def omissions(calculation: Calculation) -> tuple[Phrase, ...]:
    """List, in sentences, the checks that the data does not ask for and what no check covers."""
    unasked: list[Phrase] = [
        Text("omitted.check", name=check_name(name), finding=check.finding)
        for name, check in calculation.checks.items()
        if check.finding and not check.is_asked
    ]
    if left_out := _left_out(calculation):
        return (Text("omitted.list", items=Joined(tuple(left_out), "; ")), *unasked)
    return tuple(unasked)
