"""Compile the Coq proof and audit what it assumes."""

from .proof import CoqResult, compile_proof, sources

__all__ = ["CoqResult", "compile_proof", "sources"]
