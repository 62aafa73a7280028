"""Proof.v for a study: the tower, the rise along its edges, and then each claim from these."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from textwrap import indent

from ..._polyhedra.coq.theorem import Theorem
from ..._support.budget import Budget
from ..formulas.claims import BEYOND_US, reason
from ..notation.expression import Expression
from ..notation.study import MAIN, Claim, Study
from .claim import CUBE, STATEMENTS, Writer, is_guard, needs, quantities_in
from .context import Context
from .formulas import prove_formula, prove_of_numbers
from .hints import Hints
from .layout import Layout, objective_of
from .levels import Induction, Unkept, blamed
from .paths import Ascent, changes_in, forced, starts
from .trees import LEVEL, RANK, Stuck, between, mentions, node, own, replaced, substituted

_ALONG_EDGES = ("longest_path", "pivots", "optimum")
_OPTIMUM = node("fact", "optimum", MAIN)
_HEAD = """\
(* The proof of Claim.v. A program wrote it, and nothing in it need be believed. *)
From Coq Require Import Reals List.
From Certify Require Import {}.
From Certify Require Import Numbers Steps{} Claim.
Import ListNotations.
Open Scope R_scope.

Theorem claim : Claim.
Proof.
"""


def translate(
    study: Study, claims: Sequence[Claim], hints: Hints | None
) -> tuple[Theorem | None, dict[str, str]]:
    """A theorem with each of the claims for which a proof was written, and why not the others."""
    writer, prover, proofs, obstacles = Writer(study), Prover(study, claims, hints), {}, {}
    for claim in claims:
        try:
            writer.source([claim])
            proofs[claim.name] = prover.claim(claim)
        except BEYOND_US as error:
            obstacles[claim.name] = reason(error)
        except (LookupError, ValueError, StopIteration) as error:  # it costs this proof, no more
            obstacles[claim.name] = f"certify failed to write its proof: {error!r}"
    stated = [claim for claim in claims if claim.name in proofs]
    if not stated:
        return None, obstacles
    has_tower = any(claim.is_about_the_set for claim in stated)
    taken = [name for line in writer.preamble(stated) for name in line.names]
    lines = [f"intros {' '.join(taken)}."] * bool(taken) + prover.root.lines
    lines += prover.tower.lines if has_tower else []
    lines += prover.ascent.lines if any(map(_follows_edges, stated)) else []
    for claim in stated:
        lines += ["refine (conj _ _)."] * (claim is not stated[-1]) + proofs[claim.name]
    head = _HEAD.format(STATEMENTS, " Loops Levels Paths" * has_tower)
    proof = head + indent("\n".join(lines), "  ") + "\nQed.\n"
    return Theorem(writer.source(stated), proof, tuple(proofs), ()), obstacles


def _follows_edges(claim: Claim) -> bool:
    return any(fact.parts[0] in _ALONG_EDGES for fact in quantities_in(claim.formula))


class Prover:
    def __init__(self, study: Study, claims: Sequence[Claim], hints: Hints | None) -> None:
        self.study, self.claims, self._hints = study, claims, hints

    @cached_property
    def root(self) -> Context:
        root = Context(self.study, Budget())
        for name, is_integer in self.study.parameters:
            root.declare(node("symbol", name), root.printer.name(f"whole_{name}") * is_integer)
        for k, condition in enumerate(self.study.ranges):
            root.assume(f"Range{k}", substituted(condition, {}))
        return root

    @cached_property
    def layout(self) -> Layout:
        return Layout.of(self.study)

    @property
    def hints(self) -> Hints:
        if self._hints is None:
            raise Stuck("the set is not seen to be a tower")
        return self._hints

    def _can_be_said(self, formula: Expression) -> bool:
        changes = {node("delta", e): e for e in changes_in([formula])}
        try:
            self.root.printer.text(replaced(formula, changes))
            return not mentions(formula, "for")
        except Stuck:
            return False

    def _cut_off(self, e: Expression) -> Expression:
        return substituted(e, self.layout.cut_off)

    @cached_property
    def edges(self) -> list[Expression]:
        """The invariants with `delta`. The objective may rise on the last level alone."""
        if not any(map(_follows_edges, self.claims)):
            return []
        edges = [e for e in self.hints.invariants if mentions(e, "delta") and self._can_be_said(e)]
        rises = node(">", node("delta", self._cut_off(objective_of(self.study))), 0)
        at_last = node("implies", node("<=", self.layout.last, LEVEL), rises)
        return edges if rises in edges else [*edges, at_last]

    def _goals(self, induction: Induction) -> Iterator[Expression]:
        """What the claims say of the vertices."""
        is_last = node("=", RANK + 1, induction.vertices(LEVEL))
        formulas = [claim.formula for claim in self.claims if not claim.letters]
        for part in (part for formula in formulas for part in formula.walk()):
            if part.head == "at":
                yield self._cut_off(part.parts[1])
            elif part.head == "=" and _OPTIMUM in part.parts:
                reached = replaced(part, {_OPTIMUM: self.study.objective or _OPTIMUM})
                yield node("implies", is_last, self._cut_off(reached))

    @cached_property
    def induction(self) -> Induction:
        read = changes_in(self.edges)
        if needs(self.claims, "objective"):
            read.append(self._cut_off(objective_of(self.study)))
        induction = Induction(self.root, self.layout, self.hints, read)
        given = [e for e in dict.fromkeys(self.hints.invariants) if not mentions(e, "delta")]
        goals = [e for e in dict.fromkeys(self._goals(induction)) if e not in given]
        induction.invariants = list(filter(self._can_be_said, given))
        induction.goals = list(filter(self._can_be_said, goals))
        return induction

    @cached_property
    def tower(self) -> Context:
        induction = self.induction
        return _without_unkept(self.root, induction.prove, induction.invariants, induction.goals)

    @cached_property
    def ascent(self) -> Context:
        return _without_unkept(self.tower, Ascent(self.induction, self.edges).prove, self.edges)

    def claim(self, claim: Claim) -> list[str]:
        outer = self.tower if claim.is_about_the_set else self.root
        outer = (self.ascent if _follows_edges(claim) else outer).branch()
        with outer.goal() as context:
            letters = {letter.name: own(f"c{k}") for k, letter in enumerate(claim.letters)}
            context.lines += [f"intro c{k}." for k in range(len(letters))]
            for name, is_integer in claim.letters:
                context.declare(letters[name], context.intro() if is_integer else "")
            if claim.where:
                context.assume(context.intro(), substituted(claim.where, letters))
            if context.branch().attempt(node("<", 0, 0), quickly=True):
                raise Stuck("its conditions cannot hold")
            formula = substituted(claim.formula, letters)
            if claim.is_about_the_set:
                self._formula(context, formula)
            else:
                given = [substituted(e, letters) for e in filter(None, [claim.where])]
                given += (substituted(e, {}) for e in self.study.ranges)
                names = [name for name, whole in (*claim.letters, *self.study.parameters) if whole]
                names.sort(key=lambda name: name != claim.induction)
                integers = [letters.get(name, node("symbol", name)) for name in names]
                prove_of_numbers(context, formula, given, integers)
        return outer.lines

    def _formula(self, context: Context, formula: Expression) -> None:
        """Close Coq's goal, which `Writer` has made of the formula."""
        if formula == CUBE:
            if self.induction.corners != 2 * len(self.induction.own):
                raise Stuck("its levels are neither intervals nor quadrilaterals")
            context.exact("has_cube Plan Tower eq_refl")
        elif formula.head == "at" and formula.parts[1].head == "for":
            context.lines.append("intros p Vertex.")
            j, body = context.enter_loop(*formula.parts[1].parts)
            context.frontier = context.value(j + 1)
            is_level = context.prove(between(self.layout.first, self.layout.last, j))
            reached = f"on_each_level Plan Tower p _ Vertex (conj {context.whole(j)} {is_level})"
            self.induction.take_reached(context, reached, j, "p")
            prove_formula(context, body, "p")
        elif formula.head == "at":
            context.lines.append("intros p Vertex.")
            context.frontier = context.value(self.layout.last + 1)
            self.induction.take_reached(
                context, "at_each_vertex Plan Tower p Vertex", self.layout.last, "p"
            )
            prove_formula(context, formula.parts[1], "p")
        elif formula.head == "and" and mentions(formula, "fact", "at"):
            for k, part in enumerate(formula.conjuncts(), 1):
                context.lines += ["refine (conj _ _)."] * (k < len(formula.conjuncts()))
                with context.goal() as inner:
                    self._formula(inner, part)
        elif is_guard(formula):
            context.assume(context.intro(), formula.parts[0])
            self._formula(context, formula.parts[1])
        else:
            values = {
                fact: self._quantity(context, fact.parts[0]) for fact in quantities_in(formula)
            }
            prove_formula(context, replaced(formula, values))

    def _quantity(self, context: Context, name: str) -> Expression:
        """Give Coq's goal the number of this name, and return that."""
        tower, (k, has, equal) = self.induction, (context.fresh() for _ in range(3))
        height, path = tower.last - tower.first + 1, tower.vertices(tower.last) - 1
        if name == "optimum":
            assert self.study.objective is not None
            best = node("on", k, substituted(self.study.objective, {}))
            context.lines.append(f"destruct (its_maximum Tower Ascent) as ({k} & {has} & {equal}).")
            context.lines.append(
                f"refine (ex_intro _ ({context.printer.text(best)}) (conj {has} _))."
            )
            context.frontier = context.value(tower.last + 1)
            tower.take_invariants(context, equal, tower.last, path, k)
            return best
        if name == "pivots":
            with blamed("that the rows are written level by level"):
                order = tower.loops.ordered(context)
            theorem, value = f"its_bland_pivots Tower Ascent {starts(context, tower)} {order}", path
        elif name == "longest_path":
            theorem, value = f"its_longest_path Tower Ascent {starts(context, tower)}", path
        elif name == "iterations":
            given = f"{forced(context, tower)} {starts(context, tower)}"
            theorem, value = f"its_iterations Tower {given}", path
        elif name == "diameter":
            half = tower.corners // 2
            theorem, value = f"its_diameter Plan Tower {half} eq_refl", height * half
        else:
            vertices, dimension = tower.vertices(tower.last), height * len(tower.own)
            counts = {
                "vertices": vertices,
                "facets": height * tower.corners,
                "dimension": dimension,
            }
            theorem, value = f"its_{name} Plan Tower", counts.get(name, vertices * dimension / 2)
        context.lines.append(f"destruct ({theorem}) as ({k} & {has} & {equal}).")
        context.lines.append(f"refine (ex_intro _ {k} (conj {has} _)).")
        return node("by", f"INR {k}", equal, value)


def _without_unkept(
    start: Context, prove: Callable[[Context], None], *guesses: list[Expression]
) -> Context:
    """Drop from these lists each formula that has no certificate, until the proof goes through."""
    dropped: list[Unkept] = []
    while True:
        context = start.branch()
        try:
            prove(context)
            return context
        except Unkept as unkept:
            dropped.append(unkept)
            next(group for group in guesses if unkept.invariant in group).remove(unkept.invariant)
        except Stuck as stuck:
            raise (dropped[0] if dropped else stuck) from None
