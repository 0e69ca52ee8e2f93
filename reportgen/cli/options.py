"""Arguments and options that several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from reportgen.cli.messages import Errors
from reportgen.messages.phrases import Text
from reportgen.reports.formats import ENGINES

FILE = click.Path(path_type=Path, readable=False)
FOLDER = click.Path(path_type=Path, file_okay=False)

LANGUAGES = click.Choice(["en", "it"])

language = click.option(
    "--lang",
    "language",
    type=LANGUAGES,
    help="Language of the output, in place of the spec's. It never changes how numbers are read.",
)
error_language = click.option(
    "--lang",
    "language",
    type=LANGUAGES,
    help="Language of error messages, in place of the spec's.",
)
output = click.option(
    "-o",
    "--output",
    "directory",
    type=FOLDER,
    default="output",
    show_default=True,
    help="Folder to write to.",
)
engine = click.option(
    "--engine",
    type=click.Choice(ENGINES),
    help="What sets the PDF. Default: typst, or weasyprint for a folder of templates.",
)
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print JSON in SI units, not a table."
)


def formats(allowed: Sequence[str], default: str = "") -> Callable[[Any], Any]:
    """Return the `--format` option. The command reads its value with `read_formats`."""
    return click.option(
        "--format",
        "formats",
        default=default or ",".join(allowed),
        show_default=True,
        metavar="LIST",
        help=f"Which files to write, of {', '.join(allowed)}.",
    )


def read_formats(typed: str, allowed: Sequence[str], errors: Errors) -> list[str]:
    """Split the value of `--format`, and refuse a name that is not allowed.

    It is no callback of the option's, since click may run that before it has read the spec's name.
    """
    names = [name.strip().lower() for name in typed.split(",")]
    if not set(names) <= set(allowed):
        message = Text("error.option.unknown_format", names=", ".join(allowed))
        raise errors.bad_parameter("'--format'", message)
    return names
