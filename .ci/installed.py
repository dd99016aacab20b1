"""Install jointcheck from a wheel and from a git URL, outside the checkout, and check a model with each."""

import json
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT], check=True)
    venv.create(folder / "env", with_pip=True)
    scripts = folder / "env" / "bin"
    for sample in ("frame.ifc", "frame.csv"):
        shutil.copy(ROOT / "samples" / sample, folder)
    for source in (next(folder.glob("*.whl")), f"git+{ROOT.as_uri()}"):
        subprocess.run([scripts / "pip", "uninstall", "-qy", "jointcheck"], capture_output=True)
        subprocess.run([scripts / "pip", "install", "-q", "-c", ROOT / "constraints.txt", source], check=True)
        command = [
            scripts / "jointcheck",
            "check",
            "frame.ifc",
            "--forces",
            "frame.csv",
            "--out",
            "report.json",
        ]
        assert subprocess.run(command, cwd=folder, capture_output=True).returncode == 1
        summary = json.loads((folder / "report.json").read_text("utf-8"))["summary"]
        assert all(summary.values()), summary
        (folder / "report.json").unlink()
        print(f"Installed from {'a wheel' if isinstance(source, Path) else 'git'}: {summary}")
