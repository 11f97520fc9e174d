"""Tables as people save them give the clean file's readings, or a message that says where."""

import gzip

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support.tables import read_readings

from mlkrim.files import limits
from mlkrim.tables.writing.filled import write_filled
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import InputWarning

pytestmark = pytest.mark.filterwarnings("error")

nan = np.nan
HEADER = "time,007,Zürich,north\n"
ROWS = [
    "2024-01-13 00:00,1.5,1200.25,-3\n",
    "2024-01-13 01:00,,1300.5,4\n",
    "2024-01-13 02:00,2.5,,5\n",
    "2024-01-13 05:00,3.5,1400.75,6\n",
]
BODY = "".join(ROWS)
CLEAN = HEADER + BODY
VALUES = [[1.5, nan, 2.5, 3.5], [1200.25, 1300.5, nan, 1400.75], [-3, 4, 5, 6]]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_readings(path, **options)

    return read


def each_line(change):
    return "".join(change(line) + "\n" for line in CLEAN.splitlines())


def with_times(*stamps):
    return "time,a\n" + "".join(f"{stamp},{row}.5\n" for row, stamp in enumerate(stamps))


FORMS = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "windows": CLEAN.replace("\n", "\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": EUROPEAN,
    "thousands points": EUROPEAN.replace("1200", "1.200"),
    "thousands spaces": EUROPEAN.replace("1200", "1\xa0200"),
    "thousands commas": CLEAN.replace("1200.25", '"1,200.25"'),
    "declared separator": "sep=;\n" + EUROPEAN,
    "quoted": each_line(lambda line: '"' + line.replace(",", '","') + '"'),
    "padded": CLEAN.replace(",", ", "),
    "trailing separators": each_line(lambda line: line + ",,"),
    "title": "Air quality, 2024\nExported,2024-02-01\n2024-02-01\n\n" + CLEAN,
    "units": HEADER + ",°C,hPa,mm\n" + BODY,
    "groups": ",inside,inside,outside\n" + CLEAN,
    "positions below the names": HEADER + "lat,40.1,40.2,40.3\n" + BODY,
    "empty rows": HEADER + "\n" + ROWS[0] + ",,,\n  \n" + "".join(ROWS[1:]) + ",,,\n\n",
    "totals": CLEAN + "Total,7.5,3901.5,12\nSource: the city\n",
    "joined files": HEADER + ROWS[0] + HEADER + "".join(ROWS[1:]),
    "unsorted": HEADER + "".join(ROWS[row] for row in (2, 0, 3, 1)),
    "markers": CLEAN.replace(",,1300", ",N/A,1300").replace(",,", ",#DIV/0!,"),
    "typographic minus": CLEAN.replace(",-3", ",\N{MINUS SIGN}3"),
    "text column": each_line(lambda line: line + ',"a, ""b""\nc"'),
    "row numbers": "," + HEADER + "".join(f"{n},{row}" for n, row in enumerate(ROWS)),
    "r's header": CLEAN.removeprefix("time,"),
    "date and clock": "date," + CLEAN.replace(" ", ","),
    "date parts": CLEAN.replace("time", "year,month,day,hour")
    .replace("2024-01-13 ", "2024,1,13,")
    .replace(":00", ""),
    "compact dates": CLEAN.replace("2024-01-13 ", "20240113").replace(":", ""),
    **{
        date: CLEAN.replace("2024-01-13", date)
        for date in ("13/01/2024", "1/13/2024", "13.01.24", "2024/1/13", "13 Jan 2024", "13-JAN-24")
    },
    "no date": CLEAN.replace("2024-01-13 ", ""),
    "twelve hours": CLEAN.replace(" 00:", " 12:").replace(":00,", ":00 AM,"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_readings_and_is_written_back(read, tmp_path, form):
    readings = read(FORMS[form])
    assert readings.sensors == ["007", "Zürich", "north"]
    assert_array_equal(readings.values, VALUES)
    assert_array_equal(readings.times - readings.times[0], np.array([0, 1, 2, 5]) * 3600)

    write_filled(
        tmp_path / "same.csv", read(FORMS[form], ignore=["007", "Zürich"]), np.ones((1, 4))
    )
    assert (tmp_path / "same.csv").read_bytes() == (tmp_path / "table.csv").read_bytes()
    filled = np.nan_to_num(readings.values, nan=0.25)
    filled[1, 2] = 1350.25
    for name in ("filled.csv", "filled.xlsx"):
        write_filled(tmp_path / name, readings, filled)
        assert_array_equal(read_readings(tmp_path / name).values, filled)


def test_only_the_gaps_change_and_they_follow_the_dialect(read, tmp_path):
    text = 'Titel\r\nZeit;a;b\r\n13.01.2024;1,50;"NA"\r\n14.01.2024; ;+2e0\r\n'
    write_filled(tmp_path / "out.csv", read(text.encode("utf-16")), np.full((2, 2), 0.75))
    expected = text.replace("NA", "0,75").replace("; ;", "; 0,75;")
    assert (tmp_path / "out.csv").read_bytes() == expected.encode("utf-16")


@pytest.mark.parametrize(
    ("text", "sensors", "values"),
    [
        ("1.5,2\n,3\n2.5,4\n", ["1", "2"], [[1.5, nan, 2.5], [2, 3, 4]]),
        ("1.5e0 2\nnan  3\n", ["1", "2"], [[1.5, nan], [2, 3]]),
        ("5,6,7\n6,,8\n4,7,6\n", ["1", "2", "3"], [[5, 6, 4], [6, nan, 7], [7, 8, 6]]),
        ("0,1,2\n6,,8\n", ["0", "1", "2"], [[6], [nan], [8]]),
        ("717,402,95\n6.5,,8.5\n", ["717", "402", "95"], [[6.5], [nan], [8.5]]),
        ("time,101,102\n0,1,2\n5,,3\n", ["101", "102"], [[1, nan], [2, 3]]),
        (",101,102\n0,1.5,2\n1,,3\n", ["101", "102"], [[1.5, nan], [2, 3]]),
        ("a,b\n,\n1,2\n,\n\n3,4\n", ["a", "b"], [[nan, 1, nan, 3], [nan, 2, nan, 4]]),
        ("a,b\n-,-\n1,2\n", ["a", "b"], [[1], [2]]),
        ("a,b\n-,-\n1,2\n3,-\n", ["a", "b"], [[nan, 1, 3], [nan, 2, nan]]),
        ("a\n1\n\n3\n", ["a"], [[1, nan, 3]]),
        ("a\n1,5\n\n3,5\n", ["a"], [[1.5, nan, 3.5]]),
        ("Title\nyear,a\n2001,1\n2000,\n", ["a"], [[nan, 1]]),
        ("when,a\nfirst,1\nsecond,\n", ["a"], [[1, nan]]),
        ("2024-01-01,1\n2024-01-02,\n2024-01-03,2\n", ["2"], [[1, nan, 2]]),
        ("time,a,dead\n0,1,\n1,2,\n", ["a", "dead"], [[1, 2], [nan, nan]]),
        ("date;a\n2024-01-01;1,5\n2024-01-02;2,5\n", ["a"], [[1.5, 2.5]]),
        ("time\ta\tb\n0\t1.234\t21.5\n", ["a", "b"], [[1.234], [21.5]]),
    ],
)
def test_headers_and_time_columns_are_optional(read, text, sensors, values):
    readings = read(text)
    assert readings.sensors == sensors
    assert_array_equal(readings.values, values)


def test_a_transposed_table_is_read_and_written_turned(read, tmp_path):
    text = "A title\nid,2024-01-01,2024-01-02,2024-01-04\n007,1,,3\n008,4,5,6\n"
    with pytest.raises(InputError, match="`transpose=True`"):
        read(text)
    readings = read(text, transpose=True)
    assert readings.sensors == ["007", "008"]
    write_filled(tmp_path / "out.csv", readings, np.full((2, 3), 2.0))
    assert (tmp_path / "out.csv").read_text() == text.replace(",,", ",2,")


def test_a_long_table_keeps_its_rows_and_can_gain_the_absent_ones(read, tmp_path):
    text = "station,date,value,flag\n10,2024-01-02,4,ok\n09,2024-01-01,1,ok\n09,2024-01-02,,x\n"
    readings = read(text)
    assert readings.sensors == ["09", "10"]
    assert_array_equal(readings.values, [[1, nan], [nan, 4]])
    for add_rows, more in ((False, ""), (True, "10,2024-01-01,7,\n")):
        write_filled(tmp_path / "out.csv", readings, np.full((2, 2), 7.0), add_rows)
        assert (tmp_path / "out.csv").read_text() == text.replace(",,x", ",7,x") + more


AUTUMN = ["2024-10-27 01:00", "2024-10-27 02:00", "2024-10-27 02:00", "2024-10-27 03:00"]


@pytest.mark.parametrize(
    ("stamps", "options"),
    [
        (AUTUMN, {}),
        (AUTUMN, {"timezone": "Europe/Berlin"}),
        (AUTUMN[::-1], {"timezone": "Europe/Berlin"}),
        (map(str.__add__, AUTUMN, ["+02:00", "+02:00", "+01:00", "+01:00"]), {}),
        (map(str.__add__, AUTUMN, [" CEST", " CEST", " CET", " CET"]), {}),
        (map(str.__add__, AUTUMN, [" UTC+2", " UTC+2", " UTC+1", " UTC+1"]), {}),
        (["2024-03-30T00:00+01:00", "2024-03-31T00:00+01:00", "2024-04-01T00:00+02:00"], {}),
        (["2024-01-31", "2024-02-29", "2024-03-31"], {}),
        (["2024-01", "2024-02", "2024-03"], {}),
        (["Jan 2024", "Feb 2024", "Mar 2024"], {}),
        (["Dec-23", "Jan-24", "Feb-24"], {}),
        (["2023Q4", "2024Q1", "2024Q2"], {}),
        (["2024-01-01 23:00", "2024-01-01 24:00", "2024-01-02 01:00"], {}),
        (["23:00", "00:00", "01:00"], {}),
        (["01/02/2024", "02/02/2024", "03/02/2024"], {"date_order": "dmy"}),
        ([1700000000, 1700000060, 1700000120], {}),
    ],
)
def test_even_steps_stay_even(read, stamps, options):
    stamps = list(stamps)
    steps = np.diff(read(with_times(*stamps), **options).times)
    assert_array_equal(steps, [steps[0]] * (len(stamps) - 1))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("2.5", "broken"), "line 4, column 2: 'broken' is not a number.*`na="),
        ("a,b,c\n1.5,x,3.5\n1,2,3\n4,5,6\n", "line 2, column 2: 'x'"),
        ("a,b\n1,x\n1,2\n4,5\n", "line 2, column 2: 'x'"),
        ("a,b\n1,2\n4,5\n3,x\n", "line 4, column 2: 'x'"),
        ("a,b\n1,2\n4,5\n3,{x}\n5,6\n", "line 4, column 2"),
        (CLEAN.replace("2.5", "inf"), "line 4, column 2"),
        (CLEAN.replace("2.5", "1e999"), "line 4, column 2.*infinite"),
        (CLEAN.replace("2.5", '"2,5"'), "line 4, column 2.*decimal mark"),
        ("time;a\n0;1,234\n1;2,345\n", "line 2, column 2.*`decimal"),
        ("time;a\n0;987\n1;1.002\n", "line 3, column 2.*`decimal"),
        (CLEAN.replace("2.5", "2,5"), "line 4, column 5.*beyond"),
        (CLEAN.replace("02:00", "01:00"), "line 4, column 1.*repeats the time of line 3"),
        (with_times(*AUTUMN).replace("10-27", "10-16"), "line 4, column 1.*keep the one"),
        (with_times("01/01/2024", "02/01/2024", "03/01/2024"), "line 3, column 1.*`date_order"),
        (CLEAN.replace("01-13 02", "13-45 02"), "line 4, column 1.*not a valid time"),
        (CLEAN.replace("2024-01-13 02:00", ""), "line 4, column 1.*not a time"),
        (CLEAN.replace("2024-01-13 00:00", "soon"), "line 2, column 1.*not a time"),
        (CLEAN.replace("02:00", "02:00Z"), "line 2, column 1.*no time zone"),
        (HEADER, "no rows of numbers"),
        ("just words\n", "no numbers"),
        (with_times("2024-01-13T00:00+99:00"), "line 2, column 1.*not a valid time"),
        ("", "empty"),
        (gzip.compress(CLEAN.encode(), mtime=0), "not text"),
    ],
)
def test_a_doubtful_table_is_refused_with_the_place(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_sentinel_is_a_gap_whether_or_not_it_is_named(read):
    text = CLEAN.replace(",,1300", ",-9999.0,1300").replace(",,", ",offline,")
    with pytest.warns(InputWarning, match=r"`na=\[.-9999.\]`"):
        read(text, na=["Offline"], suspects="ignore")
    assert_array_equal(read(text, na=["-9999,offline"]).values, VALUES)


def test_zeros_are_suspect_only_when_they_stand_apart(read):
    with pytest.warns(InputWarning, match=r"`na=\[.0.\]`"):
        read("a\n1011\n0\n1013\n1009\n0\n1015\n1012\n")
    assert read("rain\n0\n0\n0.2\n5\n0\n1.4\n12\n0.6\n").values.min() == 0


def test_a_stray_time_is_warned_of(read):
    with pytest.warns(InputWarning, match="line 4, column 1.*far from"):
        read(with_times(2001, 2002, 20003, 2004, 2005, 2006))


def test_a_short_row_is_warned_of(read):
    with pytest.warns(InputWarning, match="line 5"):
        assert np.isnan(read(CLEAN.removesuffix(",6\n")).values[2, 3])


def test_a_table_over_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TABLE_CELLS", 10)
    with pytest.raises(InputError, match="over the limit"):
        read(CLEAN)


@pytest.mark.parametrize(
    ("encoding", "mark"),
    [("cp1252", ""), ("utf-8", ""), ("utf-16-le", ""), ("utf-16-be", "")]
    + [(f"utf-{form}", "\ufeff") for form in ("8", "16-le", "16-be", "32-le", "32-be")],
)
@pytest.mark.parametrize("name", ["PM2.5 (µg/m³)", "é", "Zürich °C"])
def test_names_are_read_and_bytes_come_back_in_any_encoding(read, tmp_path, encoding, mark, name):
    rows = "".join(f"{step},{'' if step == 2 else step / 4},{name}\n" for step in range(30))
    text = f"{mark}time,{name},remark\n{rows}"
    readings = read(text.encode(encoding))
    assert readings.sensors == [name]
    write_filled(tmp_path / "out.csv", readings, np.full((1, 30), 0.5))
    assert (tmp_path / "out.csv").read_bytes() == text.replace(",,", ",0.5,").encode(encoding)


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1251", "Температура"), ("shift_jis", "気温"), ("utf-8-sig", "°C")]
)
def test_another_script_keeps_its_bytes_and_is_read_once_named(read, tmp_path, encoding, name):
    content = f"time,{name}\n0,1.5\n1,\n2,3.5\n".encode(encoding)
    for given in (None, encoding):
        readings = read(content, encoding=given)
        write_filled(tmp_path / "out.csv", readings, np.full((1, 3), 2.5))
        assert (tmp_path / "out.csv").read_bytes() == content.replace(b",\n", b",2.5\n")
    assert readings.sensors == [name]


@pytest.mark.parametrize(("encoding", "message"), [("utf-8", "not utf-8"), ("x", "is unknown")])
def test_a_wrong_encoding_is_refused(read, encoding, message):
    with pytest.raises(InputError, match=message):
        read(CLEAN.encode("cp1252"), encoding=encoding)
