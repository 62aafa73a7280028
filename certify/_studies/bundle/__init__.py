"""The folder that `all` writes for a referee, and its comparison with what it should hold."""
