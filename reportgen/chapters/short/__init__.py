"""The short calculations: a chapter for each."""
