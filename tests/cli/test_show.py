import json
import subprocess

ROADS = "from,to,km\nAsh,Elm,1.5\nElm,Fir,2\n"


def test_text_and_the_note_on_standard_error(command):
    done = subprocess.run(
        [*command, "show", "-"], input="a b 0.5\n", capture_output=True, text=True
    )
    assert done.stdout.splitlines() == [
        "standard input",
        "  format    edgelist",
        "  vertices  2",
        "  edges     1",
        "  weights   from column 3",
        "    a -- b  1/2",
    ]
    note = "standard input: read as edgelist: 2 vertices and 1 edge, weights from column 3\n"
    assert done.stderr == note


def test_json_with_and_without_the_weights(cli, tmp_path):
    (tmp_path / "roads").write_text(ROADS)
    (record,) = json.loads(cli("show", "roads", "--weight", "km", "--format", "json").stdout)[
        "graphs"
    ]
    assert record == {
        "graph": "roads",
        "read_as": "edgelist",
        "vertices": 3,
        "edges": 2,
        "weights_from": "column 'km'",
        "first_edges": [["Ash", "Elm", "3/2"], ["Elm", "Fir", "2"]],
    }
    assert "weights   none\n    Ash -- Elm\n" in cli("show", "roads", "--unweighted").stdout
    both = cli("show", "roads", "--unweighted", "--weight", "km")
    assert (both.returncode, "not both" in both.stderr) == (2, True)


def test_names_and_families(cli):
    assert cli("show", "P5xC5").stdout.endswith("    and 35 more\n")
    assert "edges     499999500000\n" in cli("show", "K1000000").stdout
