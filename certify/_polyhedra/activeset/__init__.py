"""Algorithm 1 of the paper, for any quadratic objective over any rows."""
