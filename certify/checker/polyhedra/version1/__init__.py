"""The kinds "polytope" and "unbounded" of format 1. They are read, and no longer written."""
