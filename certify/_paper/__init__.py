"""This paper: its formulas, its polytopes, its claims and the evidence for them."""
