"""Install jointcheck outside the checkout, from a wheel and from a git URL, and use it as a newcomer would."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def run(folder, tool, *arguments, expect=0):
    command = [folder / "env" / "bin" / tool, *arguments]
    environment = os.environ | {"PIP_CONSTRAINT": str(ROOT / "constraints.txt")}
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, env=environment)
    assert done.returncode == expect, done.stdout + done.stderr
    return done.stdout


def check_the_sample(folder):
    outputs = [f"--out=report.{suffix}" for suffix in ("json", "html", "xlsx", "ifc")]
    run(folder, "jointcheck", "check", "frame.ifc", "--forces", "frame.csv", *outputs, expect=1)
    report = json.loads((folder / "report.json").read_text("utf-8"))
    (folder / "report.json").unlink()
    assert all(report["summary"].values()), report["summary"]
    return report


def main(folder):
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT], check=True)
    venv.create(folder / "env", with_pip=True)
    for sample in ("frame.ifc", "frame.csv"):
        shutil.copy(ROOT / "samples" / sample, folder)
    for name, source in (("git", f"git+{ROOT.as_uri()}"), ("a wheel", next(folder.glob("*.whl")))):
        run(folder, "pip", "uninstall", "-y", "jointcheck")
        run(folder, "pip", "install", source)
        print(f"Installed from {name}: {check_the_sample(folder)['summary']}")
    assert len(list(folder.glob("env/lib/*/site-packages/jointcheck*/py.typed"))) == 3

    run(folder, "jointcheck", "new-plugin", "our-rules")
    shutil.copytree(ROOT / "samples" / "plugin", folder / "pins")
    for plugin in ("our-rules", "pins"):
        run(folder, "pip", "install", f"./{plugin}[test]")
        print(f"Plugin {plugin}: {run(folder, 'pytest', '-q', plugin).splitlines()[-1]}")
    report = check_the_sample(folder)
    assert {"our_rules", "pins"} <= set(report["plugins"])
    assert "our_rules_plate_shear" in {check["rule"] for joint in report["joints"] for check in joint["checks"]}


with tempfile.TemporaryDirectory() as temporary:
    main(Path(temporary))
