"""The example notebook, in a real kernel."""

import sys

import pytest

nbclient = pytest.importorskip("nbclient")
nbformat = pytest.importorskip("nbformat")


@pytest.fixture
def notebook(root):
    return nbformat.read(root / "examples" / "tour.ipynb", as_version=4)


def test_it_ships_with_the_outputs_of_one_clean_run(notebook):
    nbformat.validate(notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert all(cell.outputs for cell in cells[1:])
    outputs = [output for cell in cells for output in cell.outputs]
    assert not any(o.output_type == "error" or o.get("name") == "stderr" for o in outputs)


def test_it_runs_and_shows_tables_pictures_and_plots(notebook, tmp_path):
    for name in ("ipykernel", "matplotlib", "pandas"):
        pytest.importorskip(name)
    from jupyter_client import KernelManager

    # This interpreter, whatever kernel the user has installed as `python3`.
    kernel = KernelManager()
    kernel.kernel_spec.argv[0] = sys.executable
    resources = {"metadata": {"path": str(tmp_path)}}
    client = nbclient.NotebookClient(notebook, kernel, timeout=600, resources=resources)
    client.execute(cleanup_kc=True)

    def shown(call):
        [cell] = [c for c in notebook.cells if c.cell_type == "code" and call in c.source]
        return cell.outputs[-1].data

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    # The lightest disjoint edges are 12 and 34.
    assert "= 21 " in shown("crossing_number(k5)")["text/plain"]
    assert "<img" in shown("crossing_number(k5)")["text/html"]
    assert "35921" in shown('crossing_number("K5")')["text/latex"]
    assert "<td>0.0323962</td>" in shown("5..10")["text/html"]
    assert "image/png" in shown("bounds.plot")
    assert "image/png" in shown("gnp.histogram")
