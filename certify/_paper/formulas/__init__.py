"""What the paper says: its formulas, its printed lines and its plotted data."""
