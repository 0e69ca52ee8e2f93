"""The chapter on what each stage carries."""

from reportgen.document.blocks import Narration, Table, Title, say
from reportgen.formula.tree import Symbol
from reportgen.messages.phrases import Amount, Phrase, Text
from reportgen.topics.stages.instant import instant_table
from reportgen.topics.stages.solve import Stages
from reportgen.topics.transmission.solve import TRANSMISSION
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.worksheet.calculation import Calculation


def _cell(symbol: Symbol | None, kind: Kind) -> Phrase:
    return Amount(symbol.value, kind, bare=True) if symbol else "–"


def _table(found: Stages, calculation: Calculation) -> Table:
    ratings = calculation.findings(TRANSMISSION) or {}
    heads: tuple[Phrase, ...] = (
        Text("column.stage"),
        Text("column.speed", unit=kinds.RPM),
        Text("column.stage_mean", unit=kinds.TORQUE),
        Text("column.stage_peak", unit=kinds.TORQUE),
        Text("column.peak_case"),
        Text("column.stage_rating", unit=kinds.TORQUE),
        Text("column.utilisation"),
    )
    rows: list[tuple[Phrase, ...]] = []
    for index, carried in found.carried.items():
        rated = ratings.get(index)
        case = rated.comparison if rated else None
        rows.append(
            (
                Text("name.tagged", tag=index + 1, name=calculation.spec.shafts[index].name),
                _cell(found.speeds.get(index), kinds.RPM),
                _cell(carried.mean, kinds.TORQUE),
                _cell(carried.peak, kinds.TORQUE),
                carried.case.words if carried.case else "–",
                _cell(rated.rating if rated else None, kinds.TORQUE),
                Amount(case.utilisation, kinds.PERCENT) if case else "–",
            )
        )
    shown = len(heads) if ratings else len(heads) - 2
    duty = calculation.spec.duty
    caption = Text("caption.stages_in_duty" if duty and duty.sets_speeds else "caption.stages")
    cells = tuple(row[:shown] for row in rows)
    return Table("stages", caption, heads[:shown], "lrrrrrr"[:shown], cells)


def write(found: Stages, calculation: Calculation) -> Narration:
    """Narrate each stage's torques, and tabulate them with any ratings."""
    if not any(carried.mean or carried.peak for carried in found.carried.values()):
        return
    yield Title(Text("chapter.transmission"))
    yield say(Text("stages.intro"))
    for carried in found.carried.values():
        yield from carried.steps
        if carried.instant:
            yield instant_table(carried.instant, calculation.spec)
        if carried.reversal:
            yield say(carried.reversal)
    yield _table(found, calculation)
