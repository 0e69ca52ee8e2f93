"""From files to a validated spec and its group."""
