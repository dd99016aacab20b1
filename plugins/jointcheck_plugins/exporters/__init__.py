"""The dialects of IFC that steel detailing programs write."""

from jointcheck.plugin import Exporter, hookimpl

from .autodesk import AdvanceSteel, Revit
from .sds2 import Sds2Translator
from .tekla import Tekla


@hookimpl
def jointcheck_exporters() -> list[Exporter]:
    return [Tekla(), Revit(), AdvanceSteel(), Sds2Translator()]
