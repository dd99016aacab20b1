"""ifcopenshell's geometry kernel, in a process of its own, so that a crash or a hang costs one element.

That process runs this file as a script, so it imports nothing of the package.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

_SECONDS = 60


class Kernel:
    """Started on first use: most models need no kernel."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._process: subprocess.Popen[bytes] | None = None

    def mesh(self, item: int) -> tuple[list[float], list[int]]:
        """The vertices and triangles of a representation item, in the file's unit."""
        requests: list[object] = [item] if self._process else [self._text, item]
        pipe = subprocess.PIPE
        process = self._process = self._process or subprocess.Popen(
            [sys.executable, "-P", __file__], stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
        )
        assert process.stdin and process.stdout
        watchdog = threading.Timer(_SECONDS, process.kill)
        watchdog.start()
        try:
            for request in requests:
                pickle.dump(request, process.stdin)
            process.stdin.flush()
            answer: tuple[list[float], list[int]] | None = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.close()
            raise ValueError(f"the geometry kernel crashed or hung on #{item}") from None
        finally:
            watchdog.cancel()
        if answer is None:
            raise ValueError(f"the geometry kernel cannot mesh #{item}")
        return answer

    def close(self) -> None:
        if process := self._process:
            process.kill()
            with suppress(OSError):
                process.communicate()
        self._process = None


def _serve() -> None:
    import ifcopenshell
    import ifcopenshell.geom

    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever the kernel prints must not mix with the answers
    file, options = ifcopenshell.file.from_string(pickle.load(sys.stdin.buffer)), ifcopenshell.geom.settings()
    options.set("convert-back-units", True)
    options.set("mesher-angular-deflection", 0.3)
    while True:
        item = pickle.load(sys.stdin.buffer)
        try:
            mesh: Any = ifcopenshell.geom.create_shape(options, file.by_id(item))
            answer = list(mesh.verts), list(mesh.faces)
        except RuntimeError:
            answer = None
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    _serve()
