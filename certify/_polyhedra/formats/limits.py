"""How large an input may be. docs/reference/formats.md has the table."""

from ..._support.errors import InputError

MAX_BYTES, MAX_LINE = 256 * 2**20, 10_000_000
MAX_VARIABLES, MAX_ROWS, MAX_NUMBERS = 2000, 2_000_000, 25_000_000
MAX_SPARSE_VARIABLES = 200_000


def most_rows(variables: int) -> int:
    """How many rows may be stored with all their zeros."""
    return min(MAX_ROWS, MAX_NUMBERS // (variables + 1))


def require_size(rows: int, variables: int) -> None:
    """Refuses a matrix that is too large to be stored with all its zeros, as for listing."""
    _require_counts(rows, variables, MAX_VARIABLES)
    if rows * (variables + 1) > MAX_NUMBERS:
        raise InputError(
            f"{rows} or more rows in {variables} or more variables "
            f"are past the limit of {MAX_NUMBERS} numbers"
        )


def require_sparse_size(rows: int, variables: int, numbers: int) -> None:
    """Refuses a matrix that is too large for a command that lists nothing."""
    _require_counts(rows, variables, MAX_SPARSE_VARIABLES)
    if numbers > MAX_NUMBERS:
        raise InputError(f"{numbers} or more coefficients are past the limit of {MAX_NUMBERS}")


def _require_counts(rows: int, variables: int, most_variables: int) -> None:
    if variables > most_variables:
        raise InputError(f"{variables} or more variables are past the limit of {most_variables}")
    if rows > MAX_ROWS:
        raise InputError(f"{rows} or more rows are past the limit of {MAX_ROWS}")
