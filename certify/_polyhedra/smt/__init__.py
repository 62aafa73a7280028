"""What a solver is asked about a certificate."""
