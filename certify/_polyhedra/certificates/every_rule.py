"""The iterations under every pivot rule, where a run is not forced: a search, or else bounds."""

from collections.abc import Iterator
from typing import NamedTuple

from ..._support.budget import Budget
from ..._support.checking import Checked, FinderFault
from ..._support.errors import Undecided
from ..pivoting.names import RULES
from ..pivoting.runs import explore
from ..pivoting.setting import Setting
from .run import certify_run


class Bounds(NamedTuple):
    """Checked runs of single rules, where the search through all choices did not finish."""

    obstacle: str
    runs: list[Checked]  # the shortest first; there is at least one

    @property
    def fewest_at_most(self) -> int | None:
        ending = (run.facts["iterations"] for run in self.runs if run.facts["cycle"] is None)
        return min(ending, default=None)

    @property
    def most_at_least(self) -> int:
        return int(self.runs[-1].facts["iterations"])

    def sentence(self) -> str:
        if self.fewest_at_most is None:
            return "each checked run closes a cycle"
        return (
            f"by checked runs, the fewest iterations are at most {self.fewest_at_most}, "
            f"and the most at least {self.most_at_least}"
        )


def search_choices(setting: Setting, cap: int) -> tuple[int, int | None] | Bounds:
    """The fewest and the most iterations. The search and the runs each have the whole budget."""
    method = setting.method
    method.budget = method.budget and Budget(method.budget.limit)
    try:
        return explore(method, setting.start, cap)
    except Undecided as obstacle:
        outcomes = list(_outcomes(setting, cap))
        if runs := [run for run in outcomes if isinstance(run, Checked)]:
            return Bounds(str(obstacle), sorted(runs, key=lambda run: run.facts["iterations"]))
        cause = "" if str(outcomes[0]) == str(obstacle) else f"; no named rule ends: {outcomes[0]}"
        raise Undecided(f"{obstacle}{cause}") from None


def _outcomes(setting: Setting, cap: int) -> Iterator[Checked | Undecided]:
    """The run of each named rule, or why it gave up. They share one budget in equal parts."""
    method, whole = setting.method, setting.method.budget
    for name in RULES:
        method.budget = whole and Budget(1 + whole.limit // len(RULES))
        try:
            yield certify_run(setting, setting.rule(name, 0), cap)
        except FinderFault:
            raise
        except Undecided as error:
            yield error
    method.budget = whole
