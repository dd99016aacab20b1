"""docs/api.md, from the source of every public name: python tests/api_reference.py"""

import ast
import importlib
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[1]
MODULES = ["hookspecs", "", "plugin", "components", "units", "report", "testing", "curves"]
HEAD = """<!-- Written by `python run.py docs` from the docstrings. -->

# API reference

These names are the public API, and later releases keep them working. Everything else is private, but for the
papers' functions in [papers.md](papers.md). The [guide](plugins.md) shows them in use. Fields are keywords to
the constructor.
"""


@cache
def _tree(module):
    path = ROOT / "checker" / module.replace(".", "/")
    source = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    return ast.parse(source.read_text("utf-8")), module if path.is_dir() else module.rpartition(".")[0]


def _statements(body):
    """Each definition's name and node, with its docstring."""
    for node, following in zip(body, [*body[1:], None], strict=True):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node, ast.get_docstring(node) or ""
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            is_text = isinstance(following, ast.Expr) and isinstance(following.value, ast.Constant)
            target = node.target if isinstance(node, ast.AnnAssign) else node.targets[0]
            yield ast.unparse(target), node, following.value.value if is_text else ""


def _definition(module, name):
    tree, package = _tree(module)
    for found, node, text in _statements(tree.body):
        if found == name:
            return node, text
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and name in (alias.name for alias in node.names):
            return _definition(importlib.util.resolve_name("." * node.level + node.module, package), name)
    raise LookupError(name)


def _signature(node):
    if isinstance(node, ast.ClassDef):
        bases = [text for text in map(ast.unparse, node.bases) if not text.startswith(("_", "Generic"))]
        return f"class {node.name}({', '.join(bases)})".removesuffix("()")
    if not isinstance(node, ast.FunctionDef):
        return ast.unparse(node).replace(": TypeAlias", "")
    result = ast.unparse(node.returns)
    if any("property" in ast.unparse(decorator) for decorator in node.decorator_list):
        return f"{node.name}: {result}"
    arguments = ast.unparse(node.args).removeprefix("self").removeprefix("cls").removeprefix(", ")
    return f"{node.name}({arguments}) -> {result}".removesuffix(" -> None")


def _entries():
    for short in MODULES:
        module = f"jointcheck.{short}".rstrip(".")
        loaded = importlib.import_module(module)
        names = (
            [n for n in vars(loaded) if n.startswith("jointcheck_")] if short == "hookspecs" else loaded.__all__
        )
        yield module, loaded.__doc__, [(name, *_definition(module, name)) for name in names]


def undocumented():
    return [name for _, _, entries in _entries() for name, _, text in entries if not text]


def _prose(text):
    return " ".join(text.replace("``", "`").split())


def page():
    lines = [HEAD]
    for module, summary, entries in _entries():
        lines += [f"## {'Hooks' if module.endswith('hookspecs') else module}", "", _prose(summary), ""]
        for _, node, text in entries:
            lines.append(f"- **`{_signature(node)}`** {_prose(text)}")
            for name, member, own in _statements(node.body) if isinstance(node, ast.ClassDef) else ():
                if (name[0] != "_" and name != "model_config") or name == "__init__":
                    lines.append(f"  - `{_signature(member)}` {_prose(own)}".rstrip())
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    (ROOT / "docs" / "api.md").write_bytes(page().encode())
