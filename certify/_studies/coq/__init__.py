"""A study's claims as a theorem for Coq's kernel. Only claim.py and printing.py write what is
stated. A fault anywhere else can make the proof fail, and nothing more."""
