"""A joint's internal forces in every case, in balance with its loads.

A connection's own procedure takes the forces that it covers, with whatever other members put on its member. The
general path takes the rest. Neither is trusted: each is audited.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import networkx as nx
import numpy as np

from .._base.errors import Gap
from .._contract.connection import DIRECTIONS, Connection, Context, Load
from .._contract.paths import GeneralPath, LoadPath, Transfer
from .._geometry.frame import Array, cross
from .._loads.effects import values_of
from .._model.joint import Joint
from .._model.parts import Part
from .._sweep.body import Action
from .audit import Actions, actions_of, gathered, joined, out_of_balance, scaled, unbalanced
from .cases import Case, to_world
from .guard import guarded, plugin_fault
from .neighbours import Landing
from .statement import Statement, statement_of

_NOISE = 1e-7
"""Of a member's greatest force."""
_NO_PATH = LoadPath()


@dataclass(eq=False)
class Proof:
    joint: Joint
    context: Context
    general: GeneralPath
    connections: Mapping[Part, Connection]
    """For each member that is carried."""
    cases: Sequence[Case]
    landings: Mapping[Part, Sequence[Landing]]
    """On each member, the braces whose forces its own leave out."""
    statements: list[Statement] = field(default_factory=list)
    shared: list[Transfer] = field(default_factory=list)
    """The general path's transfers, for all the cases."""
    actions: Actions = field(default_factory=dict)
    stated_by: dict[Action, Part] = field(default_factory=dict)
    """For each action that is not the general path's, the member whose procedure states it."""
    points: dict[Part, Array] = field(default_factory=dict)
    gaps: list[Gap] = field(default_factory=list)

    def solve(self) -> "Proof":
        left = self._pass_on_to_procedures(dict(self.loads))
        for member in self._carried_first():
            left = self._state(member, left)
        self._share(left)
        return self

    def point(self, member: Part) -> Array:
        return self.general.points.get(member, self.joint.position)

    @cached_property
    def loads(self) -> dict[Part, Array]:
        """Each carried member's force and moment about the joint's position."""
        return {member: self._own(member) + self._landed(member) for member in self.connections}

    def values(self, member: Part) -> Array:
        return np.array([case.values.get(member, (0.0,) * 6) for case in self.cases])

    def _own(self, member: Part) -> Array:
        return self.values(member) @ to_world(member, self.joint, self.point(member))

    def _landed(self, member: Part) -> Array:
        """A pinned end takes a brace's force, and leaves its moment to the member's span."""
        total = np.zeros((len(self.cases), 6))
        fixed = "My" in self.connections[member].carries or not self.connections[member].carries
        for landing in self.landings.get(member, ()):
            brace, here = landing.member, replace(landing.joint, position=self.joint.position)
            at = brace.frame.world(brace.frame.local(landing.point)[0], 0) if fixed else self.point(member)
            matrix = to_world(brace, here, at)
            matrix[3:] *= fixed
            total += self.values(brace) @ matrix
        return total

    @cached_property
    def _procedures(self) -> dict[Part, Connection]:
        return {member: own for member, own in self.connections.items() if own.carries}

    def _carried_first(self) -> list[Part]:
        if len(self._procedures) < 2:
            return list(self._procedures)
        graph: nx.DiGraph[Part] = nx.DiGraph()
        graph.add_nodes_from(self._procedures)
        graph.add_edges_from((m, s) for m, own in self._procedures.items() for s in own.supports if s is not m)
        order = nx.topological_sort(graph) if nx.is_directed_acyclic_graph(graph) else graph
        return [member for member in order if member in self._procedures]

    def _pass_on_to_procedures(self, loads: dict[Part, Array]) -> dict[Part, Array]:
        """What the general path would send through a procedure's bolts and welds is left for it, on its member."""
        others = {member: own for member, own in loads.items() if member not in self._procedures and own.any()}
        if not (others and self._procedures):
            return loads
        taken = frozenset().union(*(own.links for own in self._procedures.values()))
        path = self._general(others)
        kept = [transfer for transfer in path.transfers if not transfer.interface.links <= taken]
        return self._add(replace(path, transfers=kept), loads)

    def _general(self, loads: Mapping[Part, Array]) -> LoadPath:
        for path in guarded("the general path", self.general.share, loads):
            if isinstance(path, LoadPath):
                self.gaps.extend(path.gaps)
                return path
            self.gaps.append(path)
        return LoadPath()

    def _add(self, path: LoadPath, loads: Mapping[Part, Array]) -> dict[Part, Array]:
        """Add a general path's forces to those so far, and give what they leave unbalanced."""
        actions = actions_of(path, len(self.cases))
        self.actions = joined([self.actions, actions])
        by_interface = {transfer.interface: transfer for transfer in self.shared}
        for new in path.transfers:
            old = by_interface.get(new.interface)
            by_interface[new.interface] = replace(old, forces=old.forces + new.forces) if old else new
        self.shared = list(by_interface.values())
        return unbalanced(actions, loads, self.joint.position)

    def _state(self, member: Part, left: dict[Part, Array]) -> dict[Part, Array]:
        connection, matrix = self._procedures[member], to_world(member, self.joint, self.point(member))
        values = left[member] @ np.linalg.inv(matrix)
        sizes = np.abs(values) * (1, 1, 1, 1e-3, 1e-3, 1e-3)
        covered = connection.covered(values * (sizes > _NOISE * sizes.max()))
        statement = statement_of(self.joint, connection, member, self.cases, covered)
        self.statements.append(statement)
        stated = self._audited(connection, member, list(statement.greatest))
        actions = scaled(stated, statement.fractions)
        self.stated_by |= {action: member for own in actions.values() for action in own}
        self.actions = joined([self.actions, actions])
        supports = {
            part: own for part, own in actions.items() if part is not member and part in self.joint.members
        }
        return unbalanced(supports, left | {member: (values - covered) @ matrix}, self.joint.position)

    def _audited(self, connection: Connection, member: Part, loads: Sequence[Load]) -> Actions:
        """What its procedure states for each load."""
        paths, applied, within = [], np.zeros((len(loads), 6)), True
        for row, load in enumerate(loads):
            path = self._stated(connection, load)
            paths.append(path)
            if path is not _NO_PATH:
                point = self.point(member) if path.point is None else path.point
                self.points.setdefault(member, point)
                within = within and _is_within(member, point)
                force = load.force
                applied[row, :3] = force
                applied[row, 3:] = load.moment + cross(point - self.joint.position, force)
        actions = gathered(paths)
        left = unbalanced(actions, {member: applied}, self.joint.position)
        grounded = {*connection.supports, *connection.members} - {member}
        if not within or out_of_balance(left, [applied], grounded, self.context.settings):
            cause = f"the forces that the {connection.type} procedure states are not in balance"
            self.gaps.append(Gap(cause, "check it by hand"))
        return actions

    def _stated(self, connection: Connection, load: Load) -> LoadPath:
        if not any(values_of(load.forces)):
            return _NO_PATH
        name = f"connection {connection.type}"
        path = next(guarded(name, connection.path, load), None)
        if isinstance(path, LoadPath):
            return path
        self.gaps.append(path if isinstance(path, Gap) else plugin_fault(f"{name} gave no LoadPath"))
        return _NO_PATH

    def _share(self, left: dict[Part, Array]) -> None:
        held, scale = self.general.supports, sum(np.abs(own).max(initial=0) for own in self.loads.values())
        loose = {p: own for p, own in left.items() if p not in held and np.abs(own).max() > 1e-9 * scale}
        if loose:
            remaining = self._add(self._general(loose), loose)
            failing = out_of_balance(remaining, self.loads.values(), held, self.context.settings)
            self.gaps.extend(self._unresisted(failing) if failing and not self.gaps else ())

    def _unresisted(self, failing: Mapping[Part, Array]) -> Iterator[Gap]:
        """Named by the force that is most out of balance, on the first member that is."""
        member = next((m for m in self.connections if m in failing), next(iter(self.connections)))
        values = sum(failing.values()) @ np.linalg.inv(to_world(member, self.joint, self.point(member)))
        direction = DIRECTIONS[int(np.argmax(np.abs(values) * (1, 1, 1, 1e-2, 1e-2, 1e-2)))]
        yield unresisted(direction, self.connections[member])

    def transfers(self, number: int) -> list[Transfer]:
        return [Transfer(transfer.interface, transfer.forces[number]) for transfer in self.shared]


def unresisted(direction: str, connection: Connection) -> Gap:
    setting = "negligible_moment" if direction[0] == "M" else "negligible_force"
    return Gap(
        f"{direction} acts on a {connection.type} joint, whose load path does not resist it",
        f"check it by hand, or if it is noise, [forces] {setting}",
    )


def _is_within(member: Part, point: Array) -> bool:
    """Whether a point is on the line of the member's section, or of the plies that are lapped on it."""
    _, y, z = np.abs(member.frame.local(point))
    return bool(y < member.section.width.m / 2 + 50 and z < member.section.depth.m / 2 + 50)
