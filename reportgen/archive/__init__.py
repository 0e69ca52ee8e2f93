"""Archived PDFs: opening, verifying, extracting, comparing and signing them."""
