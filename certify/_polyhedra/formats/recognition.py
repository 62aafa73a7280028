"""Tells the format of a file that has no 'begin'."""

import re
from importlib import import_module

from ..._support.errors import InputError
from .foreign import refuse_foreign_format
from .reader import Options, Reader

_HEAD = 2**17
_POLYMAKE = "peers.polymake.PolymakeReader"
# The mark of each format that no other has, and its reader.
_MARKS = {
    r"(?i:(?:^|\*/)\s*amb_space\b)(?! *[-+<>=]|,\D)": "peers.normaliz.NormalizReader",
    r"^embedding dimension = ": "peers.normaliz_output.OutputReader",
    r"\A\s*<[\s\S]*?(?:polymake/#|polytope::)|^_(?:application|type) [\w:<>]+ *$": _POLYMAKE,
    r"^ *(?:(?:Maps|MAPS|Reduced [A-Z]\w+|REDUCED_\w+|INEQUALITY_SECTION)):?\s*$"
    r"|Vertices / Rays"
    r"|^ *(?i:Names|Index|Indices)(?::.*| *)\n(?:[^,;\n]*\n){0,9}? *(?i:Vertices|Rays|Inequalities"
    r"|Equations|CONV|CONE)(?:_SECTION)?:?\s*$|^Inequalities:\n.*\w\|\w|\A\s*CON[VE]_SECTION"
    r"|^ *(?:Inequalities|Equations|Rays):?\s*\n[-0-9/ \t]+$|\A\s*(?i:DIM\w*) *=.*\n\s*"
    r"(?:Vertices|Inequalities|Equations):?\s*$": "peers.panda.PandaReader",
    r"(?i:^\s*(?:CONV|CONE|INEQUALITIES)[_ ]SECTION)|\A\s*DIM\s*=\s*[0-9]+\s*$": (
        "peers.porta.PortaReader"
    ),
}
_OLD_TYPES = (
    r"^(?:cone|polytope|(?:inhom_|strict_)?(?:inequalities|equations|congruences)|hyperplanes"
    r"|integral_closure|normalization|rees_algebra|lattice_ideal|vertices|grading|signs)\s*$"
)
_LP_START = r"(?:max|min)(?:imi[sz]e|imum)?(?![^\s:])|subject\s+to\b|st\s*$"
_LP_SECTION = r"^[^\S\n]*(?:end|bounds?|generals?|binary|binaries|integers?)[^\S\n]*(?:\\.*)?$"
# Without 'End', a file is in the LP format if it is laid out as solvers write it, or is so named.
_LP_LAYOUT = r"(?:max|min)\w*\s*\n\s*[^\s:]+ ?:[^<>=]*\n\s*(?:subject\sto|s\.?t\.?)\s*\n"
_LP_SOLVE = (
    r"(?:max|min)(?:imi[sz]e)?\s*:[^;<>=:]*+(?:;|\Z)"
    r"|[-+](?=[-+0-9\s.]*+[a-z])[-+\w\s.]*+;\s[^;,]*[<>=]"
)
# Lines of words or comments above a solver's objective.
_TITLE = r"(?i)\A(?:(?!\s*(?:m[ai][xn]|subject|var))(?:#.*|[^\n<>=;+]*)\n){1,5}+\s*(?=m[ai][xn])"
_LATEX = r"\\(?:begin\{|[lg]eq?(?:q|slant)?\b|frac\b|max\b|min\b)"
_NUMBER = re.compile(r"[+-]?\.?[0-9][0-9./]*+(?:[eE][+-]?[0-9]++)?")
_RELATION = re.compile(r"[<>=\u2264\u2265\u2266\u2267\u2a7d\u2a7e]++|\bequals\b")
_LIST = re.compile(
    r"[^<>=]*+=\s*+(?:$|(?:[a-zA-Z.]++)?[(\[{]++(?:$|[^-+*]*?[,;|]|[-0-9./]++ ++-?[0-9.]))"
)
_TYPED = re.compile(
    r"^\s*+(?:max|min)(?:imi[sz]e)?\b(?![,;\t]|[^\W\d]*+(?: [^\W\d]++)*+[,;\t][-0-9])"
    r"|(?:[a-df-z]|(?<![0-9.])e)[0-9]*+\s*+[+*]\s*+\w|(?:\u2208|\bin) *+\[-?[0-9./]++,",
    re.IGNORECASE,
)


def reader_for(text: str, name: str, options: Options) -> type[Reader]:
    module, _, reader = _recognised(text, name, options).rpartition(".")
    found: type[Reader] = getattr(import_module(f".{module}", __package__), reader)
    return found


