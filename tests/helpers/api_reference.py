"""docs/api.md, from the source of every public name: python tests/helpers/api_reference.py"""

import ast
import re
from collections import defaultdict

from public_names import ROOT, bases_of, exported, members_of, mentioned, sections

HEAD = """<!-- Written by `python run.py docs` from the docstrings. -->

# API reference

These names are the public API, and later releases keep them working. Everything else is private, but for the
papers' functions in [papers.md](papers.md). The [guide](plugins.md) shows them in use.

Fields are keywords to the constructor. `a, b?: Length` is two lengths, of which `b` may be left out: it is then `None`,
zero, empty or `False`, or a table with its defaults. A class lists only what it adds to the base that it names.
"""
OTHERS = """The names above take or give these. Their fields keep working too, but they are not for importing. `C`, `S`,
`T` and `Hook` are type variables. Any other type is Python's, or that of numpy, shapely, networkx, pint or pydantic."""
TOPICS = {
    "Rules and codes": r"_contract\.(calculation|term|rule|code)|errors|hookimpl",
    "Connections and load paths": r"_contract\.(connection|paths)|congruent",
    "Second opinions": r"opinion|deformed|progress",
    "Sources of forces": r"_contract\.(analysis|force_rows)|_loads|_ifc|files",
    "Exporters": r"exporter",
    "Settings and grades": r"settings|foundation|grades|record",
    "The model": r"_model|section",
    "Geometry": r"_geometry",
    "Reporters": "",
}
"""Of `jointcheck.plugin`. A name is under the first that matches its full name."""
TABULATED = {"jointcheck.components", "jointcheck.report"}
_BLANK = re.compile(r"None|False|0(\.0)?|''|\(\)|\[]|\{}|NO_\w+|\w+\((0.*)?\)|.*default_factory.*")
_UNSAID_BASES = re.compile(r"Record|BaseModel|Generic.*")


class _Plain(ast.NodeTransformer):
    """An annotation without its quotes, and without what only validates it."""

    def visit_Subscript(self, node):
        wrapper = ast.unparse(node.value)
        if wrapper == "Annotated":
            return self.visit(node.slice.elts[0])
        if wrapper in ("InstanceOf", "SkipValidation", "ClassVar"):
            return self.visit(node.slice)
        return node if wrapper == "Literal" else self.generic_visit(node)

    def visit_Constant(self, node):
        return self.visit(ast.parse(node.value, mode="eval").body) if isinstance(node.value, str) else node


def _type(node):
    return ast.unparse(_Plain().visit(ast.parse(ast.unparse(node), mode="eval")))


def _prose(text):
    return " ".join(text.replace("``", "`").split())


def _said(code, text):
    return f"{code} {_prose(text)}".rstrip()


def _shown_bases(owner):
    """A base that is not exported is shown as part of the class."""
    hidden = {base.name: base for base in bases_of(owner) if base not in exported()}
    for text in map(ast.unparse, owner.node.bases):
        if text in hidden:
            yield from _shown_bases(hidden[text])
        elif not _UNSAID_BASES.fullmatch(text):
            yield text


def _is_method(member):
    decorators = getattr(member.node, "decorator_list", None)
    return decorators is not None and not any("property" in ast.unparse(node) for node in decorators)


def _call(node):
    arguments = ast.unparse(node.args).removeprefix("self").removeprefix("cls").removeprefix(", ")
    return f"{node.name}({arguments}) -> {_type(node.returns)}".removesuffix(" -> None")


def _signature(entry):
    node = entry.node
    if isinstance(node, ast.ClassDef):
        return f"{node.name}({', '.join(_shown_bases(entry))})".removesuffix("()")
    if isinstance(node, ast.FunctionDef):
        return _call(node)
    if isinstance(node, ast.AnnAssign):
        is_alias = ast.unparse(node.annotation) == "TypeAlias"
        return f"{entry.name} = {_type(node.value)}" if is_alias else f"{entry.name}: {_type(node.annotation)}"
    return f"{entry.name} = {_type(node.value)}"


def _field(member):
    """Its name, and what follows that."""
    node = member.node
    if isinstance(node, ast.FunctionDef):
        return member.name, f": {_type(node.returns)}"
    if isinstance(node, ast.Assign):
        return member.name, f" = {ast.unparse(node.value)}"
    kind, default = _type(node.annotation), _default(node.value)
    if default is None:
        return member.name, f": {kind}"
    if _BLANK.fullmatch(default) and "ClassVar" not in ast.unparse(node.annotation):
        return f"{member.name}?", f": {kind.removesuffix(' | None') if default == 'None' else kind}"
    return member.name, f": {kind} = {default}"


def _default(node):
    if isinstance(node, ast.Call) and ast.unparse(node.func) in ("field", "Field"):
        given = {keyword.arg: keyword for keyword in node.keywords}
        node = given["default"].value if "default" in given else given.get("default_factory")
    return node and ast.unparse(node)


def _fields(owner):
    """Those with nothing to say come first, with each type once."""
    plain, described = defaultdict(list), []
    for member in (member for member in members_of(owner) if not _is_method(member)):
        name, rest = _field(member)
        if member.text:
            described.append(_said(f"`{name}{rest}`", member.text))
        else:
            plain[rest].append(name)
    listed = ", ".join(f"`{', '.join(names)}{rest}`" for rest, names in plain.items())
    return [listed, *described] if listed else described


def _details(owner):
    methods = (
        _said(f"`{_call(member.node)}`", member.text) for member in filter(_is_method, members_of(owner))
    )
    return [*_fields(owner), *methods]


def _listed(entries):
    for entry in entries:
        yield "- " + _said(f"**`{_signature(entry)}`**", entry.text)
        yield from (f"  - {detail}" for detail in _details(entry))


def _tabulated(entries):
    yield from ("| Name | Members |", "|---|---|")
    for entry in entries:
        cells = _said(f"**`{_signature(entry)}`**", entry.text), "<br>".join(_details(entry))
        yield "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def _by_topic(entries):
    topics = {title: [] for title in TOPICS}
    for entry in entries:
        name = f"{entry.module}.{entry.name}"
        topics[next(title for title, pattern in TOPICS.items() if re.search(pattern, name))].append(entry)
    for title, own in topics.items():
        yield from (f"### {title}", "", *_listed(own), "")


def _link(title):
    return f"[{title}](#{title.lower().replace('.', '').replace(' ', '-')})"


def page():
    others = [entry for entry in mentioned() if "TypeVar" not in ast.unparse(entry.node)]
    parts = [*sections(), ("Other types", OTHERS, others)]
    lines, homes = [HEAD, " · ".join(_link(title) for title, _, _ in parts), ""], {}
    for title, summary, entries in parts:
        lines += [f"## {title}", "", _prose(summary), ""]
        if again := [f"`{entry.name}` ({_link(homes[entry])})" for entry in entries if entry in homes]:
            lines += [f"Also here: {', '.join(again)}.", ""]
        own = [entry for entry in entries if homes.setdefault(entry, title) == title]
        shown = _by_topic if title == "jointcheck.plugin" else _tabulated if title in TABULATED else _listed
        lines += [*shown(own), ""]
    return "\n".join(lines).replace("\n\n\n", "\n\n")


if __name__ == "__main__":
    (ROOT / "docs" / "api.md").write_bytes(page().encode())
