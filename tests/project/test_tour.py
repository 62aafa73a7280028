"""The example notebook runs in a real kernel."""

import nbformat
from nbclient import NotebookClient
from support import ROOT, environment

TOUR = ROOT / "examples" / "tour.ipynb"


def test_it_is_stored_without_outputs():
    assert not any(cell.get("outputs") for cell in nbformat.read(TOUR, 4).cells)


def test_each_cell_shows_its_result_and_nothing_else(tmp_path):
    notebook = nbformat.read(TOUR, 4)
    client = NotebookClient(notebook, timeout=600, startup_timeout=600)
    client.execute(cwd=TOUR.parent, env=environment({"IPYTHONDIR": str(tmp_path)}))
    outputs = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    # A warning, or a display that failed, would be a further output.
    assert [[own.output_type for own in cell] for cell in outputs] == [["execute_result"]] * 9
    *shown, last = (cell[0].data for cell in outputs)
    assert all("<img" in data["text/html"] for data in shown)
    assert all("<b>verified: " in data["text/html"] for data in shown[1:])
    assert last["text/plain"] == "Fraction(47, 1)"
