"""The section on a cage motor's electrical lag."""

from reportgen.document.blocks import Extent, Heading, Narration, Title, say
from reportgen.messages.phrases import Text
from reportgen.topics.electrical_lag.solve import Lag
from reportgen.worksheet.calculation import Calculation


def write(found: Lag, _: Calculation) -> Narration:
    """Narrate the estimate, as a comparison with the methods that the check uses."""
    yield Title(Text("chapter.motion"))
    yield Extent.APPENDIX
    yield Heading(Text("heading.electrical_lag"))
    yield say(Text("electrical_lag.intro"))
    yield from found.steps
