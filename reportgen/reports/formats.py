"""The formats that a report can be written in, and the engines that can set its PDF."""

from typing import Literal, get_args

DEFAULT_FORMATS = ("html", "pdf", "json")
FORMATS = (*DEFAULT_FORMATS, "docx")

Engine = Literal["typst", "weasyprint"]
ENGINES: tuple[Engine, ...] = get_args(Engine)