def _recognised(text: str, name: str, options: Options) -> str:
    head = text[:_HEAD]

    def has(pattern: str, where: str = head, flags: int = re.IGNORECASE) -> bool:
        return re.search(pattern, where, re.MULTILINE | flags) is not None

    if not head.strip():
        raise InputError(f"{name}: the file is empty")
    # Runs of blank lines would make each search below slow.
    head = re.sub(r"\n\s*\n", "\n", head)
    code = re.sub(r"\\\*[^\\]*\*\\|\\.*", "", head).lstrip()
    is_closed = has(r"^[ \t]*end[ \t]*$", text[-_HEAD:])  # then a backslash starts a comment
    code = re.sub(_TITLE, "", code) if is_closed else code
    starts_as_lp = re.match(_LP_START, code, re.IGNORECASE | re.MULTILINE)
    if starts_as_lp and is_closed and "\0" not in head:
        return "solvers.lp.LpReader"
    if has(r'^ *\{\s*"', head) and '"Oscar"' not in text:  # its keys come in any order
        if re.search(r'"(?:polymake|POINTS|VERTICES|FACETS|INEQUALITIES)"\s*:', text):
            return _POLYMAKE
        if all(f'"{key}":' in text for key in ("variables", "vertices", "facets", "lines")):
            return "peers.polymake.ExportReader"
    if has(
        r"An (?:inequality|equation) \(|(?<![<>])(?:=|<-)\s*+(?:[\w.]*+[(\[]|[-0-9.]++ )", head, 0
    ):
        from .tables.matrices import has_matrices

        if has_matrices(head + "\n" + text[_HEAD:][-_HEAD:]):
            return "tables.matrices.MatricesReader"
    for mark, reader in _MARKS.items():
        if has(mark, head, 0) and not (options.table and "panda" in reader and ":" not in head):
            return reader
    refuse_foreign_format(head, name)
    if not is_closed and has(_LATEX, re.sub(r"(?m)[#%].*|^\\[ *].*", "", head), 0):
        return "typed.plain.PlainReader"
    statements = re.sub(r"(?s)/\*.*?(?:\*/|\Z)|//[^\n]*", " ", head).lstrip()
    if ";" in text and re.match(_LP_SOLVE, re.sub(_TITLE, "", statements), re.IGNORECASE):
        return "solvers.lp_solve.LpSolveReader"
    if starts_as_lp and (
        has(_LP_SECTION, head + "\n" + text[-_HEAD:])
        or head.lstrip().startswith("\\")
        or (re.match(_LP_LAYOUT, code, re.IGNORECASE) and not has(r"^\s*\w+\s*>=", code))
        or (
            has(r"\.lp(?:\.gz)?$", name) and has(r"^\s*(?:subject\sto|such\sthat|s\.?t\.?)\s", code)
        )
    ):
        return "solvers.lp.LpReader"
    if has(r"^\s*(?:[HV]-representation|[0-9]+\s+[0-9]+\s+(?:integer|rational|real))\s*$", head):
        raise InputError(f"{name}: no line 'begin', which an .ine or .ext file needs")
    if has(r"^\*(?:mp)?lrs:", head):
        raise InputError(f"{name}: this output of lrs has no list of vertices or facets")
    if options.table is None and (counted := _counted_matrix(text, head)):
        return counted
    rows, relations = _count_lines(head)
    if not rows and not relations and not has(r"kind$|,bound$", head):
        raise InputError(
            f"{name}: found neither relations such as 'x + y <= 1' nor rows of numbers"
        )
    return "typed.plain.PlainReader" if relations >= max(rows, 1) else "tables.table.TableReader"


def _counted_matrix(text: str, head: str) -> str | None:
    """Normaliz's older files start with the numbers of rows and columns."""
    if not (sizes := re.match(r"\s*([0-9]{1,100})(\s+)([0-9]{1,100})[^\S\n]*\n(.*)", head)):
        return None
    height, width, on_two_lines = int(sizes[1]), int(sizes[3]), "\n" in sizes[2]
    ends = head + "\n" + text[-1000:]
    rows = text.strip().count("\n") - 1
    has_width = width > 1 and len(sizes[4].split()) == width
    numbered_type = on_two_lines and has_width and rows == height + 1 and ends.split()[-1].isdigit()
    if re.search(_OLD_TYPES, ends, re.MULTILINE) or (
        numbered_type and len(ends.rstrip().rpartition("\n")[2].split()) == 1
    ):
        return "peers.normaliz.NormalizReader"
    are_rays = (has_width or not height) and not re.search(r"(?m)[./]|^ *0( +0)+ *$", head)
    if on_two_lines and rows == height and width > 1 and are_rays:
        return "peers.normaliz_output.ExtReader"
    return None


def _count_lines(head: str) -> tuple[int, int]:
    """How many look like rows of numbers, and how many like relations."""
    rows = relations = 0
    for line in head.split("\n")[:200]:
        line = re.split(r"(?:^|\s)(?:#(?![0-9]++[,;\t])|%|//|```)", line, maxsplit=1)[0]
        line = line if len(line) <= 2000 else line[:1000] + line[-1000:]
        if _TYPED.search(line) or _is_relation(line):
            relations += 1
        elif re.search(r"(?<![\w.])\.?[0-9]", line):
            rows += 1
    return rows, relations


def _is_relation(line: str) -> bool:
    """Whether the line is a typed relation, and no row of a table.

    In a table, the sign is a cell of its own, or follows two numbers.
    """
    if not (sign := _RELATION.search(line)) or "sep=" in line or "dtype=" in line:
        return False
    before, after = line[: sign.start()].rstrip(" \"'"), line[sign.end() :].lstrip(' "')
    *_, second_last, last = ["", *re.split(r'[\s,;|"]++', before.rstrip())]
    is_cell = before.endswith((",", ";", "|")) or after.startswith((",", "|"))
    follows_numbers = _NUMBER.fullmatch(last) and (
        _NUMBER.fullmatch(second_last) or re.search(r"\w\t\S++\t$", before)
    )
    return not (is_cell or follows_numbers or _LIST.match(line))
