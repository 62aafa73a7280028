"""Containment, redundancy and projection, each shown by multipliers and points."""
