"""Languages, figures, HTML and PDF. Nothing here knows how a figure was computed."""
