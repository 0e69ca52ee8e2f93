"""Page one: the overall result, the checks with their margins, and the main results."""

import math
from collections.abc import Collection, Container, Iterator

from reportgen.document.report import CheckRow, Compared, KeyResult, check_name
from reportgen.document.summary import in_secondary_unit
from reportgen.messages.phrases import Amount, Joined, Phrase, Reference, Text
from reportgen.topics.electrical_lag.solve import ELECTRICAL_LAG
from reportgen.topics.registry import RESULTS, declared_name
from reportgen.units import kinds
from reportgen.worksheet.calculation import Calculation
from reportgen.worksheet.values import Comparison, Outcome, notes_of


def _ranked(calculation: Calculation) -> Iterator[tuple[int, Outcome]]:
    for name, outcome in calculation.results.items():
        declared = RESULTS[declared_name(name)]
        nothing = math.nan if declared.says_nothing_at is None else declared.says_nothing_at
        says_something = not (outcome.is_minor or math.isclose(outcome.symbol.value, nothing))
        if declared.page_one is not None and says_something:
            yield declared.page_one, outcome


def _key_result(outcome: Outcome) -> KeyResult:
    symbol, declared = outcome.symbol, RESULTS[declared_name(outcome.name)]
    value: Phrase = Amount(symbol.value, symbol.kind)
    also = in_secondary_unit(outcome)
    if symbol.value >= declared.applies_below:
        value, also = Text("page.not_applicable"), ""
    elif symbol.value > declared.rough_above:
        also = Text("page.only_rough")
    elif declared.is_design and outcome.secondary_unit == kinds.MILLIMETRES:
        value, also = also, ""
    label = dict(outcome.label.gaps)["meaning"] if outcome.group else outcome.label
    if outcome.name == "flywheel_inertia" and symbol.kind.rounds_up:
        label = Text("page.least_flywheel")
    return KeyResult(outcome.name, label, symbol, value, also, outcome.group, declared.is_design)


def key_results(
    calculation: Calculation, asked: Collection[str], is_brief: bool
) -> tuple[KeyResult, ...]:
    """List page one's results. A symbol that carries two, as δ may, is listed once."""
    ranked = [outcome for _, outcome in sorted(_ranked(calculation), key=lambda entry: entry[0])]
    if is_brief:
        ranked = [found for found in ranked if not RESULTS[declared_name(found.name)].is_secondary]
    # A step of the user's own that has a limit is in the table of checks already.
    compared = {name for name, check in calculation.checks.items() if check.comparison}
    ranked = [o for o in ranked if not (o.name.startswith("steps.") and o.name in compared)]
    rows: dict[str, KeyResult] = {}
    for outcome in (*ranked, *(calculation.results[name] for name in asked)):
        rows.setdefault(outcome.symbol.id, _key_result(outcome))
    return tuple(rows.values())


def _compared(case: Comparison, numbered: Container[str]) -> Compared:
    amounts = case.amounts(case.shown)
    limit = Text("page.at_least", limit=amounts["limit"]) if case.is_minimum else amounts["limit"]
    used: Phrase = "–"
    if math.isfinite(case.utilisation):
        # In whole per cent, and never at 100 for a case that fails.
        percent = round(100 * case.utilisation)
        used = Amount(max(percent, 101 * case.fails) / 100, kinds.PERCENT)
    words = case.words
    if case.symbols and case.symbols[0].name in numbered:
        words = Joined((words, Reference(case.symbols[0].name)), "\u00a0")
    return Compared(words, amounts["demand"], limit, used, case.utilisation)


def _with_lag(remark: Phrase, calculation: Calculation, case: Comparison) -> Phrase:
    """Add to a remark the speed fluctuation that is estimated with a motor's electrical lag."""
    lag = calculation.findings(ELECTRICAL_LAG)
    if not (lag and lag.needs_remark):
        return remark
    note = Text("page.with_lag", value=Amount(lag.irregularity.value, case.shown or case.kind))
    return Joined((remark, note), " ") if remark else note


def _row(name: str, calculation: Calculation, numbered: Container[str]) -> CheckRow:
    """Make a check's row. A pass that has figures prints only the notes of its finding."""
    check = calculation.checks[name]
    assert check.finding
    remark: Phrase = check.finding
    if check.status == "pass" and check.comparison:
        remark = Joined(notes, " ") if (notes := notes_of(check.finding)) else ""
    if check.status == "pass" and name == "irregularity" and check.comparison:
        remark = _with_lag(remark, calculation, check.comparison)
    if check.status == "pass" and name.startswith("transients."):
        remark = Joined((remark, Text("page.only_ends")), " ")
    lines = tuple(_compared(case, numbered) for case in check.comparisons)
    if name.startswith("steps.") and (case := check.comparison):
        return CheckRow(case.symbols[0], check.status, lines, remark, name)
    return CheckRow(check_name(name), check.status, lines, remark, name)


def check_rows(calculation: Calculation, numbered: Container[str]) -> tuple[CheckRow, ...]:
    """List the checks that bear on this group, each demand with its step if that is `numbered`."""
    checks = calculation.checks.items()
    return tuple(
        _row(name, calculation, numbered)
        for name, check in checks
        if check.finding and check.is_asked
    )


def unsaid_warnings(calculation: Calculation) -> tuple[Text, ...]:
    """Leave out the warnings that a check has said already, as its finding or within it."""
    said: list[Phrase] = [check.finding for check in calculation.checks.values() if check.finding]
    for phrase in said:
        if isinstance(phrase, Text):
            said += [part for _, part in phrase.gaps]
    return tuple(warning for warning in calculation.warnings if warning not in said)
