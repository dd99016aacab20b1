"""The public names, their members and the types that they mention, read from the source."""

import ast
import importlib
from functools import cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
MODULES = ["hookspecs", "", "plugin", "components", "units", "report", "testing", "curves"]
KIT = "jointcheck_plugins.kit"
OPAQUE = {"Solid"}
"""Types whose members are all private."""


class Definition(NamedTuple):
    module: str
    name: str
    node: ast.stmt
    text: str


@cache
def _tree(module):
    path = (
        ROOT / ("plugins" if module.startswith("jointcheck_plugins") else "checker") / module.replace(".", "/")
    )
    source = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    return ast.parse(source.read_text("utf-8")), module if path.is_dir() else module.rpartition(".")[0]


def _statements(module, body):
    for node, following in zip(body, [*body[1:], None], strict=True):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield Definition(module, node.name, node, ast.get_docstring(node) or "")
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            is_text = isinstance(following, ast.Expr) and isinstance(following.value, ast.Constant)
            target = node.target if isinstance(node, ast.AnnAssign) else node.targets[0]
            yield Definition(module, ast.unparse(target), node, following.value.value if is_text else "")


@cache
def _definition(module, name):
    """``None`` for a name that is not the project's."""
    tree, package = _tree(module)
    for found in _statements(module, tree.body):
        if found.name == name:
            return found
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.level and name in (alias.name for alias in node.names):
            return _definition(importlib.util.resolve_name("." * node.level + node.module, package), name)
    return None


def members_of(owner):
    """Those of its bases first. A base that is exported has its own entry."""
    if not isinstance(owner.node, ast.ClassDef) or owner.name in OPAQUE:
        return []
    members = {member.name: member for base in hidden_bases(owner) for member in members_of(base)}
    for member in _statements(owner.module, owner.node.body):
        if (member.name[0] != "_" and member.name != "model_config") or member.name == "__init__":
            members[member.name] = member
    return list(members.values())


def bases_of(owner):
    return [found for base in owner.node.bases if (found := _definition(owner.module, ast.unparse(base)))]


def hidden_bases(owner):
    return [base for base in bases_of(owner) if base not in exported()]


@cache
def sections():
    found = []
    for module in [*(f"jointcheck.{short}".rstrip(".") for short in MODULES), KIT]:
        loaded = importlib.import_module(module)
        hooks = [name for name in vars(loaded) if name.startswith("jointcheck_")]
        title, names = ("Hooks", hooks) if module.endswith("hookspecs") else (module, loaded.__all__)
        found.append((title, loaded.__doc__, [_definition(module, name) for name in names]))
    return found


@cache
def exported():
    return {entry for _, _, entries in sections() for entry in entries}


def _annotations(node):
    if isinstance(node, ast.FunctionDef):
        arguments = (child.annotation for child in ast.walk(node.args) if isinstance(child, ast.arg))
        return filter(None, (node.returns, *arguments))
    if isinstance(node, ast.AnnAssign) and ast.unparse(node.annotation) != "TypeAlias":
        return [node.annotation]
    is_alias = isinstance(getattr(node, "value", None), ast.Subscript | ast.BinOp | ast.Name)
    return [node.value] if is_alias or isinstance(node, ast.AnnAssign) else []


def _names(node):
    """In an annotation, which may be quoted. What `Annotated` adds to a type is no type."""
    if isinstance(node, ast.Name):
        yield node.id
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield from _names(ast.parse(node.value, mode="eval"))
    elif isinstance(node, ast.Subscript) and ast.unparse(node.value) == "Annotated":
        yield from _names(node.slice.elts[0])
    elif not isinstance(node, ast.Subscript) or ast.unparse(node.value) != "Literal":
        for child in ast.iter_child_nodes(node):
            yield from _names(child)


def mentioned():
    """The types that the exported names mention, directly or not, and that are not exported themselves."""
    found, waiting = set(), list(exported())
    while waiting:
        owner = waiting.pop()
        for item in (owner, *members_of(owner)):
            names = (name for annotation in _annotations(item.node) for name in _names(annotation))
            new = {_definition(item.module, name) for name in names} - {None} - found - exported()
            found |= new
            waiting += new
    by_text = sorted(found, key=lambda entry: (entry.text, entry.module))
    distinct = {ast.unparse(entry.node): entry for entry in by_text}
    return sorted(distinct.values(), key=lambda entry: (entry.name, entry.module))


def undocumented():
    classes = [entry for entry in mentioned() if isinstance(entry.node, ast.ClassDef)]
    return sorted(entry.name for entry in (*exported(), *classes) if not entry.text)
