"""One triangle wave, 0 to 100.5 N·m, saved in many ways."""

import io
import math

import numpy as np
import openpyxl
import pytest
import xlwt
from helpers import refusal
from odf import opendocument, table

import reportgen

FLUCTUATION = 50.25 * math.pi / 2
CLEAN = "angle [deg],torque [N m]\n0,0\n90,50.25\n180,100.5\n270,50.25\n"
BARE = CLEAN.split("\n", 1)[1]
UNITS = ", units: [deg, N m]"


@pytest.fixture
def spec(write):
    def with_table(content, options=""):
        write(content, "table.csv")
        return write(f"speed: 120 rpm\nloads: [{{torque: {{file: table.csv{options}}}}}]")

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
        ("sep=;\n# Bench 2\nSpeed:;1500;rpm\n\n" + CLEAN.replace(",", ";") + "\n\n", ""),
        ("Rows,4,Columns,2\n" + CLEAN.replace("\n9", "\n\n9"), ""),
        ("# angle [deg] torque [N m]\n" + BARE.replace(",", " "), ""),
        ("Crank angle (°)   Load torque (N·m)\n" + BARE.replace(",", "   "), ""),
        ("COPPIA {daNm};ANGOLO <gradi>\n0;0\n5,025;90\n10,05;180\n5,025;270\n", ""),
        ("angle,angular speed [rpm],torque\n0,9,0\n90,9,50.25\n180,9,100.5\n270,9,50.25\n", UNITS),
        (",x,y\n0,0,0\n1,90,50.25\n2,180,100.5\n3,270,50.25\n", UNITS),
        ('"0°","0 Nm"\n"90°","50,25 Nm"\n"180°","100,5 Nm"\n"270°","50,25 Nm"\n', ""),
        (BARE.replace("100.5", "0.1005D+03").replace(",", " "), UNITS),
        ("| angle [deg] | torque [Nm] |\n|---|---|\n| 0 | 0 |\n| 180 | 100.5 |\n", ""),
        (CLEAN + "Total,201\n", ""),
        (CLEAN + "\nTotale,201\nMedia,50.25\nEnd of data\n", ""),
        (CLEAN + ",201\n", ""),
        (CLEAN + "540,201\n", ""),
        (CLEAN + "360,0\n360,0\n", ""),
        (CLEAN + "0,0\n", ""),
        (CLEAN + CLEAN + CLEAN, ", period: 360 deg"),
        ("-360,0\n-300,33.5\n-180,100.5\n0,0\n", UNITS),
        ("1,0\n91,50.25\n181,100.5\n271,50.25\n", UNITS),
        ("270,50.25\n180,100.5\n90,50.25\n0,0\n", UNITS),
        ("180,100.5\n270,50.25\n0,0\n90,50.25\n", UNITS),
        ("Plot\nTime (sec),Torque (newton-mm)\n0,0\n0.25,100500\n0.5,0\n", ""),
        ("0,0\n250,100.5\n", ", units: [ms, N m]"),
        ("angle [deg],torque [%]\n0,0\n180,100\n", ", mean_torque: 50.25 N m"),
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
        ("n,motor torque,load torque,angle\n1,1,2,0\n2,3,4,180\n", UNITS, "unclear which columns"),
        (CLEAN.replace("0,0", "#REF!,#REF!"), "", "row 2, column 1"),
        (CLEAN + "NaN,NaN\n", "", "row 6, column 1"),
        (CLEAN + "360,x\n", "", "row 6, column 2"),
        (CLEAN + ",7\n", "", "row 6, column 1"),
        (CLEAN.replace("\n90", "\nsensor,lost,here\n90"), "", "row 3, column 1"),
        (CLEAN.replace("270", "27") + "360,0\n", "", "row 5: 27 deg comes after 180 deg"),
        (CLEAN.replace("deg", "rad"), "", "degrees labelled as radians"),
        ("0 1 2\n90 2\n180 5 6\n", UNITS, "row 2: 2 cells"),
        ("0;1,500\n180;2,500\n", UNITS, "could be 1.500 or 1500"),
        ("0;850\n180;1.066\n", UNITS, "may group thousands"),
        (CLEAN.replace("torque", "torque x1000"), "", "scaled by 'x1000'"),
        (CLEAN.replace("N m", "10^3 Nm"), UNITS, "scaled by"),
        ("AngleDeg,TorqueKNm\n" + BARE, UNITS, "the header gives"),
        ("angle [deg],0,90,180,270\ntorque [Nm],0,5,9,5\n", "", "Transpose"),
        ("0,90,180,270\n0,5,9,5\n", UNITS, "Transpose"),
        ("time,torque\n0,0\n180,1\n", UNITS, "is a time"),
        ("no numbers here", UNITS, "two numbers"),
    ],
)
def test_refuses(content, options, says, spec):
    assert says in refusal(spec(content, options))


