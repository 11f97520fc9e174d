"""How an entry point ends: bad input is one line and a non-zero exit, never a traceback."""

import sys
from collections.abc import Callable

from mlkrim.utils.errors import DivergedError, InputError

FAILED, INTERRUPTED = 2, 130


def exit_status(command: Callable[[], int], worded: Callable[[object], str] = str) -> int:
    try:
        return command()
    except (InputError, DivergedError) as error:
        cause = worded(error)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}." if error.filename else str(error)
    except MemoryError:
        cause = "The memory ran out: split the data, or free some memory."
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return INTERRUPTED
    print(f"error: {cause}", file=sys.stderr)
    return FAILED
