"""The schema as a file: written, corrected and obeyed."""

import json
import re

import numpy as np
import pandas as pd
import pytest
import xarray as xr
import yaml

import mlkrim
from mlkrim import InputError, InputWarning
from runners.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")
STEPS = 96
HOURS = pd.date_range("2024-03-01", periods=STEPS, freq="h", name="time")
REPEATS = "time,a\n2024-01-01,1.5\n2024-01-02,2\n2024-01-02,3\n2024-01-03,\n2024-01-04,4\n"


def wide(seed=0):
    rng = np.random.default_rng(seed)
    wave = np.sin(np.arange(STEPS) / 4)
    table = pd.DataFrame(
        {
            "temp": (10 + 5 * wave + rng.normal(0, 0.3, STEPS)).round(2),
            "rh": (80 + 20 * wave).round(1),
            "wind_dir": (30 * wave % 360).round(),
            "rain": (rng.exponential(1, STEPS) * (rng.random(STEPS) < 0.3)).round(1),
            "total_kwh": rng.random(STEPS).cumsum().round(2),
            "notch": rng.integers(1, 6, STEPS),
            "qc": rng.integers(0, 2, STEPS),
        },
        HOURS,
    )
    table = table.mask(rng.random(table.shape) < 0.1)
    table.loc[HOURS[[20, 50]], "temp"] = -9999
    table.loc[HOURS[[30, 60]], "rh"] = 999
    return table.assign(remark=rng.choice(["ok", "door open", "visit"], STEPS))


def by_site(columns):
    sites = {site: wide(seed)[columns] for seed, site in enumerate(["A", "007", "no"])}
    return pd.concat(sites, names=["station"]).reset_index()


def by_parameter():
    table = by_site(["temp", "wind_dir", "rain", "qc"])
    return table.melt(["station", "time"], var_name="parameter")


def dataset():
    table = by_site(["temp", "wind_dir", "rh", "qc"])
    return table.set_index(["time", "station"]).to_xarray()


def odd_names():
    names = ["no", "1e3", "007", "a: b", "two\nlines", "# x", "null", "[é]", "same", "same", ""]
    values = np.column_stack([wide(seed)["temp"] for seed in range(len(names))])
    return pd.DataFrame(values, HOURS, names)


def calendar():
    parts = {"year": HOURS.year, "doy": HOURS.day_of_year, "hour": HOURS.hour}
    return wide()[["temp", "rh"]].assign(**parts)


def write(path, table, **options):
    table.to_csv(path, **{"index": table.index.name is not None} | options)


TABLES = {
    "wide.csv": lambda path: write(path, wide()),
    "german.csv": lambda path: write(
        path, wide(), sep=";", decimal=",", date_format="%d.%m.%Y %H:%M"
    ),
    "long.csv": lambda path: write(path, by_site(["temp", "rh"])),
    "parameters.csv": lambda path: write(path, by_parameter()),
    "headerless.csv": lambda path: write(path, wide()[["temp", "rh", "rain"]], header=False),
    "names.csv": lambda path: write(path, odd_names()),
    "calendar.csv": lambda path: write(path, calendar(), index=False),
    "book.xlsx": lambda path: wide().to_excel(path),
    "wide.parquet": lambda path: wide().to_parquet(path),
    "matrix.npy": lambda path: np.save(path, wide()[["temp", "rh"]].to_numpy()),
    "stations.nc": lambda path: dataset().to_netcdf(path),
}


@pytest.fixture
def schema(tmp_path):
    def written(text):
        (path := tmp_path / "schema.yaml").write_text(text, encoding="utf-8")
        return path

    return written


def fill(data, schema=None, **settings):
    return mlkrim.impute(data, schema=schema, **{"method": "linear", "check": False} | settings)


def inferred(data, **settings):
    return mlkrim.impute(data, dry_run=True, **settings).schema.as_yaml()


@pytest.mark.parametrize("name", TABLES)
def test_an_untouched_schema_changes_nothing(name, tmp_path):
    path, schema = tmp_path / name, tmp_path / "schema.yaml"
    TABLES[name](path)
    assert main(["schema", str(path), "-o", str(schema)]) == 0
    guessed, stated = fill(path), fill(path, schema)
    assert guessed.errors["filled"].sum() > 0
    assert stated.flags.equals(guessed.flags)
    assert stated.values.equals(guessed.values)
    assert fill(path, guessed.schema).values.equals(guessed.values)
    assert yaml.safe_load(stated.schema.as_yaml()) == yaml.safe_load(schema.read_text("utf-8"))


