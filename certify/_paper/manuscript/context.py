"""What the prose around a display assumes.

Prose is never understood for certain, so it is used with care in both directions. A proof may
assume only what a plain "for", "if" or "let" says next to the display. A counterexample must
satisfy every condition in the paragraph.
"""

from dataclasses import dataclass, field

from .algebra.conditions import Condition, subjects
from .algebra.scope import Scope
from .syntax.grammar import Node
from .syntax.layout import Chain
from .syntax.printing import plain
from .tex.document import Item
from .text import Text, tree, words

MAX_LOOK = 600  # items before a display, and after it

_SUPPOSING = {"if", "when", "whenever", "assume", "assuming", "suppose", "provided", "case"}
_INTRODUCING = _SUPPOSING | {"for", "let", "fix"}
_FILLING = {"and", "or", "all", "every", "each", "any", "that", "with", "now", "first", ",", "("}
_CONTRASTING = {"not", "unlike", "also", "both", "except", "contrast", "general", "well", "always"}
_RESTRICTING = {"odd", "otherwise", "contradiction", "unless", "solve", "solving", "would"}
_RESTRICTING |= {"exists", "exist"}
_DEFINING = {"let", "set", "put", "define", "write", "denote", "where", "with", "abbreviate"}
_DEFINING |= {"setting", "writing", "defining", "putting", "abbreviation", "shorthand"}

Sentence = list[Item]


@dataclass
class Context:
    conditions: list[Condition] = field(default_factory=list)
    supposed: list[Condition] = field(default_factory=list)  # those after "if" and the like
    hedge: str = ""  # a word by which the display may hold in special cases only

    def doubt(self, scope: Scope) -> str:
        """Why a counterexample may be none."""
        for condition in self.supposed:
            if not condition.is_understood(scope):
                return f"the text supposes {condition.text}, which is not understood"
        return self.hedge and f"the text has '{self.hedge}', and may mean a special case"


def context_of(text: Text, display: Item, chains: list[Chain]) -> Context:
    """`chains` are the conditions within the display that bear on a formula."""
    *earlier, leading = _sentences_before(text, display)
    context = Context()
    latest: dict[frozenset[str], Condition] = {}
    for sentence in (*earlier, leading, trailing := _rest_of_sentence(text, display)):
        near = sentence is leading or sentence is trailing
        opens = bool(set(words(sentence)[:3]) & {"let", "fix", "assume", "suppose", "case"})
        adjacent = bool(earlier) and sentence is earlier[-1] and sentence[-1].kind == "mark"
        found: dict[frozenset[str], Condition] = {}
        for place, item in enumerate(sentence):
            node = tree(text.formula(item).atoms) if item.kind == "inline" else None
            if node and _is_about_parameters(node):
                word = introduction(sentence, place)
                is_range = "=" not in {s for entry in node.entries for s in entry.signs}
                in_force = near or (
                    opens and (adjacent or (is_range and sentence[-1].kind != "break"))
                )
                firm = in_force and word in _INTRODUCING and not _CONTRASTING & {*words(sentence)}
                _record(found, Condition((node,), plain(text.formula(item).atoms), firm))
            if near and item.kind == "inline" and introduction(sentence, place) in _SUPPOSING:
                shown = plain(text.formula(item).atoms)
                context.supposed.append(Condition((node or Node("dots"),), shown, False))
        latest |= found
    found = {}
    for chain in chains:
        node = tree(chain.atoms) or Node("dots")
        condition = Condition((node,), plain(chain.atoms), chain.is_condition)
        context.supposed += [condition] * bool(chain.relations)
        _record(found, condition)
    context.conditions = list((latest | found).values())
    inside = [a.text.lower() for a in text.formula(display).atoms if a.kind == "TEXT"]
    said = words(leading) + words(trailing) + " ".join(inside).split()
    hedges = _RESTRICTING | (set() if context.supposed else {"suppose", "assume", "case"})
    if not chains:
        hedges |= _SUPPOSING & {*" ".join(inside).split()}
    if display.block and display.block.kind == "Example":
        said, hedges = [*said, "example"], hedges | {"example"}
    ending = set(words(leading)[-1:]) & (_SUPPOSING | {"iff"})
    context.hedge = min((hedges & set(said)) | ending | _parity(leading, inside), default="")
    return context


def _parity(leading: Sentence, inside: list[str]) -> set[str]:
    said = " ".join(words(leading))
    stated = "for even" in said or "is even" in said or any("even" in text for text in inside)
    return {"even"} if stated else set()


def _record(found: dict[frozenset[str], Condition], condition: Condition) -> None:
    """Adds a condition. In "for l = 0 and for l = 1", the two are alternatives."""
    node = condition.alternatives[0]
    key = subjects(node)
    other = found.get(key)
    if other and "=" in node.signs and "=" in other.alternatives[0].signs:
        text, firm = f"{other.text} or {condition.text}", other.firm and condition.firm
        condition = Condition((*other.alternatives, node), text, firm)
    elif other:
        key |= {str(len(found))}
    found[key] = condition


def _is_about_parameters(node: Node) -> bool:
    names = {part.text for part in node.walk() if part.kind == "name"}
    has_relation = any(entry.kind == "relation" for entry in node.entries)
    return has_relation and not any("varphi" in name or "nabla" in name for name in names)


def introduction(items: list[Item], place: int) -> str:
    """The word that governs a formula, such as "for" in "for all ... and ..."."""
    for item in reversed(items[max(0, place - 12) : place]):
        if item.kind in ("word", "mark") and item.text.lower() not in (*_FILLING, "{", "}"):
            return item.text.lower()
        if item.kind in ("break", "display"):
            break
    return ""


def is_supposed(text: Text, item: Item) -> bool:
    return introduction(text.items, item.index) in _SUPPOSING | {"for"}


def is_introduced(text: Text, item: Item, chain: Chain) -> bool:
    """Whether the words before it announce a definition."""
    before = words(text.items[max(0, item.index - 4) : item.index])
    return bool(_DEFINING & {*before, *chain.words.lower().split()})


def _sentences_before(text: Text, display: Item) -> list[Sentence]:
    """The sentences of the display's paragraph, after the earlier ones that open a case.

    The last is the one that leads to the display. Another display ends a sentence.
    """
    start = display.index
    while start and text.items[start - 1].kind == "break" and not text.items[start - 1].text:
        start -= 1  # an empty line before a display ends no thought
    sentences: list[Sentence] = [[]]
    for item in text.items[max(0, start - MAX_LOOK) : start]:
        if item.kind == "break":
            opening = (s for s in sentences if {"case", "assume", "suppose"} & set(words(s)))
            sentences = [[]] if item.text else [*([*s, item] for s in opening), []]
            continue
        sentences[-1].append(item)
        if item.kind == "display" or (item.kind, item.text) == ("mark", "."):
            sentences.append([])
    return sentences


def _rest_of_sentence(text: Text, display: Item) -> Sentence:
    """The words after a display. If another display follows, they belong to that one."""
    atoms = [atom for atom in text.formula(display).atoms if atom.kind not in ("ROW", "GAP")]
    rest: Sentence = []
    if atoms and atoms[-1].kind == "STOP":
        return rest
    for item in text.items[display.index + 1 : display.index + MAX_LOOK]:
        new_sentence = not rest and item.kind == "word" and item.text[0].isupper()
        if item.kind == "display" or new_sentence:
            return []
        if item.kind == "break" or (item.kind, item.text) == ("mark", "."):
            break
        rest.append(item)
    return rest
