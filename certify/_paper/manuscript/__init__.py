"""Reads the LaTeX source, and judges what it says. The entry is `check.check_manuscript`."""
