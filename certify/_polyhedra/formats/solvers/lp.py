"""Reads CPLEX's LP format, as CPLEX, Gurobi, GLPK, HiGHS and SCIP write it."""

import re
from dataclasses import replace

from ...._support.errors import InputError, quote
from ...model.linear import ONE, ZERO
from ..grammar import CONSTANT, RELATION, RELATIONS, found, is_number, is_word
from ..limits import MAX_LINE
from ..names import names_in_comment, names_text, natural_order
from ..numbers import DECIMAL
from ..problem import Problem
from ..relations import INFINITY, MIRRORED, System, is_constant
from ..size_limits import foresee_relations, is_large
from .lp_writer import lp_names
from .solver_reader import RelationsReader

_IN_NAME = r"""[\w!"#$%&()/,.;?@`'{}|~]"""
_NAME = rf"(?![0-9./,;]){_IN_NAME}+(?:\[[^\s\[\]]*\]{_IN_NAME}*)*"
_TOKEN = re.compile(rf"{DECIMAL}|{_NAME}|->|{RELATION}|\S")
# Gurobi parts words by spaces alone. A backslash marks a name that starts like a number.
_GUROBI_TOKEN = re.compile(rf"(?:{DECIMAL}|->|{RELATION})(?!\S)|[-+^]|\](?=/)|/(?=2)|[^\s^]+")
_GUROBI_NUMERAL = re.compile(rf"(?<!\S)(?=[0-9.])(?!{DECIMAL}(?![^\s\]]))")
_HYPHENATED = re.compile(r"(?<!\S)([^\W\d][^\s<>=:+-]*+)-([^\s<>=:+]++)(?!\S)")
_SECTIONS = {
    "objective": r"max(?:imi[sz]e|imum)?|min(?:imi[sz]e|imum)?",
    "constraints": r"subject\s+to|such\s+that|s\.t\.?|st\.?|lazy\s+constraints(?: +-?[0-3] *$)?",
    "cuts": r"user\s+cuts",
    "bounds": r"bounds?",
    "other": r"general\s+constraints|scenario|semi-continuous|semis?|sos[12]?|pwl(?:obj)?",
    "integers": r"generals?|gen|integers?|int|binary|binaries|bin",
    "end": r"end",
}
_SECTION = re.compile(
    r"\s*(?:"
    + "|".join(f"(?P<{key}>{words})" for key, words in _SECTIONS.items())
    + r")(?![^\s:])",
    re.IGNORECASE,
)
# To solvers, a heading with a colon is a label. It stays a heading if no constraint follows.
_HEADING_WITH_COLON = re.compile(
    rf"(?im)^( *+(?:{_SECTIONS['integers']}|end)) *+:(?=\s*+[^-+<>=\n]*+$)|^( *+bounds?) *+:"
    r"(?=(?:(?!\sbounds?\s)[^:]){0,2000}?(?:\sfree *+$|[<>]=?[^<>=\n]++[<>])"
    r"|\s*+(?:end|generals?|binary|binaries) *+$)"
)
_LABEL = re.compile(r"\s*([^\s:]+)\s*:")
# Large files consist of these two kinds of line, which need few of the tests.
_PLAIN_NAME = r"(?!(?i:inf))[A-Za-z]\w*+"
_ONE_MORE_TERM = re.compile(rf" *+([-+]) *+(?:([0-9]++(?:\.[0-9]++)?) ++)?({_PLAIN_NAME}) *+")
_PLAIN_BOUND = re.compile(rf" *+({_PLAIN_NAME}) ++([<>]=) ++([0-9]{{1,15}}(?:\.[0-9]++)?) *+")
_COMMENT = r"\\[^\n]*"
_SIGNS = ("+", "-")
_ONE_NUMBER = (
    "in the LP format, the right side of a constraint is one number, "
    "and a range such as 1 <= x + y <= 4 stands on one line"
)


