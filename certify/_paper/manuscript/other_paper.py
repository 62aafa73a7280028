"""The displays of a paper that is not arXiv:2507.16648. Nothing is assumed of its letters."""

from .algebra.free_letters import judge
from .algebra.identity import Outcome
from .context import context_of
from .displays import Judged
from .limits import within_limits
from .result import Display, Judgement
from .sides import equation_at, readings_of
from .syntax.layout import EQUALS, Chain
from .syntax.printing import latex
from .tex.document import Item
from .text import Text


def display(text: Text, item: Item) -> Display:
    judged = Judged(item)
    with within_limits(item.start):
        for chain in text.chains(item):
            judged.equations += (
                equation_at(chain, sign, _outcome(text, item, chain, place))
                for place, sign in enumerate(chain.relations)
                if sign.text in EQUALS
            )
    status, at = judged.status, item.start
    reason = next((e.reason for e in judged.equations if e.status == status), "it has no equation")
    shown = latex(text.formula(item).atoms)
    return Display(at.file, at.line, status, reason, shown, tuple(judged.equations))


def _outcome(text: Text, item: Item, chain: Chain, place: int) -> Outcome:
    if chain.relations[place].text != "=":
        return Outcome(Judgement.DEFINITION, "it defines a symbol")
    trees = []
    for ways in map(readings_of, chain.sides[place : place + 2]):
        if not isinstance(ways, list):
            return Outcome(Judgement.UNDECIDED, str(ways))
        if ways[0].stray:
            return Outcome(Judgement.UNDECIDED, "its brackets do not match")
        trees.append(ways[0].tree)
    outcome = judge(*trees)
    if outcome.status == Judgement.REFUTED:
        alone = len(text.chains(item)) == 1 and not context_of(text, item, []).hedge
        if not alone or text.formula(item).remarks or text.formula(item).asides:
            reason = f"{outcome.reason}; but the text may not claim it of real numbers"
            return Outcome(Judgement.UNDECIDED, reason)
    return outcome
