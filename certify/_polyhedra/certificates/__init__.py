"""Writing certificates, and reading those that the checker has accepted."""
