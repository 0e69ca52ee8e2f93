"""The section on the motor's temperature rise."""

from reportgen.document.blocks import Figure, Heading, Narration, Title, say
from reportgen.document.drawings import Level, Line, Plot, Scale
from reportgen.messages.phrases import Text
from reportgen.topics.heating.working import Thermal
from reportgen.units import kinds
from reportgen.worksheet.calculation import Calculation


def write(found: Thermal, _: Calculation) -> Narration:
    """Narrate the thermal rating, and draw the rise that a motor of that rating has."""
    yield Title(Text("chapter.duty"))
    yield Heading(Text("heading.heating"))
    yield say(Text("heating.intro"))
    yield from found.steps
    times, rises = found.heating.history()
    time = Scale(Text("axis.time"), kinds.TIME, (0.0, float(times[-1])))
    layers = Line(times, rises, Text("legend.rise")), Level(1.0, Text("legend.rated"))
    plot = Plot(time, Scale(Text("axis.rise"), kinds.PERCENT), layers)
    yield Figure("temperature_rise", Text("caption.rise"), plot)
