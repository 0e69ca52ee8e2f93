"""Sections that refuse unknown keys, and the rules for which keys go together."""

from collections.abc import Iterator
from functools import cache
from typing import Any, ClassVar

from pydantic import (
    BaseModel,
    ConfigDict,
    Discriminator,
    Field,
    ValidationInfo,
    model_validator,
)

from reportgen.spec.context import Context, choices, closest
from reportgen.spec.source import Section

Faults = Iterator[tuple[str, str]]
"""Keys at fault, each with what to do."""


def about(description: str, **limits: Any) -> Any:
    return Field(description=description, **limits)


def context_of(info: ValidationInfo) -> Context:
    assert isinstance(info.context, Context)
    return info.context


# Chooses a union's member by the value's shape. The brackets keep its tags out of key paths.
BY_SHAPE = Discriminator(
    lambda value: (
        "<section>"
        if isinstance(value, dict)
        else "<list>"
        if isinstance(value, list)
        else "<text>"
    )
)


def listed(keys: tuple[str, ...] | list[str], last: str = "or") -> str:
    quoted = [f"'{key}'" for key in keys]
    return f"{', '.join(quoted[:-1])} {last} {quoted[-1]}" if len(keys) > 1 else quoted[0]


def one_of(given: Section, *keys: str, required: bool = True) -> Faults:
    found = [key for key in keys if key in given]
    if len(found) > 1:
        yield found[1], f"{listed(found, 'and')} exclude each other. Keep one."
    elif required and not found:
        yield "", f"add {listed(keys)}."


def only_with(given: Section, keys: str, *needed: str) -> Faults:
    if not any(key in given for key in needed):
        for key in keys.split():
            if key in given:
                yield key, f"this goes with {listed(needed)}. Add that, or remove '{key}'."


def required_by(given: Section, key: str, *needed: str) -> Faults:
    if key in given and not any(other in given for other in needed):
        yield key, f"'{key}' needs {listed(needed)} beside it."


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    MAY_BE_BLANK: ClassVar[bool] = False

    @classmethod
    @cache
    def known_keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @classmethod
    def faults(cls, given: Section) -> Faults:
        """Keys that do not go together, each with what to do."""
        yield from ()

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, given: Any, info: ValidationInfo) -> Any:
        """Reported on the side, so that the section's values are still checked in the same run."""
        if not isinstance(given, Section):
            return given
        context, known = context_of(info), Section()
        known.path = given.path
        before = len(context.problems)
        for key, value in given.items():
            path = (*given.path, key)
            if key not in (keys := cls.known_keys()):
                guess = closest(key, keys)
                hint = f"Did you mean '{guess}'?" if guess else choices(key, keys)
                context.report(path, f"unknown key '{key}'. {hint}")
            elif value is not None:
                known[key] = value
            elif not cls.MAY_BE_BLANK:
                context.report(path, "has no value. Give one, or remove the key.")
        if len(context.problems) == before:
            for key, message in cls.faults(known):
                context.report((*given.path, key) if key else given.path, message)
        return known