class LpReader(RelationsReader):
    format = "an LP file"

    def dialects(self) -> list[str]:
        """The dialects to try. To Gurobi oak-chair is a name, and to the others a difference."""
        code = re.sub(_COMMENT, "", self.text[: 2**20])
        words = set(code.split())
        self.hyphenated = [m[0] for m in _HYPHENATED.finditer(code) if not words & {*m.groups()}]
        self.hyphenated = [word for word in self.hyphenated if not _SECTION.match(word)]
        self.by_gurobi = bool(re.search(r"(?i)for\smodel\sbrowsing", self.text[:2000]))
        if self.by_gurobi:
            return ["Gurobi"] if self.hyphenated else ["Gurobi", "CPLEX"]
        return ["CPLEX", "Gurobi"] if self.hyphenated else ["CPLEX"]

    def parse_as(self, dialect: str) -> Problem:
        self.is_gurobi, self.system = dialect == "Gurobi", System(self, self.require_name)
        self.may_be_typed = not re.search(
            r"(?im)^[ \t]*+(?:end|bounds?)\b|^\\", self.text[-(2**17) :]
        )
        self.text = re.sub(
            r"(?m)^\\\*(?![^\n]*\*\\)[^\\]*\*\\", lambda m: "\n" * m[0].count("\n"), self.text
        )
        self.text = _HEADING_WITH_COLON.sub(r"\1\2", self.text)
        if is_large(self.text):
            self.require_room(re.sub(_COMMENT, "", self.text))
        self.section = self.heading = self.label = ""
        self.pending: list[str] = []  # the tokens of an objective or a constraint so far
        self.start, self.minimize, self.has_constant = 1, False, False
        self.first_line: dict[str, int] = {}
        self.binary: dict[str, int] = {}

        for line in self.lines():
            self.read_line(line.partition("\\")[0])
        if not self.section:
            raise InputError("expected 'Maximize' or 'Minimize'")
        if self.section != "end":
            self.finish()
            self.note("there is no 'End'; solvers read such a file too, but it may be cut short")
        if self.hyphenated and not self.is_gurobi:
            self.note(f"{quote(self.hyphenated[0])} is a difference; to Gurobi it is one name")
        if odd := [name.lstrip("\\") for name in self.system if not re.fullmatch(_NAME, name)]:
            self.note(f"as in Gurobi, each of these is one name: {names_text(odd)}")
        if not (self.is_gurobi and self.by_gurobi):
            self.require_distinct_names()
        self.restrict_binaries()
        return self.named_problem()

    def tokens(self, text: str) -> list[str]:
        if self.is_gurobi:
            return _GUROBI_TOKEN.findall(_GUROBI_NUMERAL.sub(r"\\", text))
        return _TOKEN.findall(text)

    def require_room(self, code: str) -> None:
        constraints, *bounds = re.split(r"(?i)\n *+bounds?[ :]*\n", code, maxsplit=1)
        free = len(re.findall(r"(?i)free|- ?inf|-[0-9.]+e|-[0-9]{20}", "".join(bounds)))
        self.system.foreseen = foresee_relations(self, constraints, free)

    def require_name(self, word: str) -> None:
        is_name = self.is_gurobi and (self.by_gurobi or word[0].isalpha())
        if not ((is_name or re.fullmatch(_NAME, word)) and word.isprintable()):
            raise InputError(f"{quote(word)} cannot be read here")
        if word.count("(") != word.count(")") and not (self.is_gurobi and self.by_gurobi):
            raise InputError(f"{quote(word)}: the LP format has no parentheses; multiply them out")
        self.first_line[word] = self.line

    def read_line(self, line: str) -> None:
        if self.is_gurobi or not self.read_plain_line(line):
            self.read_any_line(line)
        if len(self.pending) > MAX_LINE:
            raise self.error(self.start, f"this is past the limit of {MAX_LINE} words")

    def read_plain_line(self, line: str) -> bool:
        """A short cut. Returns whether the line was simple enough for it."""
        if self.pending and (term := _ONE_MORE_TERM.fullmatch(line)):
            self.pending += filter(None, term.groups())
            return True
        bound = self.section == "bounds" and _PLAIN_BOUND.fullmatch(line)
        if bound and bound[1] in self.system:
            self.set_bound(bound[1], bound[2], self.system.parser.numbers[bound[3]])
            return True
        return False

    def read_any_line(self, line: str) -> None:
        if (match := _SECTION.match(line)) and self.starts_section(match):
            self.finish()
            self.section, self.heading = str(match.lastgroup), match[0].strip()
            if self.section == "objective":
                self.minimize, self.start = self.heading.lower().startswith("min"), self.line
            line = line[match.end() :].lstrip().removeprefix(":")
        elif match and line[match.end() :].strip() == ":":
            self.note_here(f"{quote(line.strip())} is a label, as in solvers, and no heading")
        if not line.strip():
            return
        if self.section == "objective":
            self.objective_line(line)
        elif self.section == "constraints":
            self.constraint_line(line)
        elif self.section == "bounds":
            self.bound_line(self.tokens(line))
        elif self.section == "integers":
            self.integer_line(self.tokens(line))
        elif self.section == "other":
            raise self.unsupported(f"the section {quote(self.heading)} is not supported")
        elif self.section == "cuts":
            self.note_here("user cuts are left out, as in CPLEX; Gurobi counts them")
        elif self.section == "end" and match and match.lastgroup == "end":
            raise InputError("this is a second 'End'")
        elif self.section == "end":
            self.note_here("what follows 'End' is ignored, as by CPLEX, Gurobi and SCIP")
        else:
            self.note_title(line)

    def starts_section(self, match: re.Match[str]) -> bool:
        """A variable or a label may have the name of a section."""
        rest = match.string[match.end() :].strip()
        if match.lastgroup == "objective" or self.section in ("", "end"):
            return not self.section and match.lastgroup in ("objective", "constraints")
        if self.pending and (
            self.pending[-1] in (*_SIGNS, "*", "[") or self.section != "objective"
        ):
            return not rest and match[0].strip().lower() in ("end", "bounds")
        if match.lastgroup == "constraints" and self.section == "objective":
            return True
        if rest == ":":
            return self.section != "constraints"
        return not rest or not (rest[0] in "+-*^<>=:" or rest.lower() == "free")

    def finish(self) -> None:
        here, self.line = self.line, self.start
        if self.section == "objective":
            self.set_objective(self.pending)
        elif self.pending or self.label:
            raise InputError("the constraint stops before its relation and its right side")
        self.line, self.pending, self.label = here, [], ""

    def objective_line(self, line: str) -> None:
        if not self.pending:
            self.start = self.line
            if label := _LABEL.match(line):
                line = line[label.end() :]
        if "multi-objectives" in line:
            raise self.unsupported("several objectives are not supported; keep one")
        tokens = self.tokens(line)
        if ":" in tokens or RELATIONS.keys() & tokens:
            raise InputError("expected one objective, and then 'Subject To'")
        self.require_terms(tokens)
        self.pending += tokens

    def set_objective(self, tokens: list[str]) -> None:
        if "]" in tokens and "/" not in tokens[tokens.index("]") :]:
            self.note_here("[ ... ] without / 2 counts in full, as in Gurobi; CPLEX halves it")
        # Gurobi writes the constant with a variable that is fixed at 1, and GLPK as a comment.
        if "Constant" in tokens and len(re.findall(r"\sConstant(?=\s)", self.text)) == 2:
            self.has_constant = bool(re.search(r"\sConstant\s=\s1\s", self.text))
        if self.has_constant:
            at = tokens.index("Constant")
            tokens[at : at + 1] = [] if at and is_number(tokens[at - 1]) else ["1"]
        if constant := re.search(r"(?i)\\\*\sconstant\sterm\s=\s(\S+)\s\*\\", self.text):
            self.note(f"the objective has GLPK's constant {constant[1]}; solvers skip that comment")
            tokens = [*tokens, "+", *_TOKEN.findall(constant[1])]
        if tokens:
            self.system.set_objective(tokens, self.minimize)
            if not any((self.system.objective or {}).values()):
                self.system.objective, self.system.minimize = None, False

    def require_terms(self, tokens: list[str]) -> None:
        """Refuses two names in a row, which are no product in this format."""
        before = self.pending[-1] if self.pending else ""
        for token in tokens:
            if is_word(before) and is_word(token) and "->" not in (before, token):
                raise InputError(f"expected + or - between {quote(before)} and {quote(token)}")
            before = token

    def constraint_line(self, line: str) -> None:
        line = line.rstrip().removesuffix(";")
        several = line.count(":") > bool(_LABEL.match(line))
        for part in re.split(r"\s(?=[^\s:<>=]+\s*:)", line) if several else [line]:
            if not self.pending and not self.label:
                self.start = self.line
                if label := _LABEL.match(part):
                    self.label, part = self.as_label(label[1]), part[label.end() :]
            tokens = self.tokens(part)
            if not self.pending and tokens[:1] and tokens[0] in RELATIONS:
                tokens.insert(0, "0")  # so solvers write a row with no entry
            if ":" in tokens:
                self.finish()
                raise InputError("each constraint must begin on a new line")
            if "->" in tokens:
                raise self.unsupported("indicator constraints are not supported")
            if "[" in tokens:
                raise self.unsupported("quadratic constraints give no polyhedron")
            self.pending += tokens
            if self.is_complete():
                self.add_constraint(on_one_line=len(tokens) == len(self.pending))

    def is_complete(self) -> bool:
        """Whether the constraint so far ends with a relation and a number."""
        *_, before, sign, last = ["", "", "", *self.pending[-3:]]
        relation = before if sign in _SIGNS else sign
        return relation in RELATIONS and (is_number(last) or last.lower() in INFINITY)

    def add_constraint(self, on_one_line: bool) -> None:
        self.line, here = self.start, self.line
        links = self.chain(self.pending)
        if len(links) > 2 or (len(links) == 2 and not (on_one_line and is_constant(links[0][0]))):
            raise InputError(_ONE_NUMBER)
        if len(links) == 1 and isinstance(left := links[0][0], dict) and left.get(CONSTANT):
            self.note_here("a constant on the left counts; solvers refuse or misread it")
        self.system.add(links, self.label or f"line {self.start}")
        self.line, self.pending, self.label = here, [], ""

    def bound_line(self, tokens: list[str]) -> None:
        if len(tokens) == 2 and tokens[1].lower() == "free":
            tokens = ["-", "inf", "<=", tokens[0], "<=", "inf"]
        names = [token for token in tokens if is_word(token) and token.lower() not in INFINITY]
        if len(names) != 1:
            raise InputError("expected one bound, such as 0 <= x <= 1, x >= -inf or x free")
        if self.has_constant and names == ["Constant"]:
            return
        if names[0] not in self.system and names[0].swapcase() in self.system:
            self.note_here(f"{names[0]} is another variable than {names[0].swapcase()}")
        variable = {self.system[names[0]]: ONE}
        for left, relation, right in self.chain(tokens):
            if right == variable:
                left, relation, right = right, MIRRORED.get(relation, "="), left
            if left != variable or not is_constant(right):
                raise InputError(f"a bound has {found(names[0])} alone on one side")
            self.set_bound(names[0], relation, right if isinstance(right, int) else right[CONSTANT])

    def integer_line(self, names: list[str]) -> None:
        self.relax(f"the section {quote(self.heading)} makes variables integer")
        for name in names:
            self.system[name]
            if self.heading.lower().startswith("bin"):
                self.binary[name] = self.line

    def restrict_binaries(self) -> None:
        for name, line in self.binary.items():
            for bounds, limit, sign in ((self.lower, ZERO, -1), (self.upper, ONE, 1)):
                given, given_line = bounds.get(name, (None, 0))
                if given is None or sign * given > limit:
                    bounds[name] = limit, line
                    if given_line:
                        remark = "a binary variable lies between 0 and 1 despite this bound, as in "
                        remark += "Gurobi and SCIP; CPLEX, HiGHS and GLPK may keep the bound"
                        self.note(remark, given_line)

    def require_distinct_names(self) -> None:
        """The format allows names such as x/2 and x,y, which a person may not have meant so."""
        for name, line in self.first_line.items():
            first, *rest = re.split(r"[,;]", name)
            is_list = rest and (first in self.system or not rest[-1])
            quotient = re.fullmatch(r"(\w+)/[0-9.]+", name)
            if (bare := name.strip("#%$()\u00b2\u00b3")) != name and bare in self.system:
                self.note(f"in the LP format, {quote(name)} is a name of its own", line)
            if is_list or (quotient and quotient[1] in self.system):
                raise self.error(
                    line,
                    f"in the LP format, {quote(name)} would be one name; "
                    "write plain relations, without the headings and 'End'",
                )

    def named_problem(self) -> Problem:
        """Our own files keep the names and their order in a comment."""
        original = names_in_comment(self.text, "\\")
        if original and set(written := lp_names(original)) == self.system.keys():
            return replace(self.problem(written), names=original)
        order = list(self.system)
        if len({name.rstrip("0123456789") for name in order}) == 1:
            order.sort(key=natural_order)
        return replace(self.problem(order), names=tuple(name.lstrip("\\") for name in order))
