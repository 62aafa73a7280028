"""The generated files that are committed. `make generated` writes them anew."""

from pathlib import Path

from ..._studies.bundle import manifest
from ..._studies.bundle.recipes import for_file
from ..._support.files import write_atomically
from . import layout, recipes


def generated() -> dict[str, bytes]:
    """The committed files, by their paths from the repository's root."""
    made = {name: (for_file(name), recipes.make(name)) for name in layout.reference_files()}
    return {
        **{f"certificates/{name}": content for name, (_, content) in made.items()},
        f"certificates/{manifest.NAME}": manifest.encode(made),
        **{f"proofs/smt2/{name}": content for name, content in recipes.smt_files().items()},
    }


if __name__ == "__main__":
    for name, content in generated().items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        write_atomically(Path(name), content)
