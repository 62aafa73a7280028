"""The generated files that are committed. `make generated` writes them anew."""

from pathlib import Path

from ..._support.files import write_atomically
from ..formulas.instance import Instance
from ..smt import general
from . import manifest, recipes

_LISTED = (*map(Instance.of, range(1, 9)), Instance(24, 4), Instance(32, 4), Instance(48, 6))
_SUCCINCT = (Instance.of(4), Instance.of(100))


def generated() -> dict[str, bytes]:
    """By path from the repository's root."""
    plan = [recipes.for_certificate(Q, False) for Q in _LISTED]
    plan += [recipes.for_certificate(Q, True) for Q in _SUCCINCT]
    made = {recipes.file_name(recipe): (recipe, recipes.make(recipe)) for recipe in plan}
    return {
        **{f"certificates/{name}": content for name, (_, content) in made.items()},
        f"certificates/{manifest.NAME}": manifest.encode(made),
        **{f"proofs/smt2/{name}": content for name, content in general.files().items()},
    }


if __name__ == "__main__":
    for name, content in generated().items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        write_atomically(Path(name), content)
