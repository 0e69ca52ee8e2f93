"""One module for each chapter of the report: it calls the mechanics and returns the working."""
