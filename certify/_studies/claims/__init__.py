"""Claims, the steps that establish them, and the status that each gets."""
