"""The chain: which chapters a spec's data allows, and what each hands to the next."""

from reportgen.chapters import (
    conventions,
    data,
    energy,
    flywheel,
    power,
    reduction,
    regime,
    stability,
)
from reportgen.chapters.blocks import Calculation, Chapter, Check
from reportgen.chapters.gearing import Gearing
from reportgen.chapters.sheet import CHECKS, Sheet
from reportgen.chapters.state import Running, solve
from reportgen.formula.tree import ZERO, Symbol
from reportgen.mechanics.energy import cycles
from reportgen.mechanics.profile import TooManySegmentsError
from reportgen.mechanics.train import Train
from reportgen.spec.loading import Spec
from reportgen.words import Text

_FIRST = ("data", "assumptions")
_LAST = ("references", "symbols")


def _steady(sheet: Sheet, gearing: Gearing, running: Running, inertia: Symbol | None) -> None:
    found = regime.write(sheet, gearing, running)
    if found.holds and gearing.train.periods:
        adopted = found.balance.reduction
        other = running.ideal if adopted is running.real else running.real
        loops = cycles(adopted)
        fluctuation = energy.write(sheet, found, loops)
        if found.speed:
            tredgold = flywheel.Tredgold(found.speed, inertia or ZERO)
            others = [] if other is adopted else cycles(other)
            flywheel.write(sheet, tredgold, fluctuation, loops, others)
    elif found.holds:
        if sheet.spec.model.flywheel:
            flywheel.write_absolute(sheet)
        if sheet.spec.model.flywheel or not sheet.spec.group.has_curves:
            sheet.verdict.append(Text("verdict.absolute"))
    power.write(sheet, gearing, running, found)


def _write(sheet: Sheet) -> None:
    spec = sheet.spec
    gearing = Gearing(sheet, Train(spec.group, spec.reference))
    state = solve(spec, gearing.train)
    regime.declare_speed(sheet, gearing)
    inertia = reduction.write(sheet, gearing)
    if state.running:
        _steady(sheet, gearing, state.running, inertia)
    elif spec.model.flywheel:
        flywheel.target_of(sheet)
        sheet.check("irregularity", "not_assessed", Text("check.irregularity.no_speed"))
    if state.characteristic:
        stability.write(sheet, state.characteristic, state.point)
    else:
        sheet.check("stability", "not_assessed", Text("check.stability.no_curve"))
    data.write(sheet, gearing)
    conventions.write_assumptions(sheet)
    conventions.write_symbols(sheet)


def calculate(spec: Spec) -> Calculation:
    sheet = Sheet(spec, warnings=list(spec.warnings))
    try:
        _write(sheet)
    except TooManySegmentsError as error:
        message = "the tables repeat too often within their common period. Use fewer rows."
        raise spec.source.refusal((), message) from error
    order = sorted(sheet.chapters, key=lambda name: (name in _LAST) - (name in _FIRST))
    return Calculation(
        tuple(
            Chapter(Text(f"chapter.{name}"), tuple(sheet.chapters[name]))
            for name in order
            if sheet.chapters[name]
        ),
        sheet.results,
        {name: sheet.checks.get(name, Check("not_assessed")) for name in CHECKS},
        tuple(sheet.points),
        tuple(sheet.warnings),
        tuple(sheet.verdict or [Text("verdict.calculated")]),
    )
