"""Chapters: assumptions and conventions, references, and the list of symbols."""

from reportgen.chapters.blocks import Items, Table
from reportgen.chapters.sheet import Sheet
from reportgen.formula.tree import Symbol, printed_name
from reportgen.units import kinds
from reportgen.words import Joined, Phrase, Text

_NAMED = 2


def write_assumptions(sheet: Sheet) -> None:
    spec = sheet.spec
    is_lossy = any(stage.is_lossy for stage in spec.group.stages)
    flywheel = spec.model.flywheel
    applies = {
        "rigid": spec.has_group,
        "signs": spec.has_torques,
        "ratios": len(spec.shafts) > 1,
        "losses": is_lossy,
        "losses_ignored": is_lossy and spec.ignores_losses,
        "implied": spec.has_torques and any(entry.is_implied for entry in spec.machines),
        "phases": any(len(machine.phases) > 1 for machine in spec.group.machines),
        "irregularity": "irregularity" in sheet.results,
        "application": flywheel is not None and flywheel.application is not None,
        "curves": spec.group.has_curves,
        "linear": any(
            e.model and e.model.linear and e.model.linear.counterweight for e in spec.machines
        ),
        "body": "flywheel_energy" in sheet.results,
        "display": bool(spec.display.units),
    }
    items: list[Phrase] = [Text(f"assumption.{name}") for name, holds in applies.items() if holds]
    items.append(Text("assumption.digits", n=spec.display.digits))
    document = spec.model.document
    sheet.chapter("assumptions")
    sheet.add(Items((*(document.assumptions if document else ()), *items)))
    if document and document.references:
        sheet.chapter("references")
        sheet.add(Items(document.references))


def _order(symbol: Symbol) -> tuple[str, str]:
    """Latin letters, then Greek, whatever their marks and case."""
    name = symbol.name.lstrip("~Δ")
    return name[0].lower(), name


def write_symbols(sheet: Sheet) -> None:
    alike: dict[Text, list[Symbol]] = {}
    for name, meaning in sheet.meanings.items():
        namesakes = alike.setdefault(meaning, [])
        if all(printed_name(other.name) != printed_name(name) for other in namesakes):
            namesakes.append(sheet.symbols[name])
    rows: list[tuple[Phrase, ...]] = []
    for meaning, symbols in sorted(alike.items(), key=lambda item: _order(item[1][0])):
        names: tuple[Phrase, ...] = (symbols[0], "…") if symbols[_NAMED:] else tuple(symbols)
        kind = symbols[0].kind
        rows.append((Joined(names), meaning, "–" if kind is kinds.NUMBER else kind))
    heads = (Text("column.symbol"), Text("column.meaning"), Text("column.unit"))
    sheet.chapter("symbols")
    sheet.add(
        Table(
            "symbols", Text("caption.symbols"), heads, "lll", tuple(rows), worked=frozenset({2})
        ).folded()
    )
