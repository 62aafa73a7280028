"""Proofs for all dimensions, of sets that are built level by level. See docs/trust/towers.md."""
