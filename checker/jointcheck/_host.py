"""The pluggy host: finding plugins and asking them."""

from collections.abc import Iterator, Sequence
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import pluggy

from . import hookspecs
from ._check.code import DesignCode
from ._check.connection import Connection, Context
from ._check.engine import guarded
from ._check.loads import ForceRow
from ._check.rule import Rule
from ._connect.joints import Joint
from ._errors import Gap, InputError
from ._exporter import Exporter
from ._files import read_bytes, write_atomically
from ._settings import Settings
from .hookspecs import Reporter
from .report import Report


class Host:
    def __init__(self, plugins: Sequence[object] = ()) -> None:
        self._manager = pluggy.PluginManager("jointcheck")
        self._manager.add_hookspecs(hookspecs)
        name = ""
        try:
            for entry in sorted(entry_points(group="jointcheck"), key=lambda entry: entry.name):
                name = entry.name
                self._manager.register(entry.load(), name)
            for plugin in plugins:
                name = getattr(plugin, "__name__", type(plugin).__name__)
                self._manager.register(plugin, name)
            self._manager.check_pending()
        except Exception as error:
            raise InputError(f"Plugin '{name}' cannot be loaded: {error}. Correct or uninstall it.") from None

    def _each(self, hook: str, **arguments: object) -> Iterator[tuple[str, Any]]:
        """Each plugin's name with its implementation of a hook, the last registered first."""
        for impl in reversed(getattr(self._manager.hook, hook).get_hookimpls()):
            yield (
                impl.plugin_name,
                lambda impl=impl: impl.function(*(arguments[name] for name in impl.argnames)),
            )

    def _gathered(self, hook: str, **arguments: object) -> list[tuple[str, Any]]:
        items = [(name, item) for name, call in self._each(hook, **arguments) for item in guarded(name, call)]
        if broken := next((item for _, item in items if isinstance(item, Gap)), None):
            raise InputError(f"In {hook}, plugin {broken.cause}. Correct or uninstall it.")
        return items

    def check_settings(self, settings: Settings) -> None:
        settings.check_tables([kind for _, kind in self._gathered("jointcheck_settings")])

    @property
    def codes(self) -> dict[str, DesignCode]:
        return dict(sorted((code.name, code) for _, code in self._gathered("jointcheck_design_codes")))

    def code(self, name: str) -> DesignCode:
        codes = self.codes
        if name.lower() not in codes:
            raise InputError(f"'{name}' is not a design code. Use one of: {', '.join(codes)}.")
        return codes[name.lower()]

    def rules(self, code: DesignCode) -> list[tuple[str, Rule[Any]]]:
        """Each rule after the plugin that it comes from."""
        found = sorted(self._gathered("jointcheck_rules", code=code), key=lambda pair: pair[1].advisory)
        origins: dict[str, str] = {}
        for plugin, rule in found:
            if rule.id in origins:
                raise InputError(
                    f"Plugins '{origins[rule.id]}' and '{plugin}' both have a rule '{rule.id}'. Rename one."
                )
            origins[rule.id] = plugin
        return found

    @property
    def exporters(self) -> list[Exporter]:
        return [exporter for _, exporter in self._gathered("jointcheck_exporters")]

    def connections(self, joint: Joint, context: Context) -> Iterator[Connection | Gap]:
        for name, call in self._each("jointcheck_connections", joint=joint, context=context):
            yield from guarded(f"plugin {name}", call)

    def force_rows(self, path: Path, settings: Settings) -> list[ForceRow]:
        read_bytes(path)
        sources = [source for _, source in self._gathered("jointcheck_force_sources")]
        for source in sources:
            if source.reads(path, settings):
                return list(source.rows(path, settings))
        raise InputError(
            f"{path}: no header row of a known forces table was found. Start it with such as: "
            "member,end,combination,N [kN],Vz [kN],My [kNm]"
        )

    def reporter(self, path: Path) -> Reporter:
        reporters = {
            reporter.suffix: reporter for _, reporter in reversed(self._gathered("jointcheck_reporters"))
        }
        if path.suffix.lower() not in reporters:
            raise InputError(
                f"{path}: no reporter writes this kind of file. Use one of: {' '.join(sorted(reporters))}"
            )
        found: Reporter = reporters[path.suffix.lower()]
        return found

    def write(self, report: Report, paths: Sequence[Path]) -> None:
        for path, content in [(path, self.reporter(path).render(report)) for path in paths]:
            write_atomically(path, content)
