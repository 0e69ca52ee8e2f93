"""Baseline, the floor: import the usual libraries and write a PDF/A with one plot."""

import base64
import io
import sys

import jinja2
import numpy as np
import pint
import weasyprint
from matplotlib.figure import Figure
from scipy.integrate import trapezoid

angles = np.linspace(0, 2 * np.pi, 361)
work = pint.UnitRegistry().Quantity(trapezoid(np.sin(angles) ** 2, angles), "J")
figure, picture = Figure(), io.BytesIO()
figure.add_subplot().plot(angles, np.sin(angles) ** 2)
figure.savefig(picture, format="svg")
page = jinja2.Template(
    '<title>Floor</title><p>{{ work }}</p><img src="data:image/svg+xml;base64,{{ svg }}">'
)
html = page.render(work=work, svg=base64.b64encode(picture.getvalue()).decode())
weasyprint.HTML(string=html).write_pdf(sys.argv[1], pdf_variant="pdf/a-3u")
