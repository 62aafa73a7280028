"""A study's claims on its instances, by certificates that the checker has accepted."""
