"""The answers of other solvers to a program, as they write them."""
