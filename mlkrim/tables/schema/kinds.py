"""What kind of reading a column holds, from its name, its unit and its values.

Flags and counters are told by how values repeat and in what order, so that a change of unit changes
nothing. An angle's values must fit a circle.
"""

import math
import re
from collections.abc import Sequence

import numpy as np

from mlkrim.tables.formats import names
from mlkrim.tables.formats.names import says
from mlkrim.tables.record.meaning import Meaning
from mlkrim.tables.schema.sample import Sample

# A column with a name such as "mode" is a flag if it has this many distinct values at most.
MOST_STATES = 16
# With no help from the name, a flag needs this many rows, and as many again for each further value.
ROWS_A_STATE = 10
MOST_UNNAMED_STATES = 8
# Codes such as 0, 17 and 204 use under this share of the steps that their closest pair suggests.
SPARSE_CODES = 1 / 3
# Many codes, such as the weather's, use under this share.
SCATTERED = 0.5
# A column of one value marks events if this share of it is blank.
EVENT_BLANKS = 0.25
# So does one with readings in under this share of its rows, unless there are enough to learn from.
RARE_SHARE, ENOUGH_READINGS = 0.02, 30
# A fraction in under this share of the rows, among zeros, may be the tips of a rain gauge.
SHOWERS = 0.25
# Rises without a fall that make a counter, with and without a name such as "total".
FEWEST_NAMED_RISES, FEWEST_RISES = 3, 20
# A fall to under this share of the last reading is a reset; a counter rises oftener than it resets.
RESET, RISES_A_RESET, RISES_A_GLITCH = 0.25, 4, 100
# With no help from the name, it must have started again this often.
FEWEST_RESETS = 2
# A jump over this share of the circle passes north. With no help from the name, some are needed.
WRAP, FEWEST_WRAPS = 5 / 6, 3
# Vanes read a little past a full turn.
OVERSHOOT = 1.01
# Readings on either side of north are within this many of their usual spacings, and degrees.
SEAM, NEAR_NORTH = 4, 10
# A vane that reports calm as 0 does so less often than this; direct sunlight is 0 oftener.
CALMS = 0.35

NAMED_FLAG = "named as a flag or code"
ONE_VALUE, TWO_VALUES, FEW_CODES = "one value or blank", "two values", "a few codes"
FEW_READINGS = "a few entries among blanks"
_DEG = re.compile("deg|degt|degrees?")


def find_meaning(sample: Sample, is_sensor: bool = False) -> Meaning:
    """The column's kind. What is known to be a sensor is never taken for a flag."""
    if not sample.readings.size:
        is_flag = not is_sensor and says(sample.name, names.FLAG)
        return Meaning("copy", NAMED_FLAG) if is_flag else Meaning(reason="no reading")
    if not is_sensor and (reason := _flag_by_name(sample)):
        return Meaning("copy", reason)
    if not is_sensor and (reason := _of_time_or_place(sample)):
        return Meaning("copy", reason)
    if meaning := _angle(sample) or _counter(sample):
        return meaning
    if not is_sensor and (reason := _flag_by_values(sample)):
        return Meaning("copy", reason)
    if not is_sensor and len(code_levels(sample)) > MOST_STATES:
        return Meaning("category", "codes that recur")
    return Meaning()


def code_levels(sample: Sample) -> tuple[float, ...]:
    """The values of whole numbers that recur, and are few, scattered or named as states."""
    readings = sample.readings
    if (
        sample.is_measured
        or len(readings) < ENOUGH_READINGS
        or (readings != readings.round()).any()
    ):
        return ()
    levels, counts = np.unique(sample.readings, return_counts=True)
    # The share of values that occur once is the chance that the next is new (Good and Turing).
    if np.count_nonzero(counts == 1) > RARE_SHARE * len(sample.readings):
        return ()
    are_states = len(levels) <= MOST_STATES or names.says_only(sample.name, names.STATE)
    return tuple(levels.tolist()) if are_states or _is_scattered(levels[counts > 2]) else ()


