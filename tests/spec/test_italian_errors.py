"""Each family of refusals can be put into Italian, with what the user typed left as it is."""

import errno
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import SAMPLES

import reportgen
from reportgen.errors import in_words
from reportgen.messages.catalogue import catalogue
from reportgen.spec.context import FaultError, choices
from reportgen.units import kinds
from reportgen.units.numbers import ReadError, decimal_phrase, grouped_phrase

LOAD = "speed: 60 rpm\nloads:\n  - "


def problems(path):
    with pytest.raises(reportgen.SpecError) as caught:
        reportgen.load(path)
    return caught.value.problems


def in_italian(path):
    return "\n".join(in_words(problem.text, "it") for problem in problems(path))


@pytest.mark.parametrize(
    ("spec", "says"),
    [
        ("speed: 1500", "in «1500» manca l’unità di misura. Serve una velocità angolare, ad esempio 1500 rpm o 157 rad/s."),
        ("speed: 1,500 rpm", "in «1,500» la virgola può separare i decimali o le migliaia"),
        (LOAD + "inertia: 2 kW", "«kW» è un’unità di potenza. Serve un momento d’inerzia, ad esempio 0,2 kg m^2."),
        (LOAD + "inertia: 2 N m^2", "si assegna con {gd2: …}"),
        (LOAD + "inertia: -2 kg m^2", "il valore «-2 kg m^2» è impossibile: non può essere negativo."),
        (LOAD + "inertia: {mass: 1 ton}", "Scrivere t per 1000 kg, oppure short ton o long ton."),
        ("gravity: [1]", "serve un’accelerazione, ad esempio 2 m/s^2."),
        ("sped: 60 rpm", "chiave «sped» sconosciuta. Si intendeva «speed»?"),
        ("decimal: coma", "«coma» non è ammesso. Si intendeva «comma»? Scegliere tra: point, comma."),
        (LOAD + "{torque: 1 N m, power: 1 kW}", "le chiavi «torque» e «power» si escludono a vicenda"),
        (LOAD + "press: {angle: 30 deg}", "aggiungere «energy», «force» o «hole»."),
        (LOAD + "torque: [1 N m]", "qui occorre indicare un valore o chiavi e valori, non un elenco."),
        ("flywheel: big", "come {chiave: valore}"),
        ("flywheel: {application: pomp}", "«pomp» non è tra le applicazioni previste"),
        ("speed: 1 rpm\nspeed: 2 rpm", "compare due volte, la prima alla riga 1"),
        ("speed: [1\nloads: 2", "YAML non valido: un rientro è errato o una parentesi non è chiusa"),
        ("title: a: b", "YAML non valido: un carattere manca o è fuori posto"),
        ("title: *a", "YAML non valido: un alias"),
        (LOAD + "torque: {formula: 1 + x, unit: N m}", "la formula non ammette «x» in questo punto"),
        (LOAD + "torque: {points: [[0, 1], [90, 2]]}", "Oppure, per i numeri senza unità, aggiungere «units: [x, y]»."),
        (LOAD + "torque: {points: [[0 deg, 1 N m], [6.28 deg, 2 N m]]}", "gli angoli coprono 6,28 deg, che non è un numero intero di giri. Sembrano radianti indicati come gradi. Controllarne"),
        (LOAD + "crank: {stroke: 125 mm, rod: 50 mm}", "deve superare il raggio di manovella, 62,5 mm."),
        (LOAD + "torque: {file: lost.csv}", "lost.csv: il file non esiste."),
        ("shafts: {a: {}, b: {}}\n" + LOAD + "torque: 1 N m", "non è collegato a «a»"),
    ],
)  # fmt: skip
def test_refusals_of_a_spec(write, spec, says):
    assert says in in_italian(write(spec))


@pytest.mark.parametrize(
    ("table", "says"),
    [
        ("a,b\nc,d\n", "t.csv: nessuna riga contiene due numeri."),
        ("0,1\n180,2\n", "t.csv: la colonna 1 non ha un’unità di angolo."),
        ("angle [deg],F [N]\n0,1\n180,2\n", "la colonna 2 («F [N]») è in N, che non è un’unità di coppia. Aggiungere il braccio"),
        (b"PK\x03\x04", "t.csv: la cartella di lavoro è danneggiata"),
    ],
)  # fmt: skip
def test_refusals_of_a_table(write, table, says):
    write(table, "t.csv")
    assert says in in_italian(write(LOAD + "torque: {file: t.csv}"))


def test_the_place_of_a_bad_cell_is_translated(write):
    write("angle [deg],torque [Nm]\n0,1\n90,2\n180,oops\n270,1\n", "t.csv")
    (problem,) = problems(write(LOAD + "torque: {file: t.csv}"))
    assert problem.key == "row 4, column 2"
    assert in_words(problem.place, "it") == "riga 4, colonna 2"
    assert in_words(problem.text, "it").startswith("«oops» non è un numero.")


@pytest.mark.parametrize(
    ("number", "reason"),
    [(errno.EACCES, "permesso negato"), (errno.EBUSY, os.strerror(errno.EBUSY))],
)
def test_the_usual_system_errors_are_translated(write, monkeypatch, number, reason):
    def fail(_):
        raise OSError(number, os.strerror(number))

    path = write("speed: 60 rpm")
    monkeypatch.setattr(Path, "read_bytes", fail)
    assert in_italian(path) == f"impossibile leggere il file: {reason}."


@pytest.mark.parametrize(
    "action",
    [
        "press: {energy: 1 kJ, duration: 0.1 s}",
        "torque: {points: [[0 s, 1 N m], [1 s, 2 N m]]}",
        "torque: {file: t.csv}",
    ],
)
def test_a_mistyped_speed_is_not_also_reported_as_missing(write, action):
    write("time [s],torque [Nm]\n0,1\n0.5,2\n1,1\n", "t.csv")
    assert "richiede la velocità media" in in_italian(write(f"loads:\n  - {action}"))
    assert [p.key for p in problems(write(f"speed: 60\nloads:\n  - {action}"))] == ["speed"]


def test_computed_numbers_take_the_marks_of_the_language():
    numbers = decimal_phrase(-1234.5678, 6), grouped_phrase(10_000_000)
    assert [in_words(n) for n in numbers] == ["-1234.57", "10,000,000"]
    assert [in_words(n, "it") for n in numbers] == ["-1234,57", "10 000 000"]


def test_every_kind_has_its_words_and_no_others_are_listed():
    every = [kind for kind in vars(kinds).values() if isinstance(kind, kinds.Kind)]
    used = {text.key for kind in every for text in (kind.noun, kind.described, kind.example)}
    assert used == {key for key in catalogue("it") if key.startswith("error.kind.")}


def test_errors_print_in_english_after_crossing_to_another_process():
    text = choices("x", ["a", "b"])
    plain, located = pickle.loads(pickle.dumps((ReadError(text), FaultError(("file",), text))))
    assert plain.text == located.text == text and located.below == ("file",)
    assert str(plain) == str(located) == "Choose from: a, b."


@pytest.mark.slow
def test_loading_a_sound_spec_reads_no_catalogue():
    script = (
        "import sys, reportgen\n"
        "from reportgen.messages import catalogue\n"
        "for path in sys.argv[1:]: reportgen.load(path)\n"
        "assert catalogue._sources.cache_info().misses == 0"
    )
    subprocess.run([sys.executable, "-c", script, *map(str, SAMPLES)], check=True)
