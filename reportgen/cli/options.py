"""Arguments and options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

FILE = click.Path(path_type=Path, readable=False)
FOLDER = click.Path(path_type=Path, file_okay=False)

language = click.option(
    "--lang",
    "language",
    type=click.Choice(["en", "it"]),
    help="Language of the output, in place of the spec's. It never changes how numbers are read.",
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
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print JSON in SI units, not a table."
)


def formats(*allowed: str, default: str = "") -> Callable[[Any], Any]:
    def split(_context: click.Context, _option: click.Parameter, typed: str) -> list[str]:
        names = [name.strip().lower() for name in typed.split(",")]
        if not set(names) <= set(allowed):
            raise click.BadParameter(f"choose from {', '.join(allowed)}, with commas between.")
        return names

    return click.option(
        "--format",
        "formats",
        default=default or ",".join(allowed),
        show_default=True,
        callback=split,
        metavar="LIST",
        help=f"Which files to write, of {', '.join(allowed)}.",
    )
