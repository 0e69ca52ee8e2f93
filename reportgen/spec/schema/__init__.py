"""Format 1: every key of a spec, section by section."""
