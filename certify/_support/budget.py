"""A bound on the work of an enumeration. Steps are counted, so it ends the same on any machine."""

from .errors import InputError, Undecided
from .progress import report

DEFAULT_BUDGET = 1_000_000
STUDY_BUDGET = 200_000  # for one claim of a study, over all its instances
CHECK_BUDGET = 10_000_000  # the checker's own default, which `--help` shows without loading it
# A step is about so much time, or so much memory held at once. So the default takes minutes at
# worst, and stays under 2 GB.
STEP_MICROSECONDS, STEP_BYTES = 200, 1000


class Budget:
    def __init__(self, limit: int = DEFAULT_BUDGET) -> None:
        if not hasattr(limit, "__float__") or limit < 1:
            raise InputError("the budget must be a number of at least 1")
        self.limit, self.spent = limit, 0.0

    def spend(self, doing: str, steps: float = 1) -> None:
        self.spent += steps
        if self.spent > self.limit:
            raise Undecided(
                f"the budget of {self.limit} steps ran out while {doing}; raise it with --budget"
            )
        report(doing, int(self.spent))

    def spend_time(self, doing: str, microseconds: float) -> None:
        """Charges a time that is estimated from counts, and never read off the clock."""
        self.spend(doing, microseconds / STEP_MICROSECONDS)
