"""Any paper: claims and their statuses, formulas and their proofs, the report, the bundle."""
