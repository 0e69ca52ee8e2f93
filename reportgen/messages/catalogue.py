"""The catalogues: every word that the program says, by dotted key, in each language.

A package keeps its own words in `en.toml` and `it.toml`, and its refusals in `errors.en.toml` and
`errors.it.toml`. In an entry, `{name}` is a gap and `$J_r$` is a symbol.
"""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

LANGUAGES = ("en", "it")
ERROR_PREFIX = "error."

_PACKAGE = Path(__file__).parent.parent


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


@cache
def _sources(file_name: str) -> list[str]:
    paths = sorted([*_PACKAGE.glob(f"*/{file_name}"), *_PACKAGE.glob(f"*/*/{file_name}")])
    return [path.read_text("utf-8") for path in paths]


def _entries(source: str) -> dict[str, str]:
    return dict(_flattened(tomllib.loads(source)))


@cache
def _lines(file_name: str) -> dict[str, str]:
    """Return the line of each entry, by its whole key, without parsing any."""
    lines = {}
    for source in _sources(file_name):
        table = ""
        for line in source.split("\n"):
            if line.startswith("["):
                table = line[1:].partition("]")[0] + "."
            else:
                lines[table + line.partition(" = ")[0]] = line
    return lines


@cache
def entry(key: str, language: str) -> str:
    """Return one entry. Only its own line is parsed, as a run needs few of the entries."""
    file_name = f"errors.{language}.toml" if key.startswith(ERROR_PREFIX) else f"{language}.toml"
    if line := _lines(file_name).get(key):
        [text] = _entries(line).values()
        return text
    # TOML has other ways to write an entry, such as with a quoted key.
    if key not in catalogue(language):
        raise KeyError(f"no {file_name} has the entry '{key}'")
    return catalogue(language)[key]


@cache
def catalogue(language: str) -> Mapping[str, str]:
    """Return every entry of a language, refusals included. Raises if a key is repeated."""
    entries: dict[str, str] = {}
    for source in (*_sources(f"{language}.toml"), *_sources(f"errors.{language}.toml")):
        found = _entries(source)
        if repeated := entries.keys() & found.keys():
            raise ValueError(f"two catalogues have the entry '{min(repeated)}'")
        entries |= found
    return entries
