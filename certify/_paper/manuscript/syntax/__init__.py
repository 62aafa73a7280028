"""From the tokens of a formula to its tree. It gives no symbol a meaning."""
