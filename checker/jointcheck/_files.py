"""Reading and writing users' files."""

import codecs
import os
from pathlib import Path

from ._errors import InputError


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path.") from None


def decode(path: Path, data: bytes, encoding: str | None, setting: str) -> tuple[str, str]:
    """The text and its codec. A byte-order mark stays in the text, so that it can be written back."""
    if data.startswith(codecs.BOM_UTF16_LE) or (data[1:2] == b"\0" and data[:1] != b"\0"):
        codec = "utf-16-le"
    elif data.startswith(codecs.BOM_UTF16_BE) or data[:1] == b"\0":
        codec = "utf-16-be"
    else:
        codec = "utf-8" if data.startswith(codecs.BOM_UTF8) else encoding or "utf-8"
    try:
        return data.decode(codec), codec
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        remedy = f', or name its encoding in the settings: {setting} = "cp949" (or cp1252, shift_jis, …)'
        raise InputError(
            f"{path}: line {line} is not {codec.upper()} text. Save the file as UTF-8{remedy if setting else ''}."
        ) from None


def read_text(path: Path, encoding: str | None = None, setting: str = "") -> str:
    """A text file in UTF-8, UTF-16 or the encoding that the named setting gave."""
    return decode(path, read_bytes(path), encoding, setting)[0].removeprefix("\ufeff")


def write_atomically(path: Path, content: bytes) -> None:
    """Replace a file whole or not at all."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}). Choose another place.") from None
