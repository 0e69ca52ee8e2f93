"""Chapter: the group as one rotor on the reference shaft."""

from reportgen.chapters.gearing import Gearing
from reportgen.chapters.inertia import inertia_of
from reportgen.chapters.sheet import Sheet
from reportgen.formula.tree import Expr, Symbol, total
from reportgen.units import kinds
from reportgen.words import Text


def write(sheet: Sheet, gearing: Gearing) -> Symbol | None:
    """Returns the reduced inertia, if the spec gives any."""
    spec = sheet.spec
    sheet.chapter("reduction")
    if gearing.train.links:
        sheet.say(Text("reduction.intro", shaft=gearing.name(spec.reference)))
    sheet.heading(Text("heading.ratios"))
    gearing.work_out()

    sheet.heading(Text("heading.inertia"))
    own = Text("step.inertia.means")
    terms: list[Expr] = []
    for entry in spec.machines:
        if entry.model and entry.model.inertia:
            inertia = inertia_of(sheet, entry.path, entry.tag, entry.model.inertia, entry.name, own)
            terms.append(inertia * gearing.k(entry.machine.shaft) ** 2)
    for index, shaft in enumerate(spec.shafts):
        if shaft.model.inertia:
            name = Text("name.shaft_parts", shaft=shaft.name)
            inertia = inertia_of(sheet, shaft.path, str(index + 1), shaft.model.inertia, name, own)
            terms.append(inertia * gearing.k(index) ** 2)
    if not terms:
        return None
    about = Text("step.reduced_inertia" if gearing.train.links else "step.summed_inertia")
    return sheet.step("J_r", kinds.INERTIA, total(terms), about, result="inertia")
