"""The expression tree: one object is evaluated, dimension-checked and typeset."""
