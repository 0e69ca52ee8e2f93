"""The same calculation again, with something changed."""
