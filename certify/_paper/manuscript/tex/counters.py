"""LaTeX's counters, from which sections, theorems and figures take their numbers."""

import re
from collections import Counter

_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"


class Counters:
    def __init__(self) -> None:
        self.values: Counter[str] = Counter()
        self.formats: dict[str, str] = {}  # as \the... has them
        self._parents: dict[str, str] = {}
        self.number_within("subsection", "section")

    def number_within(self, counter: str, parent: str) -> None:
        self._parents[counter] = parent
        self.formats[counter] = f"\\the{parent}.\\arabic{{{counter}}}"

    def step(self, counter: str) -> str:
        self.values[counter] += 1
        children = {counter}
        for _ in range(3):
            children = {child for child, parent in self._parents.items() if parent in children}
            for child in children - {counter}:
                self.values[child] = 0
        return self._shown(counter, 0)

    def start_appendix(self) -> None:
        self.values["section"] = 0
        self.formats["section"] = "\\Alph{section}"

    def _shown(self, counter: str, depth: int) -> str:
        if counter not in self.formats or depth > 3:
            return str(self.values[counter])
        text = self.formats[counter][:80]
        text = re.sub(r"\\the([a-zA-Z]+) ?", lambda m: self._shown(m[1], depth + 1), text)
        text = re.sub(r"\\(arabic|[aA]lph|[rR]oman)\{(\w+)\}", self._styled, text)
        return re.sub(r"[{}]", "", text)

    def _styled(self, found: re.Match[str]) -> str:
        style, value = found[1], self.values[found[2]]
        if style == "arabic" or not 1 <= value <= 20:
            return str(value)
        text = chr(ord("a") + value - 1) if style.lower() == "alph" else _ROMAN.split()[value - 1]
        return text.upper() if style[0].isupper() else text
