"""docs/api.md leaves no reader guessing."""

import builtins
import collections.abc
import re
import typing

import api_reference
from public_names import exported, members_of, undocumented

LIBRARIES = {"Path", "Executor", "ArrayLike", "NDArray", "BaseGeometry", "Polygon", "FiniteFloat"}
TYPE_VARIABLES = {"C", "S", "T", "Hook"}
PAGE = api_reference.page()


def test_every_public_name_is_described():
    assert undocumented() == []


def test_every_type_that_it_names_is_defined():
    defined = set(re.findall(r"\*\*`(\w+)", PAGE))
    code = re.sub(r"Literal\[.*?\]", "", " ".join(re.findall(r"`(.*?)`", PAGE)))
    named = set(re.findall(r"(?:: '?|-> |\| |\[)(_?[A-Z]\w*)", code))
    standard = {*dir(builtins), *dir(typing), *dir(collections.abc), *LIBRARIES, *TYPE_VARIABLES}
    assert len(named) > 50 and named - defined - standard == set()


def test_it_shows_every_member_with_its_class():
    entries = re.split(r"\*\*`(?=\w)", PAGE)
    for owner in exported():
        own = " ".join(entry for entry in entries if re.match(rf"{owner.name}\b", entry))
        missing = [member.name for member in members_of(owner) if not re.search(rf"[` ]{member.name}\b", own)]
        assert own and not missing, owner.name


def test_a_class_names_its_public_base_and_shows_what_a_private_one_gives_it():
    assert "**`Seam(Contact)`**" in PAGE
    assert re.search(r"\*\*`Bolt`\*\*.*\n.*`diameter: Quantity`", PAGE)