def test_names_stay_text_for_any_reader():
    columns = yaml.safe_load(inferred(odd_names()))["columns"]
    assert [*columns] == [*odd_names().columns[:9], "column 11", "column 12"]


def test_a_files_schema_serves_a_frame(tmp_path):
    TABLES["german.csv"](tmp_path / "german.csv")
    first = fill(tmp_path / "german.csv", kinds={"notch": "category"})
    table = wide().rename_axis(None).drop(columns="rain")
    assert fill(table, first.schema).values.equals(fill(table, kinds={"notch": "category"}).values)


def test_like_columns_are_short_and_can_be_set_apart(schema):
    values = np.random.default_rng(0).normal(size=(30, 2000))
    values[5, ::3] = -9999
    table = pd.DataFrame(values, HOURS[:30]).add_prefix("temp")
    table = table.join(pd.DataFrame("ok", table.index, [f"note{n}" for n in range(40)]))
    text = inferred(table)
    assert len(text.splitlines()) < 25
    text = text.replace("# orders", "  temp7: {kind: held}\n#")
    found = mlkrim.impute(table, schema=schema(text), dry_run=True).schema
    assert [found[name].kind for name in ("temp6", "temp7", "note39")] == ["number", "held", ""]


def test_what_is_deleted_is_not_guessed_back(schema):
    stated = yaml.safe_load(inferred(wide()))
    assert stated["columns"]["rh"]["limits"] == [0, 100] and stated["columns"]["notch"]["codes"]
    assert stated["columns"]["temp"]["markers"] == [-9999]
    stated["columns"] |= {name: {} for name in ("temp", "rh", "wind_dir", "notch", "qc")}
    del stated["columns"]["total_kwh"]
    with pytest.warns(InputWarning, match="schema lacks them: total_kwh") as warned:
        filled = fill(wide(), schema(yaml.safe_dump(stated)))
    assert not any("far from" in str(warning.message) for warning in warned)
    assert (filled.values["temp"] == -9999).sum() == 2
    assert filled.values["total_kwh"].equals(wide()["total_kwh"])
    again = yaml.safe_load(filled.schema.as_yaml())["columns"]
    assert all(again[name] == {"kind": "number"} for name in ("rh", "wind_dir", "notch", "qc"))


def test_a_short_schema_leaves_the_rest_to_guesses_and_flags_override_it(schema):
    path = schema("columns:\n  temp: {limits: [9, 11], markers: [-9999]}\n  rain: {role: copied}")
    filled = fill(wide(), path)
    assert filled.values["temp"][filled.flags["temp"] == 1].between(9, 11).all()
    assert (filled.values["temp"] > 0).all() and filled.values["rain"].isna().any()
    assert filled.schema["wind_dir"].kind == "angle"
    filled = fill(wide(), path, bounds={"temp": (20, 20)}, kinds={"rain": "number"})
    assert set(filled.values["temp"][filled.flags["temp"] == 1]) == {20}
    assert filled.values["rain"].notna().all()
    assert json.loads(json.dumps(filled.schema.as_dict(), allow_nan=False))["markers"]


def test_questions_of_blanks_and_sums_stay_open_until_answered(schema):
    table = wide()[["temp", "rain"]].rename(columns={"temp": "x"}).replace(0, np.nan)
    text = inferred(table)
    assert fill(table, schema(text)).values["rain"].equals(table["rain"])
    with pytest.raises(InputError, match="amount"):
        fill(table, schema(text), step="1d")
    text = text.replace("blank: ask", "blank: 0, service: [2024-03-02, null]")
    path = schema(text.replace("probably ", ""))
    rain = fill(table, path).values["rain"]
    assert rain[:24].equals(table["rain"][:24]) and rain[24:].equals(table["rain"][24:].fillna(0))
    assert fill(table, path, step="1d").values["rain"][1:].sum() == pytest.approx(rain[24:].sum())


def test_a_dataset_obeys(schema):
    path = schema(
        "columns:\n  temp: {markers: [-9999], limits: [9, 11]}\n  rh: {role: copied}\n"
        "  A: {service: [2024-03-02, null]}"
    )
    given = dataset()
    filled = fill(given, path)
    fills = filled.values["temp"].where(filled.flags["temp"] == 1)
    assert fills.count() > 10 and fills.min() >= 9 and fills.max() <= 11
    assert fills.sel(station="A")[:24].count() == 0 < fills.sel(station="no")[:24].count()
    xr.testing.assert_equal(filled.values["rh"], given["rh"])
    assert fill(given, filled.schema).values.equals(filled.values)


