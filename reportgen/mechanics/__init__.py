"""Pure functions and frozen values, on SI floats and arrays."""