def _is_scattered(levels: Sequence[float] | np.ndarray) -> bool:
    """Whether values leave most of their scale unused, even in its middle, as counts do not."""
    middle = np.asarray(levels[len(levels) // 8 : len(levels) - len(levels) // 4])
    steps = np.diff(middle).astype(np.int64)
    return bool(steps.size and np.gcd.reduce(steps) < SCATTERED * steps.mean())


def counter_dropouts(sample: Sample) -> int:
    """How many zeros a counter has, if it always goes on after them from where it was."""
    zeros = int(np.count_nonzero(sample.readings == 0))
    if not 0 < zeros < len(sample.readings) or not (sample.changes < 0).any():
        return 0
    rest = Sample(sample.name, sample.unit, [run[run != 0] for run in sample.runs])
    return zeros if not (rest.changes < 0).any() and _counter(rest) else 0


def stated_meaning(kind: str, sample: Sample) -> Meaning:
    """The kind that the user gave."""
    if kind != "angle":
        return Meaning(kind, "as asked")
    return _as_angle(sample, "as asked") if sample.readings.size else Meaning(kind, "as asked", 360)


def _as_angle(sample: Sample, reason: str) -> Meaning:
    turn = _turn(sample)
    is_signed = sample.readings.min() < 0 and sample.readings.max() <= OVERSHOOT * turn / 2
    return Meaning("angle", reason, turn, bool(is_signed))


def is_unnamed_flag(meaning: Meaning) -> bool:
    return meaning.kind == "copy" and meaning.reason in (
        ONE_VALUE,
        TWO_VALUES,
        FEW_CODES,
        FEW_READINGS,
    )


def _of_time_or_place(sample: Sample) -> str:
    """A track with a few holes is filled. Where else someone went, no other day can tell."""
    if names.BOOKKEEPING.search(sample.name):
        return "a detail of the time"
    blanks = 1 - len(sample.readings) / sum(map(len, sample.series))
    is_patchy = says(sample.name, names.COORDINATE) and blanks > EVENT_BLANKS
    return "positions, with many gaps" if is_patchy else ""


def _flag_by_name(sample: Sample) -> str:
    name = names.without_unit(sample.name)
    if says(name, names.ID) and not (sample.is_measured or any(map(str.isdigit, name))):
        return "" if (sample.readings % 1).any() else NAMED_FLAG
    is_flag = says(name, names.FLAG) or names.FLAG.fullmatch(sample.unit.casefold())
    if not (is_flag or says(name, names.STATE)):
        return ""
    levels = np.unique(sample.readings)
    is_few = len(levels) <= np.clip(len(sample.readings) / 2, 1, MOST_STATES) or _is_yes_or_no(
        levels
    )
    if is_flag and not names.says_only(name, names.SYMBOL):
        # A daily flag may be the share of good readings. Other fractions are checked readings.
        is_share = says(name, names.QUALITY) and levels[0] >= 0 and levels[-1] == 1
        is_whole = not (levels % 1).any() and not sample.has_physical_unit
        return NAMED_FLAG if is_few or is_share or is_whole else ""
    # "temp_error" and "weather_rain" are quantities, unless they only ever say yes or no, or
    # give a verdict on one in whole numbers, as "temp_qual" does.
    is_verdict = says(name, names.VERDICT) and not (levels % 1).any()
    is_state = is_few and (not sample.is_measured or _is_yes_or_no(levels) or is_verdict)
    return "named as a state" if is_state and not sample.has_physical_unit else ""


def _is_yes_or_no(levels: np.ndarray) -> bool:
    return len(levels) == 2 and levels[0] == 0


def _flag_by_values(sample: Sample) -> str:
    rows, readings = sum(map(len, sample.series)), sample.readings
    if rows < ROWS_A_STATE:
        return ""
    if len(readings) < min(RARE_SHARE * rows, ENOUGH_READINGS) and not sample.is_measured:
        return FEW_READINGS
    if len(set(readings[: ROWS_A_STATE**2].tolist())) > MOST_UNNAMED_STATES:
        return ""
    levels, counts = np.unique(readings, return_counts=True)
    blanks = 1 - len(readings) / rows
    if sample.is_measured:
        # Even "snow" says only whether there was any, if it is 1 or blank, or often 1 or 0.
        if levels.tolist() == [1] and blanks >= EVENT_BLANKS:
            return ONE_VALUE
        says_whether = levels.tolist() == [0, 1] and counts.min() >= ROWS_A_STATE / 2
        is_bare = names.says_only(sample.name, names.WEATHER) and not sample.unit
        return TWO_VALUES if says_whether and is_bare else ""
    if len(levels) == 1:
        return ONE_VALUE if blanks >= EVENT_BLANKS or (blanks and levels[0] == 1) else ""
    if _is_yes_or_no(levels):
        is_shower = levels[1] % 1 and counts[1] < SHOWERS * len(readings)
        return "" if is_shower else TWO_VALUES
    recur = counts.min() > 2 and counts.sum() >= ROWS_A_STATE * len(levels)
    sparse = len(levels) < SPARSE_CODES * np.ptp(levels) / np.diff(levels).min()
    return FEW_CODES if len(levels) <= MOST_UNNAMED_STATES and recur and sparse else ""


def _turn(sample: Sample) -> float:
    """A full turn in the column's unit: degrees, tens of degrees or radians."""
    text, top = f"{sample.name} {sample.unit}", np.abs(sample.readings).max()
    is_whole = not (sample.readings % 1).any()
    if top <= OVERSHOOT * math.tau and not is_whole:
        spans_radians = np.ptp(sample.readings) > WRAP * math.tau and not says(text, _DEG)
        if says(text, names.RADIANS) or spans_radians:
            return math.tau
    in_tens = re.search(r"10'?s|tens", text, re.I) or (
        is_whole and top == 36 and _wraps(sample, 36)
    )
    return 36.0 if top <= 36 and in_tens else 360.0


def _wraps(sample: Sample, turn: float) -> int:
    return int(np.count_nonzero(np.abs(sample.changes) > WRAP * turn))


def _angle(sample: Sample) -> Meaning | None:
    low, high = sample.readings.min(), sample.readings.max()
    if high > OVERSHOOT * 360 or low < -OVERSHOOT * 180 or high - low > OVERSHOOT * 360:
        return None
    if sample.has_physical_unit or says(sample.name, names.SPREAD):
        return None
    is_hinted = says(sample.name, names.LIKE_DIRECTION) or bool(
        names.DEGREES.fullmatch(sample.unit)
    )
    if _names_direction(sample, is_hinted):
        is_coded = 0 <= low < high <= MOST_STATES and not (sample.readings % 1).any()
        if is_coded and len(sample.readings) >= 2 * MOST_STATES:
            return Meaning("copy", "a direction in numbered sectors")
        return _as_angle(sample, "named as a direction")
    if sample.is_measured:
        return None
    if is_hinted and high - low > WRAP * _turn(sample):
        return _as_angle(sample, "named as an angle, and goes round")
    meets_itself = 0 <= low <= NEAR_NORTH and 360 - NEAR_NORTH <= high <= 360
    if meets_itself and _passes_north(sample):
        return _as_angle(sample, "passes from 360 to 0")
    return None


def _names_direction(sample: Sample, is_hinted: bool) -> bool:
    is_short, is_wind = says(sample.name, names.SHORT_DIRECTION), says(sample.name, names.WIND)
    in_degrees = says(f"{sample.name} {sample.unit}", _DEG) or "°" in sample.unit
    if says(sample.name, names.DIRECTION) or (is_short and (is_wind or in_degrees)):
        return True
    if sample.is_measured:
        return False
    return (is_hinted and is_wind) or (is_short and bool(np.mean(sample.readings == 0) < CALMS))


def _passes_north(sample: Sample) -> bool:
    """An ordinary reading jumps across half of its range oftener than across all of it."""
    half_jumps = np.count_nonzero(np.abs(np.abs(sample.changes) / 360 - 0.5) < (1 - WRAP) / 2)
    if _wraps(sample, 360) < max(FEWEST_WRAPS, int(half_jumps)):
        return False
    levels = np.unique(sample.readings)
    seam = levels[0] + 360 - levels[-1]
    return bool(len(levels) > FEWEST_WRAPS and seam <= SEAM * max(np.median(np.diff(levels)), 1))


def _counter(sample: Sample) -> Meaning | None:
    rises, falls = np.count_nonzero(sample.changes > 0), sample.changes < 0
    if np.count_nonzero(falls) * RISES_A_RESET > rises or sample.readings.min() < 0:
        return None
    is_clock = says(sample.name, names.TIME, names.ELAPSED)
    if is_clock and rises >= FEWEST_NAMED_RISES and _starts_again(sample):
        return Meaning("counter", "a running clock")
    if says(f"{sample.name} {sample.unit}", names.RUNNING_TOTAL) and rises >= FEWEST_NAMED_RISES:
        before = np.concatenate([run[:-1] for run in sample.runs])[falls]
        glitches = np.count_nonzero(before + sample.changes[falls] > RESET * before)
        if glitches * RISES_A_GLITCH <= rises:
            return Meaning("counter", "a total that resets" if falls.any() else "never falls")
    if falls.any():
        return (
            Meaning("counter", "rises, and falls only to start again") if _resets(sample) else None
        )
    if says(sample.name, names.CONDITION) or names.TEMPERATURE.fullmatch(sample.unit):
        return None
    longest = max(np.count_nonzero(np.diff(run)) for run in sample.runs)
    return Meaning("counter", "never falls") if longest >= FEWEST_RISES else None


def _starts_again(sample: Sample) -> bool:
    """Whether every fall is to near zero. A travel time, or the time of sunset, falls by little."""
    before = np.concatenate([run[:-1] for run in sample.runs])
    return bool((before + sample.changes <= RESET * before)[sample.changes < 0].all())


def _resets(sample: Sample) -> bool:
    """Whether it keeps starting again from about zero, as a total of the day does."""
    before = np.concatenate([series[:-2] for series in sample.series])
    after = np.concatenate([series[1:-1] for series in sample.series])
    later = np.concatenate([series[2:] for series in sample.series])
    # Across a gap it may have been reset and have risen again, so only these falls are judged.
    falls = after < before
    rises = np.count_nonzero(sample.changes > 0)
    if rises < FEWEST_RISES or np.count_nonzero(sample.changes < 0) < FEWEST_RESETS:
        return False
    if len(np.unique(sample.readings)) <= MOST_STATES:  # such as the phases of a cycle
        return False
    glitches = np.count_nonzero(after[falls] > RESET * before[falls])
    # A reading that drops out comes straight back.
    returns = np.count_nonzero(later[falls] > (1 - RESET) * before[falls])
    are_resets = 2 * (glitches + returns) < np.count_nonzero(falls)
    return bool(are_resets and glitches * RISES_A_GLITCH <= rises)
