"""One triangle wave, 0 to 100.5 N·m, saved in many ways."""

import math

import pytest
from helpers import refusal

import reportgen

FLUCTUATION = 50.25 * math.pi / 2
CLEAN = "angle [deg],torque [N m]\n0,0\n90,50.25\n180,100.5\n270,50.25\n"
BARE = CLEAN.split("\n", 1)[1]
UNITS = ", units: [deg, N m]"


@pytest.fixture
def spec(write):
    def with_table(content, options=""):
        write(content, "table.csv")
        return write(f"loads: [{{torque: {{file: table.csv{options}}}}}]")

    return with_table


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (CLEAN, ""),
        (CLEAN + "360,0\n", ""),
        (CLEAN.replace(",", ";").replace(".", ","), ""),
        (CLEAN.replace(",", "\t").encode("utf-16"), ""),
        (CLEAN.replace("\n", "\r\n").encode("utf-8-sig"), ""),
        (("Prova n° 3\n\nAngolo (°);Coppia (N·m)\n" + BARE.replace(",", ";")).encode("cp1252"), ""),
        ("angle,torque\ndeg,N m\n" + BARE, ""),
        ("angle_deg,torque_Nm\n" + BARE, ""),
        (BARE, UNITS),
        (BARE.replace(",", "   "), UNITS),
        ("torque,note,angle\n0,a,0\n50.25,b,90\n100.5,c,180\n50.25,d,270\n", UNITS),
        ("a,b,c\n1,0,0\n2,90,50.25\n3,180,100.5\n4,270,50.25\n", UNITS + ", columns: [b, 3]"),
    ],
)
def test_reads(content, options, spec):
    result = reportgen.calculate(spec(content, options))
    assert result["energy_fluctuation"] == pytest.approx(FLUCTUATION)


@pytest.mark.parametrize(
    ("content", "options", "says"),
    [
        (CLEAN.replace("100.5", "#DIV/0!"), "", "table.csv:4: row 4, column 2"),
        (CLEAN.replace("\n0,0", "\n0,n/a"), "", "row 2, column 2"),
        (CLEAN.replace("100.5", ""), "", "empty"),
        (CLEAN.replace(".", ","), "", "too many cells"),
        (BARE, "", "Add 'units"),
        (CLEAN, ", units: [deg, kN m]", "the header gives"),
        (CLEAN, ", columns: [angle, torqe]", "Did you mean"),
        ("angle,motor torque,load torque\n0,1,2\n180,3,4\n", UNITS, "unclear which columns"),
        ("no numbers here", UNITS, "two numbers"),
    ],
)
def test_refuses(content, options, says, spec):
    assert says in refusal(spec(content, options))