def test_a_bad_cell_deep_in_a_long_table_has_its_row(spec):
    lines = [f"{i * 0.006:.3f},{i % 7}.5" for i in range(60_000)]
    lines[100] += "\n"
    assert reportgen.calculate(spec("\n".join(lines), UNITS))["mean_torque"] == pytest.approx(
        3.5, rel=1e-4
    )
    lines[50_000] = "300.000,inf"
    assert "row 50002, column 2" in refusal(spec("\n".join(lines), UNITS))


def test_measured_cycles_are_averaged_and_their_scatter_shown(spec):
    angles = np.arange(0, 3.4 * 720, 0.5)
    torques = np.array([90, 100, 110, 500])[(angles // 720).astype(int)] * (
        1 - np.cos(np.radians(angles / 2))
    )
    rows = "".join(
        f"{angle % 720},{torque}\n" for angle, torque in zip(angles, torques, strict=True)
    )
    result = reportgen.calculate(spec(rows, UNITS + ", period: 720 deg"))
    assert (result["mean_torque"], result["energy_fluctuation"]) == pytest.approx(
        (100, 400), rel=1e-4
    )
    assert "3 whole cycles" in result.to_html() and not result.warnings


ROWS = [["Bench test"], [], ["Angolo [°]", "Coppia [kNm]"], [0, 0], [180, 1.125], ["Totale", 1.125]]


def xlsx(buffer):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Data")
    for row in ROWS:
        sheet.append([None, *row])
    book.save(buffer)


def xls(buffer):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for i, row in enumerate(ROWS):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell)
    book.save(buffer)


def ods(buffer):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Data")
    for row in ROWS:
        sheet.addElement(line := table.TableRow())
        for cell in row or [""]:
            kind = (
                {"valuetype": "string", "stringvalue": cell}
                if isinstance(cell, str)
                else {"valuetype": "float", "value": cell}
            )
            line.addElement(table.TableCell(**kind))
    book.spreadsheet.addElement(sheet)
    book.write(buffer)


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_workbooks(save, spec):
    save(buffer := io.BytesIO())
    for options in ("", ", sheet: data"):
        result = reportgen.calculate(spec(buffer.getvalue(), options))
        assert result["mean_torque"] == pytest.approx(562.5) and not result.warnings
    assert "sheet “Data”, rows 4 to 5" in result.to_html()
    assert "Did you mean 'Data'" in refusal(spec(buffer.getvalue(), ", sheet: Dat"))
    assert "damaged" in refusal(spec(buffer.getvalue()[:700]))


def operating_points(write, rows, options, load):
    write(rows, "curve.txt")
    spec = write(f"drivers: [{{curve: {{file: curve.txt, {options}}}}}]\nloads: [{load}]")
    return [(p.speed, p.stable) for p in reportgen.calculate(spec).operating_points]


@pytest.mark.parametrize(
    "rows",
    [
        "n [%],M [pu]\n0,2\n100,0\n",
        "n,M\n1,0\n0,2\n",
        "0,200\n100,0\n",
        "0%;200%\n100%;0%\n",
        "n [%],M [%]\n0,2\n1,0\n",
    ],
)
def test_curves_in_percent_and_per_unit(rows, write):
    found = operating_points(write, rows, "scale: [150 rad/s, 40 N m]", "{torque: 20 N m}")
    assert found == [(pytest.approx(112.5), True)]


@pytest.mark.parametrize("count", [60, 300, 5000])
@pytest.mark.parametrize("seed", range(4))
def test_a_noisy_curve_gives_only_its_real_crossings(count, seed, write):
    """100 + 30·cos(ω/20) meets a load of 100 N·m at 10π, 30π and 50π rad/s."""
    random, speeds = np.random.default_rng(seed), np.linspace(1, 185, count)
    torques = 100 + 30 * np.cos(speeds / 20) + random.normal(0, 3, count)
    speeds += random.normal(0, 0.3, count)
    rows = "".join(f"{speed} {torque}\n" for speed, torque in zip(speeds, torques, strict=True))
    found = operating_points(write, rows, "units: [rad/s, N m]", "{torque: 100 N m}")
    assert found == [(pytest.approx(n * math.pi, abs=4), n != 30) for n in (10, 30, 50)]
