"""Forces by rule, as fabricators are told to design for where there is no analysis."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Self

from pydantic import Field, model_validator

from jointcheck.plugin import (
    Context,
    ForceRow,
    Forces,
    Gap,
    Part,
    PluginSettings,
    Record,
    Selector,
    plastic_modulus,
)
from jointcheck.units import Force, Length, Moment, newton_mm, newtons

Share = Annotated[float, Field(gt=0, le=2)]


class DesignRule(Record):
    select: Selector = Selector()
    N: Force | None = None
    Vz: Force | None = None
    My: Moment | None = None
    by_depth: tuple[tuple[Length, Force], ...] = ()
    """A section takes the reaction of the least depth that is not below its own."""
    shear: Share | None = None
    tension: Share | None = None
    moment: Share | None = None
    """These are shares of the member's own design strength."""
    uniform_load: Share | None = None
    """A share of the total uniform load that a simple span can carry; half is its reaction."""

    @model_validator(mode="after")
    def _gives_a_force(self) -> Self:
        if not self.model_fields_set - {"select"}:
            raise ValueError("it gives no force; add such as shear = 0.5")
        return self


class Design(PluginSettings):
    table = "design"
    rules: tuple[DesignRule, ...] = ()


def rows(members: Sequence[Part], context: Context) -> Iterator[ForceRow | str]:
    """A member takes the first rule that selects it."""
    left = list(members)
    for number, rule in enumerate(context.settings.of(Design).rules, 1):
        chosen = dict.fromkeys(
            member for member in left if rule.select.matches(member.element, member.section_name)
        )
        if not chosen:
            yield f"design rule {number}: select = {rule.select} matches no member that an earlier rule has left"
        left = [member for member in left if member not in chosen]
        name = f"design rule {number}"
        origin = f"{name} ({', '.join(sorted(rule.model_fields_set - {'select'}))})"
        for member in chosen:
            # A share of the bending strength is asked for in either sense.
            unsigned = frozenset(("My",) if rule.moment else ())
            yield ForceRow(
                member=member.id,
                combination=name,
                forces=_forces(rule, member, context),
                origin=origin,
                unsigned=unsigned,
                rank=2,
            )


def _forces(rule: DesignRule, member: Part, context: Context) -> Forces | Gap:
    """Where a rule gives a force in several ways, the greatest holds."""
    section = member.section
    N, V, M = ([0.0] if given is None else [float(given.m)] for given in (rule.N, rule.Vz, rule.My))
    if rule.by_depth:
        deep_enough = [(depth.m, force.m) for depth, force in rule.by_depth if depth.m >= section.depth.m - 0.5]
        if not deep_enough:
            return Gap("a member is deeper than a design rule's table", "a row in its by_depth")
        V.append(min(deep_enough)[1])
    if rule.shear or rule.tension or rule.moment or rule.uniform_load:
        if isinstance(member.steel, Gap):
            return member.steel
        normal, shear = context.code.design_stresses(float(member.steel.Fy.m), context.settings)
        bending = normal * plastic_modulus(section.outline)
        N.append((rule.tension or 0) * normal * section.area.m)
        M.append((rule.moment or 0) * bending)
        V += [
            (rule.shear or 0) * shear * context.code.shear_area(section),
            (rule.uniform_load or 0) * 8 * bending / member.length.m,
        ]
    return Forces(N=newtons(max(N, key=abs)), Vz=newtons(max(V, key=abs)), My=newton_mm(max(M, key=abs)))
