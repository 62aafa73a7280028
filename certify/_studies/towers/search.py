"""Finds invariants that together pass the induction. What it returns is checked once more."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from ..._support.errors import CertifyError
from ..formulas.claims import BEYOND_US, reason
from ..formulas.queries import Allowance, Answer, Prover, Query
from ..formulas.samples import samples
from ..formulas.symbolic import for_all_parameters
from ..notation.instance import Instance, Values
from ..notation.listed import listed_instances
from ..notation.study import Study
from .conclusions import FORCED, has_a_rule, maximand, needed_for
from .corners import guess_corners
from .forced import forced_run
from .hints import Hints
from .induction import Formula, Tower
from .levels import levels_of, on_level
from .shape import NoTower, Shape, shape_of

Failure = Answer | str  # a step that does not hold, or why there is none


class Analysis:
    """A study's tower, with the invariants that are proved. Raises one of BEYOND_US if none."""

    def __init__(self, study: Study, allowance: Allowance) -> None:
        study = replace(study, sequences=dict(study.sequences))  # running sums are added to these
        outer, ranges = for_all_parameters(study)
        self.prover, shape = Prover(allowance, outer.symbols), shape_of(outer)
        levels = levels_of(shape, outer, ranges, self.prover)
        for level in levels:  # this says what is wrong with a row, where an instance would not
            evaluator = on_level(shape, outer, self.prover, level.index)
            for row in level.rows:
                evaluator.entries(*row)
        self.sample = _sample(shape, len(levels))
        levels, vertices = guess_corners(shape, levels, self.sample)
        self.tower = Tower(shape, outer, ranges, self.prover, levels)
        self.authors = [Formula(e) for claim in study.claims for e in claim.invariants]
        self.dropped: dict[Formula, Failure] = {}
        goals, hints = self._goals(), Hints(self.tower, self.sample, vertices)
        list(self.tower.structure([]))  # shows which state the rows read
        candidates = [*self.authors, *hints.implied_by(goals)]
        self.invariants = self._inductive(candidates)
        for suggest in (hints.ranks, hints.bounds):
            if (unproved := self._open(goals)) and (found := suggest(unproved)):
                before = self.invariants
                self.invariants = self._inductive([*candidates, *before, *found])
                if self._open(goals) != unproved:
                    self._prune(found, goals)
                elif None not in unproved and suggest != hints.ranks:
                    self.invariants = before  # else they stay, so a failure names a likelier state

    def invariants_for(self, goals: Sequence[Formula]) -> tuple[str, list[Formula]]:
        """A name and the invariants for these goals: with edges and ranks only where needed."""
        plain = [own for own in self.invariants if not own.of_edges and not own.has_rank]
        if any(own.of_edges or own.has_rank or own == FORCED for own in goals):
            return "paths", self.invariants
        return ("tower", plain) if self._suffice(plain, goals) else ("paths", self.invariants)

    def _suffice(self, invariants: list[Formula], goals: Sequence[Formula]) -> bool:
        if any(self.failure(goal, invariants) for goal in (*goals, None)):
            return False
        return not any(self.failure(own, invariants, True) for own in invariants)

    def _goals(self) -> list[Formula]:
        goals = list[Formula]()
        for claim in self.tower.shape.study.claims:
            for e in claim.formula.walk():
                if e.head in ("fact", "at") and has_a_rule(e):
                    with suppress(*BEYOND_US):
                        goals += needed_for(self.tower, e, claim.formula)
        return list(dict.fromkeys(goals))

    def queries(self, goal: Formula | None, invariants: Sequence[Formula]) -> Iterable[Query]:
        """The queries for a goal, or with no goal for the structure."""
        if goal == FORCED:
            return forced_run(self.tower, maximand(self.tower), invariants)
        return self.tower.steps(goal, invariants) if goal else self.tower.structure(invariants)

    def failure(
        self, goal: Formula | None, invariants: Sequence[Formula], inductive: bool = False
    ) -> Failure | None:
        try:
            queries = [self.tower.at_the_bottom(goal)] if goal and inductive else []
            answers = (
                self.prover.ask(q, False) for q in (*queries, *self.queries(goal, invariants))
            )
            return next((answer for answer in answers if not answer.holds), None)
        except BEYOND_US as error:
            return reason(error)

    def _inductive(self, candidates: Sequence[Formula]) -> list[Formula]:
        """The largest inductive set of candidates: those that fail go, until none does."""
        kept = [own for own in dict.fromkeys(candidates) if self._is_usable(own)]
        while True:
            before = len(kept)
            for own in list(kept):
                if failure := self.failure(own, kept, inductive=True):
                    self.dropped[own] = failure
                    kept.remove(own)
            if len(kept) == before:
                return kept

    def _is_usable(self, candidate: Formula) -> bool:
        try:
            self.tower.formula_goals(candidate)
            for level in self.tower.levels:
                self.tower.assumed(level, candidate)
        except BEYOND_US as error:
            self.dropped[candidate] = reason(error)
            return False
        return True

    def _open(self, goals: Sequence[Formula]) -> list[Formula | None]:
        """The open goals that further invariants might give. None stands for the structure."""
        if failure := self.failure(None, self.invariants):
            return [] if isinstance(failure, str) else [None, *goals]
        return [g for g in goals if isinstance(self.failure(g, self.invariants), Answer)]

    def _prune(self, found: Sequence[Formula], goals: Sequence[Formula]) -> None:
        """Drops the hints of ours that add nothing, so that the proof stays short."""
        goals = [goal for goal in goals if not self.failure(goal, self.invariants)]
        for own in reversed(found):
            rest = [other for other in self.invariants if other != own]
            if own in self.invariants and own not in self.authors and self._suffice(rest, goals):
                self.invariants = rest


def _sample(shape: Shape, levels: int) -> Instance:
    """An instance with a few levels more than those that differ, if there is one."""
    study, wanted = shape.study, shape.first + levels + 3 - shape.shift
    known: list[Values] = []
    with suppress(CertifyError):
        known = listed_instances(study)
    known = known or list(samples(study, study.parameters, study.ranges, 100))
    if not known:
        raise NoTower("no values were found that satisfy the parameters' ranges")
    return Instance(study, min(known, key=lambda values: abs(values[shape.dimension] - wanted)))
