"""The code in docs/plugins.md, and the package that `new-plugin` writes."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import api_reference
from joints import run

ROOT = Path(__file__).parents[2]


def passes_its_tests(folder):
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q"],
        cwd=folder,
        capture_output=True,
        text=True,
        encoding="utf-8",
        errors="replace",
    )
    assert done.returncode == 0, done.stdout


def test_the_guides_code_runs(tmp_path):
    guide = (ROOT / "docs" / "plugins.md").read_text("utf-8")
    blocks = re.findall(r"```python\n(# (\S+)\n.*?)```", guide, re.S)
    assert len(blocks) == guide.count("```python")
    for code, name in blocks:
        (tmp_path / name).write_text(code, encoding="utf-8")
    passes_its_tests(tmp_path)
    frame = ROOT / "samples" / "frame"
    done = run(
        "explain", f"{frame}.ifc", "J-bfd2", "--forces", f"{frame}.csv", "--plugin", tmp_path / "office.py"
    )
    assert "office_shear" in done.stdout


@pytest.mark.parametrize(("name", "package"), [("Our Rules", "our_rules"), ("json", "json_plugin")])
def test_a_new_plugin_passes_its_tests_and_is_never_overwritten(tmp_path, name, package):
    assert run("new-plugin", tmp_path / name).returncode == 0
    assert (tmp_path / name / "src" / package / "py.typed").exists()
    passes_its_tests(tmp_path / name)
    assert run("new-plugin", tmp_path / name).returncode == 2


def test_the_api_reference_is_current():
    assert (ROOT / "docs" / "api.md").read_text("utf-8") == api_reference.page()
