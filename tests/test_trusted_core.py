"""The trusted core imports only itself and the standard library, and holds no float."""

import ast
import subprocess
import sys

CORE = ("model", "theorems", "proof")
INTEGER_MATH = {"ceil", "comb", "factorial", "floor", "gcd", "isqrt", "lcm", "prod"}


def nodes(root):
    files = [path for part in CORE for path in (root / "bounds" / part).glob("*.py")]
    assert len(files) > 20
    return [(path, node) for path in files for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def test_imports(root):
    for path, node in nodes(root):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = {alias.name for alias in node.names}
            for module in names if isinstance(node, ast.Import) else {node.module}:
                top, _, rest = module.partition(".")
                inside = top == "bounds" and rest.split(".")[0] in CORE
                assert inside or top in sys.stdlib_module_names, (path, module)
                assert top != "math" or names <= INTEGER_MATH, path


def test_no_floats(root):
    for path, node in nodes(root):
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float)), path
        assert not (isinstance(node, ast.Name) and node.id in ("float", "eval", "exec")), path


def test_the_core_alone_replays_a_certificate(root):
    script = (
        "import sys; from bounds.proof import checker, reading;"
        "text = open('tests/proof/format-1/k1000000.json').read();"
        "print(checker.replay(reading.parse_json(text)).claim.lower > 0,"
        "sorted({name.split('.')[1] for name in sys.modules if name.startswith('bounds.')}))"
    )
    # -S hides every installed package.
    done = subprocess.run([sys.executable, "-S", "-c", script], cwd=root, capture_output=True)
    assert done.stdout.decode().strip() == "True ['model', 'proof', 'theorems']", done.stderr
