"""Audits another tool's list of vertices or facets against a checked certificate."""
