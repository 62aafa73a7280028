"""Compares a folder with the bundle of an earlier release."""

from ..._studies.bundle.common import PAGE, REPORT, hash_of
from ..._studies.bundle.comparison import UNFINISHED, Comparison
from ..._studies.bundle.recipes import Recipe
from . import layout, recipes
from .releases import Release


class ReleaseComparison(Comparison):
    def hold_against(self, release: Release) -> None:
        """What today's code still makes in the same way is rebuilt. The rest goes by its hash."""
        today = set(layout.fixed_files())
        for path in self._in_turn(release.files):
            rebuilt = recipes.make(path) if path in today else None
            if rebuilt is not None and hash_of(rebuilt) == release.files[path]:
                self._compare(path, self.read(path), rebuilt)
            elif hash_of(self.read(path)) == release.files[path]:
                self.result.known.append(path)
            else:
                self.result.differing[path] = f"it is not the file of release {release.version}"

    def recognise_reports(self, release: Release, options: Recipe) -> None:
        wanted = options["solver"], options["coq"], options.get("paper", "")
        pairs = [pair for pair in release.reports if (pair.solver, pair.coq, pair.paper) == wanted]
        hashes = {path: hash_of(content) for path, content in self._reports().items()}
        # The page must go with the JSON, if that is genuine.
        pairs = [pair for pair in pairs if pair.json == hashes.get(REPORT)] or pairs
        genuine = {REPORT: {pair.json for pair in pairs}, PAGE: {pair.html for pair in pairs}}
        strange = [path for path in hashes if hashes[path] not in genuine[path]]
        if "paper" in options and not pairs and any(pair.paper for pair in release.reports):
            self._cannot_judge_reports(f"only certify {release.version} can rebuild it")
        elif len(strange) == 2 and self._admits_an_unfinished_run():
            self._cannot_judge_reports(UNFINISHED)
        else:
            self.result.known += (path for path in hashes if path not in strange)
            how = f"release {release.version} is not known to write this with these options"
            self.result.differing |= dict.fromkeys(strange, how)
