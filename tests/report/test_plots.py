import numpy as np

from reportgen.report.plots import thinned


def test_thinning_keeps_every_isolated_peak():
    x = np.linspace(0, 1, 200_000)
    y = np.sin(40 * x)
    spikes = [777, 50_001, 199_990]
    y[spikes] = [9, -9, 4]
    kept = thinned(x, y)
    assert len(kept) < 3000
    assert {0, *spikes, len(x) - 1} <= set(kept)
