"""The paper's obligations for an SMT solver."""
