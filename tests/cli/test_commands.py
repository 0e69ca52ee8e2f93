import builtins
import errno
import json
import math
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from helpers import ARM, ROOT, SAMPLES, stem

import reportgen


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.slow
def test_build_writes_three_files(run, write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    spec = write(ARM, "arm.v2.yaml")
    assert run("build", spec).exit_code == 0
    assert names(tmp_path / "output") == ["arm.v2.html", "arm.v2.json", "arm.v2.pdf"]
    written = json.loads((tmp_path / "output" / "arm.v2.json").read_text())
    assert written == json.loads(run("calc", spec, "--json").stdout)
    assert (written["format"], written["reference_shaft"]) == (1, "motor")
    assert written["results"]["motor_power"] == {"value": pytest.approx(3750 / 0.9), "unit": "W"}


def test_a_failed_check_is_still_written(run, write, tmp_path):
    spec = write(ARM.replace("1/30", "1/30, inertia: 1 kg m^2"))
    outcome = run("build", spec, "-o", tmp_path / "out", "--format", "html", "--lang", "it")
    assert outcome.exit_code == 1 and "insufficiente" in outcome.stdout
    assert "Non soddisfatta" in (tmp_path / "out" / "spec.html").read_text("utf-8")


@pytest.mark.slow
def test_a_failed_run_leaves_earlier_output(run, write, tmp_path, monkeypatch):
    out = tmp_path / "out"
    arguments = ("build", write(ARM), "-o", out, "--format", "html,json")
    run(*arguments)
    before = {path: path.read_bytes() for path in out.iterdir()}
    write(ARM.replace("150 rad/s", "150"))
    assert run(*arguments).exit_code == 2

    write(ARM.replace("150", "100"))
    write_bytes = Path.write_bytes

    def disk_fills(path, content):
        write_bytes(path, content[:10])
        if content.startswith(b"{"):  # the results, which come after the HTML
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", disk_fills)
    outcome = run(*arguments)
    assert outcome.exit_code == 3 and "No space left" in outcome.stderr
    assert {path: path.read_bytes() for path in out.iterdir()} == before


def test_an_input_is_never_overwritten(run, write, tmp_path):
    text = json.dumps(yaml.safe_load(ARM))
    spec = write(text, "arm.json")
    assert run("build", spec, "-o", tmp_path).exit_code == 2
    assert names(tmp_path) == ["arm.json"] and spec.read_text() == text


@pytest.mark.slow
def test_one_bad_spec_does_not_stop_the_others(run, write, tmp_path):
    specs = write("speed: 1", "bad.yaml"), write(ARM, "good.yaml")
    assert run("build", *specs, "-o", tmp_path / "out", "--format", "json").exit_code == 2
    assert names(tmp_path / "out") == ["good.json"]


def test_without_pango(run, write, tmp_path, monkeypatch):
    real_import = builtins.__import__

    def no_pango(name, *arguments, **options):
        if name == "weasyprint":
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real_import(name, *arguments, **options)

    monkeypatch.setattr(builtins, "__import__", no_pango)
    monkeypatch.setattr(
        "reportgen.outputs.pdf.with_weasyprint.sys", type("Mac", (), {"platform": "darwin"})
    )
    outcome = run("build", write(ARM), "-o", tmp_path / "out", "--engine", "weasyprint")
    assert outcome.exit_code == 3 and "brew install pango" in outcome.stderr
    assert names(tmp_path / "out") == ["spec.html", "spec.json"]


def test_calc_prints_a_table_and_writes_nothing(run, write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = run("calc", write(ARM)).stdout.splitlines()
    assert ["motor_power", "4.167", "kW"] in [line.split()[:3] for line in lines]
    assert names(tmp_path) == ["spec.yaml"]


@pytest.mark.slow
@pytest.mark.parametrize("sample", SAMPLES, ids=stem)
def test_new_gives_a_spec_that_runs_and_overwrites_nothing(sample, run, tmp_path):
    assert sample.stem in run("new", "--list").stdout
    assert run("new", sample.stem, "-o", tmp_path).exit_code == 0
    assert run("calc", tmp_path / sample.name).exit_code == 0
    (tmp_path / sample.name).write_text("mine")
    assert run("new", sample.stem, "-o", tmp_path).exit_code == 2
    assert (tmp_path / sample.name).read_text() == "mine"


def test_schema_and_version(run):
    assert "flywheel" in json.loads(run("schema").stdout)["properties"]
    assert run("--version").stdout == f"reportgen {reportgen.__version__}\n"


@pytest.mark.slow
def test_calc_imports_no_heavy_library():
    script = (
        "import sys, reportgen; reportgen.calculate(sys.argv[1]).to_text();"
        "slow = {'pint', 'scipy', 'matplotlib', 'weasyprint', 'jinja2'}\n"
        "own = {'reportgen.document.blocks', 'reportgen.mechanics.dynamics'}\n"
        "print((slow | own) & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, ROOT / "sample_inputs" / "geared_arm.yaml"]
    assert subprocess.check_output(command, text=True).strip() == "set()"


def test_python_api(tmp_path):
    result = reportgen.calculate(reportgen.load(yaml.safe_load(ARM)))
    assert result.quantity("mean_speed").to("rpm").magnitude == pytest.approx(4500 / math.pi)
    assert result.passes and result.checks["stability"] == "not_assessed"
    assert "1.4954 kg" in result._repr_html_() and "1.495" in repr(result)
    assert reportgen.render(result, tmp_path, formats=["json"]) == {
        "json": tmp_path / "report.json"
    }
    with pytest.raises(KeyError, match="only: "):
        result["rim_mass"]
