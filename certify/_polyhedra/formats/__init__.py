"""Files and expressions that users bring, and files that other programs read."""
