"""Queries in standard SMT-LIB, and the solvers that answer them."""
