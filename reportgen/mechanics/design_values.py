"""Customary figures: those of machine-dynamics teaching, not of a standard."""

# The usual δ is 1 over this. Where the books give a range, it is the stricter end.
APPLICATIONS = {
    "press": 5,
    "crusher": 5,
    "hoist": 30,
    "pump": 30,
    "saw": 30,
    "machine_tool": 30,
    "weaving": 45,
    "paper_mill": 70,
    "spinning": 100,
    "dynamo": 150,
    "car_engine": 200,
    "alternator": 300,
}
TREDGOLD_RANGE = 0.2
"""Above this δ the mid-range is no longer close to the mean speed."""
REGIME_MISMATCH = 0.01
"""The largest difference between the mean torques that is put down to rounding."""
CHECK_TOLERANCE = 1e-6
"""A value this close to its limit passes."""
