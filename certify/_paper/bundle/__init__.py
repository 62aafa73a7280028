"""Folders of reproducible files: the bundle of `all`, and the reference certificates."""
