"""What the report says and draws of this paper alone."""
