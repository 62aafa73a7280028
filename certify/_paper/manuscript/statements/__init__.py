"""Holds the theorems and the algorithm of a manuscript against those that we formalised."""
