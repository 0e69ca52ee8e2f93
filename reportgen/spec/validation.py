"""pydantic's findings, in a user's words."""

import re
from collections.abc import Iterator

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from reportgen.spec.context import choices
from reportgen.spec.source import KeyPath

_SECTION = "expected keys and values here, such as {key: value}. Check the indents."
_LIST = "expected a list here: [a, b], or lines that start with '- '."
_PAIR = "expected two values, as in [a, b]. A number with a decimal comma needs quotes there."


def _message(error: ErrorDetails, path: KeyPath) -> tuple[KeyPath, str]:
    details = error.get("ctx", {})
    match error["type"]:
        case "value_error":
            return path, str(details["error"])
        case "literal_error":
            options = re.findall("'(.*?)'", details["expected"])
            return (
                path,
                f"'{error['input']}' is not allowed. {choices(str(error['input']), options)}",
            )
        case "missing" if isinstance(path[-1], int):
            return path[:-1], _PAIR if path[-1] < 2 else "expected three values, as in [a, b, c]."
        case "missing":
            return path[:-1], f"add '{path[-1]}'."
        case "too_long":
            most = details["max_length"]
            return path, _PAIR if most == 2 else f"over the limit of {most} entries."
        case "too_short":
            return path, f"needs at least {details['min_length']} entries."
        case "model_type" | "dict_type" | "model_attributes_type":
            return path, _SECTION
        case "list_type" | "tuple_type":
            return path, _LIST
        case "union_tag_invalid" if details["discriminator"] == "'kind'":
            options = re.findall("'(.*?)'", details["expected_tags"])
            return (
                *path,
                "kind",
            ), f"'{details['tag']}' is no kind. {choices(details['tag'], options)}"
        case "union_tag_not_found":
            return path, "add 'kind'."
        case "union_tag_invalid":
            shapes = {"<text>": "a value", "<section>": "keys and values", "<list>": "a list"}
            expected = " or ".join(
                shapes[tag] for tag in re.findall("<.*?>", details["expected_tags"])
            )
            return path, f"expected {expected} here, not {shapes[details['tag']]}."
    return path, f"{error['msg']}."


def findings(error: ValidationError) -> Iterator[tuple[KeyPath, str]]:
    for found in error.errors():
        tags = ("<text>", "<section>", "<list>")
        path = tuple(part for part in found["loc"] if part not in tags)
        # Below a short calculation's name, pydantic puts its kind.
        yield _message(found, (*path[:2], *path[3:]) if path[:1] == ("calculations",) else path)
