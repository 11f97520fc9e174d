"""Headers below details or without a first name, rows that share a time, and bytes that stay."""

import numpy as np
import pandas as pd
import pytest

import mlkrim

DAYS = pd.date_range("2019-05-01", periods=40).strftime("%Y-%m-%d").tolist()
LEVELS = [f"{12 + np.sin(n / 4):.2f}" if n != 20 else "NA" for n in range(40)]


def filled(tmp_path, text, name="in.csv", **settings):
    (tmp_path / name).write_bytes(text.encode())
    result = mlkrim.impute(tmp_path / name, method="linear", check=False, **settings)
    result.write(tmp_path / f"out.{name}", flags=True)
    return result, (tmp_path / f"out.{name}").read_bytes().decode()


def differing(text, output):
    pairs = zip(text.splitlines(True), output.splitlines(True), strict=True)
    return [number for number, (old, new) in enumerate(pairs, 1) if old != new]


@pytest.mark.parametrize("times", [DAYS, range(1970, 2010)])
@pytest.mark.parametrize(
    "head",
    [
        "Title,Upper well,Lower well\nFactor:,1,1\nCode:,W/1,W/2\nWhen,up,down\n",
        "Title,Upper well,Lower well\nFactor,0.5,10\nWhen,up,down\n",
        "When,up,down\nGain:,1,2\n",
        "When,up,down\nlat,50.1,50.2\nunit,m,cm\n",
    ],
)
def test_details_with_numbers_are_neither_data_nor_names(tmp_path, head, times):
    text = head + "".join(f"{t},{x},{x}\n" for t, x in zip(times, LEVELS, strict=True))
    result, output = filled(tmp_path, text)
    assert [*result.errors.index] == ["up", "down"]
    assert differing(text, output) == [head.count("\n") + 21]


def test_a_mistyped_first_date_is_still_refused(tmp_path):
    rows = [f"{t},{x},{x}\n" for t, x in zip(["2019-o5-01", *DAYS[1:]], LEVELS, strict=True)]
    with pytest.raises(mlkrim.InputError, match="line 2"):
        filled(tmp_path, "date,up,down\n" + "".join(rows))


@pytest.mark.parametrize("numbers", [range(70, 110), np.random.default_rng(0).permutation(99)[:40]])
@pytest.mark.parametrize(
    ("head", "row"), [("date,up", "{},{},{}"), ("date,up,", "{},{},{},"), ('"up"', '"{0}",{2}')]
)
def test_row_names_need_not_start_at_one(tmp_path, numbers, head, row):
    text = "\n".join([head, *map(row.format, numbers, DAYS, LEVELS)])
    result, output = filled(tmp_path, text)
    assert [*result.errors.index] == ["up"] and differing(text, output) == [22]
    assert "1 sensor" in result.schema.description


def test_a_header_that_may_lack_its_last_name_is_refused(tmp_path):
    text = "year,up\n" + "".join(f"{1970 + n},{x},{x}\n" for n, x in enumerate(LEVELS))
    with pytest.raises(mlkrim.InputError, match="add the name"):
        filled(tmp_path, text)


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [("7.5", "", [7.5, 7.5]), ("", "7.5", [7.5, 7.5]), ("", "", [20, 20])],
)
def test_a_gap_in_a_twin_row_takes_its_times_value(tmp_path, first, second, expected):
    rows = [f"{day},{n},{n * n % 13}.5,{n % 7}.25" for n, day in enumerate(DAYS)]
    rows[20:21] = [f"{DAYS[20]},{first},3.5,1.25", f"{DAYS[20]},{second},3.5,"]
    result, _ = filled(tmp_path, "\n".join(["date,a,b,c", *rows]), kinds="number")
    assert result.values["a"][20:22].tolist() == expected
    assert result.flags["a"][20:22].tolist() == [not first, not second]
    assert result.values["c"][21] == 1.25


@pytest.mark.parametrize("end", ["  \n", "\t \r\n"])
@pytest.mark.parametrize("last_break", [True, False])
def test_spaces_at_the_ends_of_lines_stay(tmp_path, end, last_break):
    text = f"date  up{end}   \n" + "".join(
        f"{t}  {x}{end}" for t, x in zip(DAYS, LEVELS, strict=True)
    )
    text = text if last_break else text.rstrip("\r\n")
    _, output = filled(tmp_path, text, "in.dat", delimiter=" ")
    assert differing(text, output) == [23] and output.splitlines(True)[22].endswith(end)


def test_a_column_without_a_name_has_the_number_that_flags_take(tmp_path):
    text = "".join(f"{t},{x},{x}\n" for t, x in zip(DAYS, LEVELS, strict=True))
    result, _ = filled(tmp_path, text, bounds={3: (0, 1)}, totals="all")
    assert [*result.errors.index] == [*result.totals["sensor"]] == ["2", "3"]
    assert result.values.iloc[20, 2] == 1
