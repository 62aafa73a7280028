"""Reads TeX files: tokens, macros and structure. It knows nothing of the paper."""
