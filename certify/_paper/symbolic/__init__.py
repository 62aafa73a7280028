"""Identities for all parameters, decided by polynomial normal form in sympy."""
