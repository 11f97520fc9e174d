"""Decoding a text file so that it can be written back byte for byte."""

import codecs
from pathlib import Path
from typing import NamedTuple

from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import note

# In order of preference: the library's own ranking takes UTF-8's "µg/m³" for cp1252.
ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1252", "latin_1"]
UNMARKED_UTF_16 = ["utf_16_le", "utf_16_be"]
# The library's measure of mess is made for prose. Units and accented labels among numbers score
# up to this, and UTF-16 that is taken a byte at a time scores more.
MOST_MESS = 3
_MARK = "\N{ZERO WIDTH NO-BREAK SPACE}"


class Decoded(NamedTuple):
    """`(byte_order_mark + text).encode(encoding)` gives the file's bytes again."""

    text: str
    encoding: str
    byte_order_mark: str


def decode(path: Path, encoding: str | None, content: bytes | None = None) -> Decoded:
    """The text of a file, or of its unpacked `content`."""
    content = path.read_bytes() if content is None else content
    encoding = encoding or _detected(content, path)
    try:
        # These codecs would drop the mark, and write one of their own.
        codec = codecs.lookup(encoding).name.removesuffix("-sig")
        if codec in ("utf-16", "utf-32"):
            codec += "-be" if content.startswith(_MARK.encode(f"{codec}-be")) else "-le"
        text = content.decode(codec)
    except LookupError:
        raise InputError(f"The encoding {encoding} is unknown: give one such as cp1252.") from None
    except UnicodeError as error:
        raise InputError(
            f"{path} is not {encoding} text ({error}): name its encoding with `encoding`."
        ) from None
    mark = _MARK if text.startswith(_MARK) else ""
    return Decoded(text.removeprefix(mark), codec, mark)


def _detected(content: bytes, path: Path) -> str:
    from charset_normalizer import from_bytes

    matches = from_bytes(content, cp_isolation=ENCODINGS + UNMARKED_UTF_16, threshold=MOST_MESS)
    fitting = [match.encoding for match in matches]
    require(
        fitting,
        f"{path} is not text: give it the extension of its format, such as .gz, .xlsx or .nc, "
        "or name its encoding with `encoding`.",
    )
    encoding = next((name for name in ENCODINGS if name in fitting), fitting[0])
    if not encoding.startswith("utf"):
        note(f"{path} is not UTF-8 and is read as {encoding}; `encoding` names another.")
    return encoding
