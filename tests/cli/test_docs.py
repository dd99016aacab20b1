"""What the docs show works."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import typer

from jointcheck import Settings
from jointcheck._cli import app
from jointcheck._run.host import Host
from joints import fin_plate, forces_file

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_its_settings_are_valid_and_its_links_lead_somewhere(page):
    text = page.read_text("utf-8")
    for block in re.findall(r"```toml\n(.*?)```", text, re.S):
        Host().check_settings(Settings(**tomllib.loads(block)))
    for name, anchor in re.findall(r"]\(([\w./-]*)#?([\w-]*)\)", text):
        target = page.parent / name if name else page
        assert target.exists() and (not anchor or anchor in anchors_of(target)), f"{name}#{anchor}"


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_command_that_is_shown_takes_its_options():
    commands = typer.main.get_command(app).commands
    text = "".join(page.read_text("utf-8") for page in PAGES)
    shown = re.findall(r"(?:^ *|`)jointcheck ([a-z-]+) ([^`\n]*--[^`\n]*)", text, re.M)
    assert len(shown) > 10
    for name, rest in shown:
        known = {flag for parameter in commands[name].params for flag in parameter.opts}
        assert set(re.findall(r"--[\w-]+", rest)) <= known, f"{name} {rest}"


def test_every_setting_is_documented():
    text = "".join(page.read_text("utf-8") for page in PAGES if page.name != "api.md")
    tables = (Settings().assume, Settings().methods, Settings().model, Settings().forces, Settings().plugins)
    assert [key for table in (Settings(), *tables) for key in type(table).model_fields if key not in text] == []


@pytest.mark.parametrize("name", ["guide.md", "papers.md"])
def test_its_python_runs(tmp_path, monkeypatch, name):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / name).read_text("utf-8"), re.S)
    exec(code, {})


@pytest.mark.skipif(os.name == "nt", reason="the workflow runs in bash")
@pytest.mark.parametrize(("thickness", "code"), [(10, 0), (5, 1)])
def test_the_workflows_steps_fail_only_on_a_regression(tmp_path, thickness, code):
    for side, t in (("old", 8), ("new", thickness)):
        fin_plate(thickness=t).write(tmp_path / side / "model.ifc")
        forces_file(tmp_path / side, {"B1": {"Vz": 216}})
        (tmp_path / side / "jointcheck.toml").write_text('[forces]\nfiles = ["forces.csv"]')
    steps = re.findall(r"run: \|\n((?: {10}.*\n)+)", (ROOT / "docs" / "github-workflow.yml").read_text("utf-8"))
    script = f'jointcheck() {{ "{sys.executable}" -m jointcheck "$@"; }}\n' + "".join(steps)
    names = {"MODEL": "model.ifc", "SETTINGS": "jointcheck.toml", "GITHUB_STEP_SUMMARY": "summary.md"}
    done = subprocess.run(["bash", "-ec", script], cwd=tmp_path, env=os.environ | names, capture_output=True)
    assert done.returncode == code and f"plate 8 → {thickness} mm" in (tmp_path / "summary.md").read_text(
        "utf-8"
    )
