"""The names of a cylinder's results at one position."""

MOTION_RESULTS = (
    *("piston_travel", "piston_speed", "piston_acceleration"),
    *("rod_angle", "rod_speed", "rod_acceleration", "rod_centre_speed", "rod_centre_acceleration"),
)
FORCE_RESULTS = (
    *("inertia_force", "piston_force", "rod_force", "side_force"),
    *("tangential_force", "radial_force", "crank_torque"),
)
