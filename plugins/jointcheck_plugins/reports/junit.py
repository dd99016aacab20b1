"""JUnit XML: a test case for each joint. An incomplete one is an error, so that CI never shows it as green."""

from xml.etree import ElementTree

from jointcheck.plugin import as_line
from jointcheck.report import Report

from .wording import findings

_TAGS = {"fail": "failure", "incomplete": "error", "pass": "system-out"}


def junit(report: Report) -> bytes:
    counts = {
        "tests": str(len(report.joints) or 1),
        "failures": str(report.summary.failed),
        "errors": str(report.summary.incomplete if report.joints else 1),
    }
    suites = ElementTree.Element("testsuites", counts, name="jointcheck")
    suite = ElementTree.SubElement(suites, "testsuite", counts, name=as_line(report.model.file))
    properties = ElementTree.SubElement(suite, "properties")
    for name, value in (("code", report.code), ("sha256", report.model.sha256)):
        ElementTree.SubElement(properties, "property", name=name, value=value)
    for joint in report.joints:
        case = ElementTree.SubElement(
            suite, "testcase", classname=as_line(joint.type), name=as_line(f"{joint.id} {joint.name}")
        )
        lines = findings(joint)
        if lines or joint.status != "pass":
            message = {} if joint.status == "pass" else {"type": joint.status, "message": "".join(lines[:1])}
            ElementTree.SubElement(case, _TAGS[joint.status], message).text = "\n".join(lines)
    if not report.joints:
        case = ElementTree.SubElement(suite, "testcase", classname="model", name="joints are found")
        ElementTree.SubElement(case, "error", type="incomplete", message=as_line(" ".join(report.warnings[:1])))
    ElementTree.indent(suites)
    text: bytes = ElementTree.tostring(suites, "utf-8", xml_declaration=True)
    return text
