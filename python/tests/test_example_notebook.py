"""The example notebook runs, and its own check holds."""

import re
from pathlib import Path

import nbclient
import nbformat

NOTEBOOK = Path(__file__).parents[1] / "examples/prediction.ipynb"


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def test_it_is_stored_without_outputs():
    cells = code_cells(nbformat.read(NOTEBOOK, as_version=4))
    assert {(len(cell.outputs), cell.execution_count) for cell in cells} == {(0, None)}


def test_it_runs_with_no_warning_and_agrees_with_theory(tmp_path, monkeypatch):
    # The kernel then draws inline, as it does for a user.
    monkeypatch.delenv("MPLBACKEND")
    notebook = nbclient.execute(nbformat.read(NOTEBOOK, as_version=4), cwd=tmp_path, timeout=300)
    outputs = [output for cell in code_cells(notebook) for output in cell.outputs]
    printed = "".join(output.get("text", "") for output in outputs)
    assert "Warning" not in printed
    assert float(re.search(r"The largest gap .* is (\S+) dB", printed)[1]) < 0.5
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert {"image/png", "application/vnd.jupyter.widget-view+json"} <= kinds
