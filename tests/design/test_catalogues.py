"""The catalogues hold exactly the entries that the code uses, in every language."""

import ast
import re

import pytest
from helpers import ROOT

from reportgen.homework.mistakes import MISTAKES, POWER_OF_TEN
from reportgen.mechanics.design_values import APPLICATIONS, MATERIALS
from reportgen.messages.catalogue import LANGUAGES, catalogue, entry
from reportgen.topics.registry import CHECKS, RESULTS
from reportgen.units import kinds

ENGLISH = catalogue("en")
# canvas.py holds matplotlib's settings, which look like keys.
FILES = [path for path in (ROOT / "reportgen").rglob("*.py") if path.name != "canvas.py"]
# The editor's form names the words of its page, which tests/editor/test_form.py holds it to.
FILES = [
    path for path in FILES if not path.match("editor/form/*") and not path.match("editor/words.py")
]
NODES = [node for path in FILES for node in ast.walk(ast.parse(path.read_text("utf-8")))]
TEMPLATES = "".join(path.read_text("utf-8") for path in (ROOT / "templates").glob("*.j2"))
TEXTS = [n for n in NODES if isinstance(n, ast.Call) and getattr(n.func, "id", "") == "Text"]

FAULTS_OF_FORM = ("none", "blank", "unreadable", "no_unit", "wrong_unit")
KINDS = [kind for kind in vars(kinds).values() if isinstance(kind, kinds.Kind)]
# The only keys that are built from a name, by how they start; each list is the code's own.
BUILT = {
    "result.": {f"result.{name}" for name in RESULTS if "NAME" not in name},
    "check.": {f"check.{name.removesuffix('.NAME')}.name" for name in CHECKS},
    "status.": {"status.pass", "status.fail", "status.not_assessed"},
    "material.": {f"material.{name}" for name in MATERIALS},
    "application.": {f"application.{name}" for name in APPLICATIONS},
    "chapter.": {"chapter.motor"},  # a topic's own title heads its inputs
    "slip.": {
        *(f"slip.{name}.{part}" for name in (*MISTAKES, POWER_OF_TEN) for part in ("name", "why")),
        *(f"slip.{name}.name" for name in FAULTS_OF_FORM),
    },
    "error.kind.": {
        text.key for kind in KINDS for text in (kind.noun, kind.described, kind.example)
    },
}


def keys_in(nodes, templates=""):
    """Every whole string that is a key, or is given to `Text`; a step's key names two entries."""
    sections = "|".join({key.split(".")[0] for key in ENGLISH})
    parts = {id(v) for n in nodes if isinstance(n, ast.JoinedStr) for v in n.values}
    strings = {n.value for n in nodes if isinstance(n, ast.Constant) and id(n) not in parts}
    strings |= set(re.findall(r'"([\w.]+)"', templates))
    found = {s for s in strings if re.fullmatch(rf"({sections})(\.\w+)+|decimal_mark", str(s))}
    calls = (n for n in nodes if isinstance(n, ast.Call) and getattr(n.func, "id", "") == "Text")
    found |= {call.args[0].value for call in calls if isinstance(call.args[0], ast.Constant)}
    found -= {key for key in found if key.endswith((".j2", ".css"))}
    steps = {key for key in found if key.startswith("step.") and key.count(".") == 1}
    return found - steps | {f"{step}.{part}" for step in steps for part in ("why", "means")}


USED = keys_in(NODES, TEMPLATES).union(*BUILT.values())


def test_every_key_in_the_code_has_an_entry():
    assert USED - set(ENGLISH) == set()


def test_every_entry_is_used():
    assert set(ENGLISH) - USED == set()


def test_a_misspelt_key_would_be_found():
    code = 'sheet.step("a", "b", c, d, "step.rim_mas"); Text("wraning.drift")'
    assert keys_in(list(ast.walk(ast.parse(code)))) - set(ENGLISH) == {
        "step.rim_mas.why",
        "step.rim_mas.means",
        "wraning.drift",
    }


def test_no_other_key_is_built_from_parts():
    sections = tuple(f"{key.split('.')[0]}." for key in ENGLISH)
    starts = (n.values[0] for n in NODES if isinstance(n, ast.JoinedStr) and n.values)
    built = {
        s.value for s in starts if isinstance(s, ast.Constant) and s.value.startswith(sections)
    }
    assert built <= set(BUILT)


def test_every_gap_is_filled_where_the_key_is_written_out():
    for call in TEXTS:
        given = {keyword.arg for keyword in call.keywords}
        if isinstance(call.args[0], ast.Constant) and None not in given:
            key = call.args[0].value
            text = ENGLISH.get(key) or ENGLISH[f"{key}.why"]
            assert set(re.findall(r"\{(\w+)\}", text)) <= given, key


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_language_has_every_entry_with_the_same_gaps(language):
    def gaps(entries):
        return {key: set(re.findall(r"\{\w+\}|\$.+?\$", text)) for key, text in entries.items()}

    assert gaps(catalogue(language)) == gaps(ENGLISH)


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_entry_read_alone_is_that_of_the_whole_file(language):
    """It fails for an entry that runs over several lines."""
    whole = catalogue(language)
    assert {key: entry(key, language) for key in whole} == whole


def test_a_missing_entry_names_its_file():
    with pytest.raises(KeyError, match=r"no errors\.it\.toml has the entry 'error\.none\.such'"):
        entry("error.none.such", "it")
