"""Exact geometry on FLINT. It finds answers; the checker decides whether to believe them."""
