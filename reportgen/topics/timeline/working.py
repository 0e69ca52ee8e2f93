"""The group as the transients and the duty see it, with their plans."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.mechanics.machine import Balancing, Powered
from reportgen.mechanics.manoeuvre import Ending, Manoeuvre
from reportgen.mechanics.profile import Torque
from reportgen.messages.phrases import Text
from reportgen.topics.gearing.solve import GEARING
from reportgen.topics.hoist.solve import HOIST
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.operating_state.state import OperatingState
from reportgen.topics.timeline.plans import Plan, plan_of
from reportgen.topics.timeline.schedule import Schedule, schedule_of
from reportgen.topics.timeline.view import View
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet


@dataclass(frozen=True)
class Timeline:
    """All that the spec asks about time."""

    view: View
    plans: Mapping[str, Plan]
    schedule: Schedule | None

    def manoeuvres(self, flywheel: float, only_after_steady: bool = False) -> dict[str, Manoeuvre]:
        """Run the transients in turn. One is left out if that before it never ends."""
        found: dict[str, Manoeuvre] = {}
        for name, plan in self.plans.items():
            earlier = found.get(plan.entry.follows or "")
            is_stranded = plan.entry.follows and not (earlier and earlier.ending is Ending.REACHED)
            if not is_stranded and (plan.is_after_steady or not only_after_steady):
                found[name] = plan.run(flywheel, earlier)
        return found


def _view(run: Run, state: OperatingState) -> View:
    spec, drivetrain = run.spec, state.drivetrain
    held: dict[int, Torque] = {}
    for index, machine in enumerate(drivetrain.machines):
        if isinstance(machine.action, Balancing | Powered) and state.torques:
            held[index] = state.torques.real.own[index]
        elif isinstance(machine.action, Powered):
            if not state.speed:
                raise spec.source.refusal(
                    spec.machines[index].path, Text("error.state.power_needs_speed")
                )
            held[index] = machine.torque(state.own_speed(index))
    shaft = spec.machines[spec.motors[0]].shaft if spec.motors else spec.reference
    return View(drivetrain.holding(held).seen_from(shaft), run.need(GEARING), run.need(HOIST))


def timeline_of(run: Run, sheet: Sheet) -> Timeline:
    """Plan each transient, and schedule the duty."""
    spec = run.spec
    view = _view(run, run.need(OPERATING_STATE))
    plans: dict[str, Plan] = {}
    for name, entry in spec.transients.items():
        plans[name] = plan_of(run, sheet, view, entry, plans.get(entry.follows or ""))
    return Timeline(view, plans, schedule_of(run, sheet, view, spec.duty) if spec.duty else None)
