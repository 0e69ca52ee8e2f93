"""Marking answers, and making variants of an exercise."""
