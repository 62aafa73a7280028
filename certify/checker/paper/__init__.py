"""The paper's polytopes. With the files one folder up, this is all that a referee must read."""
