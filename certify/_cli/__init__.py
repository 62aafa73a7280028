"""The command line. A command loads only the libraries that it needs."""
