"""Machine checks and certificates for arXiv:2507.16648."""

__version__ = "0.1.0"