def test_a_column_that_the_table_lacks_may_be_skipped(schema):
    text = inferred(wide())
    with pytest.raises(InputError, match=r"no 'rain'.*absent_columns: skip"):
        fill(wide().drop(columns="rain"), schema(text))
    filled = fill(wide().drop(columns="rain"), schema(text + "absent_columns: skip"))
    assert filled.values["rh"].notna().all()


@pytest.mark.parametrize(
    ("table", "question", "answer"),
    [
        ("d,a\n01/02/2024,1.5\n03/07/2024,\n04/11/2024,3\n", "date_order: ask", "date_order: dmy"),
        ("t;a\n1;1,500\n2;\n3;3,500\n", "decimal: ask", 'decimal: ","'),
        ("t,a\n1,1.5\n2,ERR\n3,3\n4,5\n5,2\n", "a: {", "a: {markers: [ERR], "),
        ("t,a_qc\n1,1\n2,\n3,1\n4,0\n", "kind: copy", "kind: category"),
        (REPEATS, "time: ask", "time: none"),
        ("time,a\n1,1.5\n1,2\n2,\n2,3\n3,4\n", "time: ask", "time: none"),
    ],
)
def test_a_question_is_answered_in_the_file(table, question, answer, tmp_path, schema, capsys):
    (path := tmp_path / "table.csv").write_text(table)
    assert main(["schema", str(path)]) == 0
    text = capsys.readouterr().out
    for unanswered in (None, schema(text)):
        with pytest.raises(InputError):
            fill(path, unanswered)
    assert fill(path, schema(text.replace(question, answer))).errors["filled"].sum() == 1


@pytest.mark.parametrize(
    ("text", "line", "cure"),
    [
        ("columns:\n  temp: {kind: number\n  rh: {}", 2, "brackets"),
        ("columns:\n\ttemp: {}", 2, "indent"),
        ("format: 2\nnew: 1", 1, "upgrade"),
        ("format: 1\ncolums: {}", 2, "write columns"),
        ("columns:\n  temp: {limit: [0, 1]}", 2, "write limits"),
        ("columns:\n  temp:\n    kind: amout", 3, "write amount"),
        ("columns:\n  rh: {}\n  tmep: {}", 3, "'temp'"),
        ("columns:\n  temp: {}\n  temp: {}", 3, "also on line 2"),
        ("columns:\n  temp: {limits: [5, 1]}", 2, "lower one first"),
        ("columns:\n  temp: {limits: [0, .nan]}", 2, "no number"),
        ("columns:\n  temp: {service: [2024-02-30, null]}", 2, "no date"),
        ("columns:\n  temp: {service: [2024-02-03, 2024-01-01]}", 2, "earlier time first"),
        ("columns:\n  temp: {service: [3, 9]}", 2, "has dates"),
        ("columns:\n  temp: amount", 2, "{kind: ...}"),
        ("table:\n  time: [tiem]", 2, "write 'time'"),
        ("table:\n  timezone: Mars", 2, "Europe/Berlin"),
        ("orders:\n  - [temp, rh]\n  - [rh, rain, temp]", 3, "circle"),
        ("orders:\n  - [temp, wind_dir]", 2, "no order"),
        ("orders:\n  - [temp, hr]", 2, "no 'hr'"),
        ("columns:\n  temp: !!python/name:os.getcwd", 2, "tags"),
        ("a: &a [1]\nb: *a", 2, "aliases"),
        ("a: " + "[" * 99, 1, "nesting"),
        ("# nothing", 1, "mlkrim schema"),
    ],
)
def test_a_mistake_is_refused_with_its_line(text, line, cure, schema):
    with pytest.raises(InputError, match=f"schema.yaml, line {line}: .*{re.escape(cure)}") as error:
        fill(wide().reset_index(), schema(text))
    assert "\n" not in str(error.value)


def test_a_huge_file_is_not_parsed(schema):
    with pytest.raises(InputError, match="over 2 MB"):
        fill(wide(), schema("#" * 2_000_001))


def test_corrections_are_not_overwritten(tmp_path, schema):
    TABLES["wide.csv"](tmp_path / "wide.csv")
    command = ["schema", str(tmp_path / "wide.csv"), "-o", str(path := schema("format: 1"))]
    assert main(command) == 2 and path.read_text() == "format: 1"
    assert main([*command, "--overwrite"]) == 0
