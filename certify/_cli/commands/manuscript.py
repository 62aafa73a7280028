"""`paper`."""

from argparse import Namespace
from collections import Counter
from collections.abc import Iterator

from ..._paper.manuscript.result import OTHER_PAPER, Judgement, Manuscript
from ..._paper.report.remarks import answer
from ..._support.streams import one_line
from ..._support.text import counted
from ..output import emit

_FAULTS = (Judgement.REFUTED, Judgement.UNDECIDED)


def run_paper(options: Namespace) -> int:
    from ..._paper.manuscript.check import check_manuscript

    manuscript = check_manuscript(options.source)
    lines = [f"{manuscript.verdict}: {answer(manuscript)}"]
    lines += [*(f"  {line}" for line in summary(manuscript)), *_listing(manuscript)]
    return emit(manuscript.as_json(), lines, options.json)


def _listing(manuscript: Manuscript) -> Iterator[str]:
    displays = []
    for display in manuscript.displays:
        proved = sum(equation.status == Judgement.PROVED for equation in display.equations)
        reason = "see above" if display.status in _FAULTS else display.reason
        if display.status == Judgement.PROVED:
            reason = f"{counted(proved, 'equation')}, {reason}"
        displays.append((display.file, display.line, display.status, reason))
    numbered = [
        (e.file, e.line, e.status, f"{e.name}: see above" if e.status in _FAULTS else e.reason)
        for e in (*manuscript.statements, *manuscript.figures)
    ]
    width = max((len(f"{file}:{line}") for file, line, _, _ in displays + numbered), default=0)
    for title, rows in (("Displays", displays), ("Statements and figures", numbered)):
        yield from ("", title) if rows else ()
        for file, line, status, reason in rows:
            yield f"  {f'{file}:{line}':{width}}  {status:11}  {reason}"


def summary(manuscript: Manuscript) -> list[str]:
    """The faults, with the worst first; then the remarks and the counts."""
    findings = [
        (f.status or "finding", f.file, f.line, f.message)
        for f in manuscript.findings
        if f.kind != OTHER_PAPER
    ]
    faults = []
    for display in manuscript.displays:
        signs = [e for e in display.equations if e.status in _FAULTS]
        faults += [(e.status, e.file, e.line, e.reason) for e in signs]
        if display.status in _FAULTS and not signs:
            faults.append((display.status, display.file, display.line, display.reason))
    named = {message for *_, message in findings}
    rows = findings + [fault for fault in faults if fault[3] not in named]
    rows.sort(key=lambda row: (*_FAULTS, "finding").index(row[0]))
    lines = [f"{file}:{line}: {status}: {message}" for status, file, line, message in rows]

    tally = Counter(equation.status for equation in manuscript.equations)
    counts = [f"{counted(tally[Judgement.PROVED], 'equation')} proved"]
    counts += (f"{tally[status]} {status}" for status in _FAULTS if tally[status])
    same = [
        f"{sum(entry.status == Judgement.SAME for entry in entries)} of {len(entries)} {what}"
        for what, entries in (
            ("definitions", manuscript.definitions),
            ("statements", manuscript.statements),
        )
    ]
    if manuscript.is_other_paper:
        lines.append(f"{', '.join(counts)}; each letter was taken for any real number")
        lines.append(
            "to check its construction and claims, state them as a study: 'certify all -h'"
        )
    else:
        lines.append(f"{', '.join(counts)}; {' and '.join(same)} are as we formalised them")
    lines.append(f"SHA-256 of {manuscript.source}: {manuscript.sha256}")
    return [one_line(line) for line in lines]
