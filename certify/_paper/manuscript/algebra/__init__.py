"""What a formula means in the notation of the paper, and whether two are equal."""
