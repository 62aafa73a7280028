"""Proofs of formulas for all values of their parameters."""
