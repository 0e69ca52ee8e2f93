"""Baseline: the geared arm in efficalc, with one matplotlib plot, to HTML."""

import sys
from pathlib import Path

from efficalc import PI, Calculation, FigureFromMatplotlib, Heading, Input, Title
from efficalc.report_builder import ReportBuilder
from matplotlib.figure import Figure


def calculation():
    Title("Arm driven through a reducer")
    speed, ratio = Input("\\omega", 150, "rad/s"), Input("i", 10)
    efficiency, target = Input("\\eta", 0.9), Input("\\delta", 1 / 30)
    motor, arm = Input("J_m", 0.2, "kg m^2"), Input("J_a", 5, "kg m^2")
    load = Input("M", 1000, "N m")
    Heading("Flywheel and motor")
    inertia = Calculation("J_r", motor + arm / ratio**2, "kg m^2")
    mean = Calculation("M_m", load / 4, "N m")
    energy = Calculation("\\Delta E", (load - mean) * PI / 2, "J")
    Calculation("J_v", energy / (target * speed**2) - inertia, "kg m^2", result_check=True)
    Calculation("P", mean * speed / ratio / efficiency, "W", result_check=True)
    figure = Figure()
    figure.add_subplot().plot([0, 90, 90, 360], [1000, 1000, 0, 0])
    FigureFromMatplotlib(figure, "Load torque")


Path(sys.argv[1]).write_text(ReportBuilder(calculation).get_html_as_str(), "utf-8")
