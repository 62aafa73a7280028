"""How large a study and its instances may be. docs/reference/studies.md has the table."""

MAX_CHARACTERS = 100_000
MAX_DEPTH = 150  # of an expression, where each term of a written-out sum counts
MAX_DIGITS = 1000  # of a number as written
MAX_BITS = 66_000  # of a value; about 20,000 digits, as in other files
MAX_INSTANCES = 1000
MAX_LOOP = 200_000  # values that one range or one family of subsets runs through
MAX_STEPS = 2_000_000  # to build one instance, or to evaluate one formula
