"""The pluggy host: finding plugins and asking them."""

import hashlib
import importlib.util
import sys
from collections.abc import Iterator, Sequence
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

import pluggy

from . import hookspecs
from ._check.code import DesignCode
from ._check.connection import Connection, Context
from ._check.engine import guarded
from ._check.force_rows import ForceRow
from ._check.rule import Rule, rules_in
from ._connect.joints import Joint
from ._errors import Gap, InputError
from ._exporter import Exporter
from ._files import read_bytes, write_atomically
from ._model import Part
from ._settings import Settings
from .hookspecs import Reporter, hookimpl
from .report import Report


class Host:
    def __init__(self, plugins: Sequence[object] = (), settings: Settings | None = None) -> None:
        """``plugins`` are modules, objects with hooks, rules, or the paths of Python files."""
        options = (settings or Settings()).plugins
        self._manager = pluggy.PluginManager("jointcheck")
        self._manager.add_hookspecs(hookspecs)
        self.versions: dict[str, str] = {}
        installed = sorted(
            entry_points(group="jointcheck"), key=lambda e: (not e.value.startswith("jointcheck_"), e.name)
        )
        name = ""
        try:
            for entry in (entry for entry in installed if entry.name not in options.disable):
                self._register(name := entry.name, entry.load(), entry.dist.version if entry.dist else "")
            for plugin in plugins:
                if isinstance(plugin, str | Path):
                    name, digest = Path(plugin).stem, hashlib.sha256(read_bytes(Path(plugin))).hexdigest()
                    self._register(name, _imported(Path(plugin), digest), f"sha256:{digest[:12]}")
                else:
                    name = (
                        plugin.id
                        if isinstance(plugin, Rule)
                        else getattr(plugin, "__name__", type(plugin).__name__)
                    )
                    self._register(name, plugin, getattr(plugin, "__version__", ""))
        except InputError:
            raise
        except Exception as error:
            raise InputError(
                f"Plugin '{name}' cannot be loaded: {type(error).__name__}: {error}. Correct or remove it."
            ) from None
        for key, names, known in (
            ("require", options.require, self.versions),
            ("disable", options.disable, [e.name for e in installed]),
        ):
            if absent := [name for name in names if name not in known]:
                raise InputError(
                    f"plugins.{key}: '{absent[0]}' is not among the plugins, which are {', '.join(known)}."
                )

    def _register(self, name: str, plugin: object, version: str) -> None:
        if isinstance(plugin, Rule):
            plugin = SimpleNamespace(rule=plugin)
        names = [
            attribute
            for attribute in dir(plugin)
            if attribute.startswith("jointcheck_") and callable(getattr(plugin, attribute))
        ]
        for hook in names:
            if not hasattr(hookspecs, hook):
                specs = ", ".join(spec for spec in dir(hookspecs) if spec.startswith("jointcheck_"))
                raise ValueError(f"{hook} is not a hook; the hooks are {specs}")
            if self._manager.parse_hookimpl_opts(plugin, hook) is None:
                raise ValueError(f"{hook} needs the @hookimpl decorator")
        if not names:  # a file of rules needs no hook
            if not (rules := rules_in(plugin)):
                raise ValueError("it has no hook and no rule")
            plugin = SimpleNamespace(jointcheck_rules=hookimpl(lambda: rules))
        self._manager.register(plugin, name)
        self._manager.check_pending()
        self.versions[name] = version

    def _each(self, hook: str, **arguments: object) -> Iterator[tuple[str, Any]]:
        """Each plugin's name with its implementation of a hook, the last registered first."""
        for impl in reversed(getattr(self._manager.hook, hook).get_hookimpls()):
            yield (
                impl.plugin_name,
                lambda impl=impl: impl.function(*(arguments[name] for name in impl.argnames)),
            )

    def _gathered(self, hook: str, kind: Any, **arguments: object) -> list[tuple[str, Any]]:
        items = [(name, item) for name, call in self._each(hook, **arguments) for item in guarded(hook, call)]
        for name, item in items:
            if not isinstance(item, kind):
                problem = item.cause if isinstance(item, Gap) else f"{hook} gave a {type(item).__name__}"
                raise InputError(f"Plugin '{name}': {problem}. Correct or remove it.")
        return items

    def check_settings(self, settings: Settings) -> None:
        settings.check_tables([kind for _, kind in self._gathered("jointcheck_settings", type)])

    @property
    def codes(self) -> dict[str, DesignCode]:
        found = {code.name: code for _, code in reversed(self._gathered("jointcheck_design_codes", DesignCode))}
        return dict(sorted(found.items()))

    def code(self, name: str) -> DesignCode:
        codes = self.codes
        if name.lower() not in codes:
            raise InputError(f"'{name}' is not a design code. Use one of: {', '.join(codes)}.")
        return codes[name.lower()]

    def rules(self, code: DesignCode) -> list[tuple[str, Rule[Any]]]:
        """Each rule after the plugin that it comes from."""
        found = sorted(self._gathered("jointcheck_rules", Rule, code=code), key=lambda pair: pair[1].advisory)
        for plugin, new in [pair for pair in found if pair[1].replaces]:
            old = [pair for pair in found if pair[1].id == new.replaces and not pair[1].replaces]
            if not old or new.advisory:
                problem = "an advisory rule can replace none" if old else f"{code.name} has no such rule"
                raise InputError(
                    f"Plugin '{plugin}': rule '{new.id}' replaces '{new.replaces}', but {problem}."
                )
            found.remove(old[0])
        origins: dict[str, str] = {}
        for plugin, rule in found:
            if rule.id in origins:
                raise InputError(
                    f"Plugins '{origins[rule.id]}' and '{plugin}' both have a rule '{rule.id}'. "
                    "Rename one, or give it replaces=."
                )
            origins[rule.id] = plugin
        return found

    @property
    def exporters(self) -> list[Exporter]:
        return [exporter for _, exporter in self._gathered("jointcheck_exporters", Exporter)]

    def connections(self, joint: Joint, context: Context) -> Iterator[Connection | Gap]:
        for name, call in self._each("jointcheck_connections", joint=joint, context=context):
            for offer in guarded(f"plugin {name}", call):
                valid = isinstance(offer, Gap) or (
                    isinstance(offer, Connection)
                    and all(hasattr(offer, a) for a in ("type", "members", "links"))
                )
                yield (
                    offer
                    if valid
                    else Gap(f"plugin {name} gave no Connection with type, members and links", "a fix to it")
                )

    def force_rows(self, path: Path, settings: Settings) -> list[ForceRow]:
        sources = self._gathered("jointcheck_force_sources", object)
        for name, source in sources:
            try:
                if (rows := source.rows(path, settings)) is not None:
                    return list(rows)
            except InputError:
                raise
            except Exception as error:
                raise InputError(f"{path}: plugin '{name}' raised {type(error).__name__}: {error}.") from None
        raise InputError(
            f"{path}: no header row of a known forces table was found ({', '.join(s.name for _, s in sources)}). "
            "Start it with such as: member,end,combination,N [kN],Vz [kN],My [kNm]"
        )

    def member_forces(self, members: Sequence[Part], context: Context) -> list[ForceRow | str]:
        return [
            item
            for _, item in self._gathered(
                "jointcheck_member_forces", ForceRow | str, members=members, context=context
            )
        ]

    def reporter(self, path: Path) -> Reporter:
        reporters = {
            reporter.suffix: reporter
            for _, reporter in reversed(self._gathered("jointcheck_reporters", Reporter))
        }
        if path.suffix.lower() not in reporters:
            raise InputError(
                f"{path}: no reporter writes this kind of file. Use one of: {' '.join(sorted(reporters))}"
            )
        found: Reporter = reporters[path.suffix.lower()]
        return found

    def write(self, report: Report, paths: Sequence[Path]) -> None:
        """Nothing is written unless every report could be made."""
        contents = []
        for path in paths:
            try:
                contents.append(self.reporter(path).render(report))
            except InputError:
                raise
            except Exception as error:
                raise InputError(f"{path}: its reporter raised {type(error).__name__}: {error}.") from None
        for path, content in zip(paths, contents, strict=True):
            write_atomically(path, content)


def _imported(path: Path, digest: str) -> ModuleType:
    spec = importlib.util.spec_from_file_location(f"jointcheck_file_{digest[:12]}", path)
    if spec is None or spec.loader is None:
        raise ValueError(f"{path} is not a Python file")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    exec(compile(read_bytes(path), str(path), "exec"), vars(module))  # no cached bytecode is left or trusted
    return module
