"""Parses the tokens of a formula into a tree. It gives no symbol a meaning."""
