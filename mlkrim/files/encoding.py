"""Decoding a text file so that it can be written back byte for byte."""

import codecs
import re
from pathlib import Path

from mlkrim.utils.errors import InputError, require
from mlkrim.utils.notices import note

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_COMMON_PAGES = ["cp1251", "cp932", "gb18030", "cp949", "big5", "cp1253", "cp1255", "cp1256"]
SAMPLE_BYTES = 100_000


def decode(
    path: Path, encoding: str | None, content: bytes | None = None
) -> tuple[str, str, bytes]:
    """The text of a file or of its unpacked `content`, its encoding, and any byte-order mark."""
    content = path.read_bytes() if content is None else content
    mark = next((mark for mark in _MARKS if content.startswith(mark)), b"")
    chosen = _MARKS.get(mark) or encoding or _detect(content, path)
    try:
        text = content[len(mark) :].decode(chosen)
    except LookupError:
        raise InputError(f"The encoding {chosen} is unknown: give one such as cp1252.") from None
    except UnicodeError as error:
        raise InputError(
            f"{path} is not {chosen} text ({error}): name its encoding with `encoding`."
        ) from None
    return text, chosen, mark


def _detect(content: bytes, path: Path) -> str:
    sample = content[:SAMPLE_BYTES]
    for zeros, encoding in ((sample[1::2], "utf-16-le"), (sample[::2], "utf-16-be")):
        if zeros.count(0) > 0.3 * len(sample) > sample.count(0) - zeros.count(0):
            return encoding
    require(
        not re.search(rb"[\x00-\x08]", sample),
        f"{path} is not text: give it the extension of its format, such as .gz, .xlsx or .nc, "
        "or save it as CSV.",
    )
    if _decodes(content, "utf-8"):
        return "utf-8"
    loosely = content.decode("utf-8", "replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", loosely)) > 3 * loosely.count("\ufffd"):
        line = loosely.count("\n", 0, loosely.index("\ufffd")) + 1
        raise InputError(
            f"{path} is UTF-8 but for a stray byte in line {line}: retype that line, or name "
            "another encoding with `encoding`."
        )
    guess = None
    # Western text has its accents one or two at a time, and statistics misjudge so few.
    if re.search(rb"[\x80-\xff]{3}", sample):
        from charset_normalizer import from_bytes

        words = b" ".join(re.findall(rb"[^,;\t\r\n]*[\x80-\xff][^,;\t\r\n]*", sample[:5000]))
        best = from_bytes(words, cp_isolation=_COMMON_PAGES).best()
        guess = best.encoding if best else None
    encoding = next(e for e in (guess, "cp1252", "latin-1") if e and _decodes(content, e))
    note(f"{path} is not UTF-8 and is read as {encoding}; `encoding` names another.")
    return encoding


def _decodes(content: bytes, encoding: str) -> bool:
    try:
        content.decode(encoding)
    except UnicodeError:
        return False
    return True
