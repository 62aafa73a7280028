"""The paper's polytopes, and their certificates."""
