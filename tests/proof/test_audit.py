"""The host, and not the connection, decides whether a load path is in balance."""

from dataclasses import replace

import pytest

from jointcheck.plugin import Connection, LoadPath, hookimpl
from jointcheck_plugins.connections import jointcheck_connections as built_in
from joints import causes, fin_plate, only_joint


class Tampered(Connection):
    """A built-in connection, whose stated path is changed on its way to the host."""

    def __init__(self, honest, change):
        self.honest, self.change = honest, change
        self.type, self.members, self.supports = "tampered", honest.members, honest.supports
        self.links, self.carries = honest.links, honest.carries

    def components(self, load):
        return self.honest.components(load)

    def path(self, load):
        return self.change(self.honest.path(load))


class Silent(Tampered):
    path = Connection.path


def checked_with(folder, kind, change=None, config=None, **forces):
    class Plugin:
        @hookimpl
        def jointcheck_connections(self, joint, context):
            for offer in built_in(joint, context):
                yield kind(offer, change) if isinstance(offer, Connection) and offer.carries else offer

    config = {"plugins": {"disable": ["connections"]}} | (config or {})
    return only_joint(folder, fin_plate(), "aisc360", config, plugins=[Plugin()], **forces)


def halved(path):
    return replace(path, transfers=[replace(own, forces=own.forces / 2) for own in path.transfers])


def stopped_at_the_plate(path):
    return replace(path, transfers=[own for own in path.transfers if own.interface.kind == "bolts"])


def without_its_sources(path):
    """The offset between the plies is then an eccentricity that nothing resists."""
    bare = [replace(own, interface=replace(own.interface, offset_source="")) for own in path.transfers]
    return replace(path, transfers=bare, neglected=())


def test_an_honest_path_passes_and_names_what_it_neglects(tmp_path):
    joint = checked_with(tmp_path, Tampered, lambda path: path, Vz=100)
    assert (joint.type, joint.status) == ("tampered", "pass")
    assert any(text.startswith("neglected: ") and "AISC" in text for text in joint.assumptions)


@pytest.mark.parametrize("change", [halved, stopped_at_the_plate, without_its_sources, lambda _: LoadPath()])
def test_a_path_that_is_out_of_balance_is_incomplete(tmp_path, change):
    joint = checked_with(tmp_path, Tampered, change, Vz=100)
    assert joint.status == "incomplete" and "not in balance" in causes(joint)


def test_a_connection_with_no_path_passes_and_says_that_it_was_not_audited(tmp_path):
    joint = checked_with(tmp_path, Silent, Vz=100)
    assert joint.status == "pass" and any("not audited" in text for text in joint.assumptions)


@pytest.mark.parametrize("direction", ["Vy", "Mx", "My", "Mz"])
def test_a_force_that_such_a_connection_leaves_out_is_incomplete(tmp_path, direction):
    joint = checked_with(tmp_path, Silent, Vz=100, **{direction: 0.2})
    assert joint.status == "incomplete" and direction in causes(joint)
    quiet = {"forces": {"negligible_force": "0.5 kN", "negligible_moment": "0.5 kNm"}}
    assert checked_with(tmp_path, Silent, config=quiet, Vz=100, **{direction: 0.2}).status == "pass"


@pytest.mark.parametrize("code", ["aisc360", "en1993"])
def test_negligible_forces_are_dropped_only_where_the_method_leaves_them_out(tmp_path, code):
    path = fin_plate().write(tmp_path / "model.ifc")
    quiet = {"forces": {"negligible_force": "5 kN", "negligible_moment": "0.5 kNm"}}

    def outcome(config, **forces):
        joint = only_joint(tmp_path, path, code, config, Vz=100, **forces)
        return joint.utilization, any("negligible_force" in text for text in joint.grounds()["Neglected"])

    assert outcome(quiet, N=4, Vy=4, Mx=0.4) == (outcome(None, N=4)[0], True)
    assert outcome(quiet, N=4) == outcome(None, N=4) != outcome(None)
    assert outcome(quiet, Mx=0.6) == outcome(None, Mx=0.6) != outcome(None)
