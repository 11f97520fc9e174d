"""Models that are fitted once, saved, and given new rows."""

import copy
import json
import pickle
import warnings
import zipfile

import numpy as np
import pandas as pd
import pytest

import mlkrim
from mlkrim import InputError, InputWarning
from runners.cli import main
from runners.datasets.synthetic import sensor_field

HOURS = pd.date_range("2024-01-01", periods=720, freq="h", name="time")
TRUTH = pd.DataFrame(sensor_field(6, 720).truth.T.round(3), HOURS, [*"abcdef"])
GIVEN = TRUTH.mask(np.random.default_rng(0).random(TRUTH.shape) < 0.1)
PAST, LATER = GIVEN[:480], GIVEN[480:]


def error(filled, given=LATER):
    return (filled - TRUTH).reindex_like(given).abs()[given.isna()].mean().mean()


@pytest.fixture(scope="module")
def fitted():
    return mlkrim.fit(PAST)


@pytest.fixture
def model(fitted):
    return copy.deepcopy(fitted)


@pytest.mark.parametrize("causal", [False, True])
def test_a_saved_model_fills_as_the_fitted_one(model, tmp_path, causal):
    model.save(tmp_path / "m")
    before, after = (each.fill(LATER, causal) for each in (model, mlkrim.load(tmp_path / "m")))
    pd.testing.assert_frame_equal(before.values, after.values, check_exact=True)
    assert error(after.values) < 0.9 * error(GIVEN.ffill() if causal else GIVEN.interpolate())
    assert after.errors["mae"].mean() == pytest.approx(error(after.values), rel=0.35)
    lower, upper = after.bounds
    covered = ((lower <= TRUTH[480:]) & (upper >= TRUTH[480:])).to_numpy()[LATER.isna()]
    assert 0.82 < covered.mean() < 0.97


@pytest.mark.parametrize("causal", [False, True])
def test_reordered_absent_and_new_columns(model, causal):
    whole = model.fill(LATER, causal).values
    pd.testing.assert_frame_equal(model.fill(LATER[[*"fedcba"]], causal).values[[*"abcdef"]], whole)
    recased = model.fill(LATER.rename(columns=str.upper), causal).values
    np.testing.assert_array_equal(recased, whole)
    fewer = LATER[[*"abde"]]
    assert error(model.fill(fewer, causal).values, fewer) < 2 * error(whole)
    with pytest.warns(InputWarning, match="does not know g"):
        more = model.fill(LATER.assign(g=2 * LATER["a"]), causal).values
    pd.testing.assert_frame_equal(more[[*"abcdef"]], whole)
    assert more["g"][1:].notna().all()
    with pytest.raises(InputError, match="none of the model's series"):
        model.fill(LATER.add_prefix("x"), causal)


@pytest.mark.parametrize("causal", [False, True])
def test_a_batch_with_no_reading_is_filled_from_the_record(model, causal):
    blank = LATER[:2] * np.nan
    assert error(model.fill(blank, causal).values, blank) < 0.7 * TRUTH.std().mean()


@pytest.mark.parametrize("fitted_first", [False, True])
def test_no_causal_fill_depends_on_a_later_row(model, fitted_first):
    table = (LATER if fitted_first else GIVEN[:260]).assign(meter=lambda t: np.arange(len(t)) * 2.0)
    table.iloc[[100, 149], -1] = np.nan
    changed = table.copy()
    changed.iloc[150:, :6] = 50 - 3 * changed.iloc[150:, :6].to_numpy()[::-1]
    changed.iloc[150:, -1] += 100

    def filled(rows):
        with warnings.catch_warnings(action="ignore"):
            found = model.fill(rows, True) if fitted_first else mlkrim.impute(rows, causal=True)
        return np.array([found.values[:150], *(side[:150] for side in found.bounds)])

    np.testing.assert_array_equal(filled(table), filled(changed))
    np.testing.assert_allclose(filled(table), filled(table[:150]), rtol=1e-6)


def test_updates_are_the_same_by_row_by_batch_and_across_a_save(model, tmp_path):
    expected = model.fill(LATER[:60], causal=True).values
    rows = [model.update(LATER.iloc[row]).values for row in range(20)]
    model.save(tmp_path / "m")
    size, model = (tmp_path / "m").stat().st_size, mlkrim.load(tmp_path / "m")
    found = pd.concat([pd.DataFrame(rows), model.update(LATER[20:60]).values])
    np.testing.assert_allclose(found, expected, rtol=1e-6)
    model.save(tmp_path / "m")
    assert (tmp_path / "m").stat().st_size == pytest.approx(size, abs=100)


def test_the_last_update_may_be_repeated_and_no_earlier_one(model):
    model.update(LATER[:24])
    first, again = (model.update(LATER[24:48]).values for _ in range(2))
    pd.testing.assert_frame_equal(first, again, check_exact=True)
    with pytest.raises(InputError, match="already seen"):
        model.update(LATER[:24])


@pytest.mark.parametrize(
    "batch",
    [LATER[46:72], LATER[:24], LATER[24:48][["d"]], LATER[24:36]],
    ids=["overlap", "late day", "late sensor", "half of it"],
)
def test_an_update_that_would_erase_remembered_rows_is_refused(model, tmp_path, batch):
    model.update(LATER[24:48])
    model.save(tmp_path / "before")
    with pytest.raises(InputError, match=r"would erase \d+ readings"):
        model.update(batch)
    model.save(tmp_path / "after")
    with zipfile.ZipFile(tmp_path / "before") as old, zipfile.ZipFile(tmp_path / "after") as new:
        assert [*map(old.read, old.namelist())] == [*map(new.read, new.namelist())]


def test_repeats_of_an_update_push_out_no_older_row(model):
    model.update(LATER[:24])
    asked = LATER[:24].shift(freq="30min") * np.nan
    model.update(LATER[24:])
    expected = model.fill(asked).values
    for _ in range(10):
        model.update(LATER[24:])
    pd.testing.assert_frame_equal(model.fill(asked).values, expected)


def test_rows_without_times_follow_the_record():
    model = mlkrim.fit(PAST.to_numpy())
    rows = np.array([model.update(row).values for row in LATER.to_numpy()])
    assert error(pd.DataFrame(rows, LATER.index, LATER.columns)) < 0.7 * error(GIVEN.ffill())


def test_bounds_widen_while_the_whole_network_is_out(model):
    lower, upper = model.fill(LATER[:8] * np.nan, causal=True).bounds
    widths = (upper - lower).mean(axis=1)
    assert widths.iloc[-1] > 1.3 * widths.iloc[0]


@pytest.mark.parametrize("causal", [False, True])
def test_it_warns_when_readings_no_longer_fit(model, causal):
    with warnings.catch_warnings(action="error", category=InputWarning):
        model.fill(LATER, causal)
    with pytest.warns(InputWarning, match="of c(,| ).*no longer fit"):
        model.fill(LATER.assign(c=LATER["c"] * 1.8 + 32), causal, suspects="ignore")


def test_a_live_spike_is_kept_out(model):
    rows = LATER[:30].copy()
    rows.iloc[20, 0], rows.iloc[21, 0] = 1000, np.nan
    with pytest.warns(InputWarning, match=r"a \(spike\)"):
        filled = model.update(rows, suspects="refill")
    assert filled.flags.iloc[20, 0] == 3
    assert (filled.values - TRUTH)["a"].abs().max() < 2 * TRUTH["a"].std()


def test_damaged_newer_and_foreign_files_are_refused(model, tmp_path):
    model.save(good := tmp_path / "good")
    content, bad = good.read_bytes(), tmp_path / "bad"
    middle = len(content) // 2
    flipped = (
        content[:middle] + bytes(b ^ 255 for b in content[middle:][:200]) + content[middle + 200 :]
    )
    for damaged in (content[:middle], flipped, b"", pickle.dumps(model._settings)):
        bad.write_bytes(damaged)
        with pytest.raises(InputError, match="damaged"):
            mlkrim.load(bad)
    with zipfile.ZipFile(good) as file:
        index = json.loads(file.read("model.json"))
    for change, cause in (
        ({"format": 2}, "upgrade mlkrim"),
        ({"content": {"learned": {"kind": "os.system", "fields": {}}}}, "no saved model"),
    ):
        with zipfile.ZipFile(bad, "w") as file:
            file.writestr("model.json", json.dumps(index | change))
        with pytest.raises(InputError, match=cause):
            mlkrim.load(bad)


@pytest.mark.parametrize("layout", ["wide", "long"])
def test_daily_files_are_read_as_the_first_was(tmp_path, monkeypatch, capsys, layout):
    monkeypatch.chdir(tmp_path)

    def write(rows, name):
        table = rows.assign(wind_dir=(rows["a"] * 20) % 360).reset_index()
        if layout == "long":
            table = table.melt("time", var_name="parameter")
        table.to_csv(
            name, sep=";", decimal=",", index=False, date_format="%d/%m/%Y %H:%M", na_rep="-77"
        )

    write(PAST, "past.csv")
    assert main(["fit", "past.csv", "--na=-77", "-o", "m"]) == 0
    # Alone, 01/02/2024 could be either month, and a row or a blank day shows no kinds.
    days = [GIVEN[:1], GIVEN[1:24] * np.nan, GIVEN[24:48]]
    for day in days:
        write(day.shift(31, "D"), "day.csv")
        assert main(["impute", "day.csv", "--model", "m", "--update", "--totals", "1d"]) == 0
        filled = pd.read_csv("day.filled.csv", sep=";", decimal=",")
        assert (filled.select_dtypes("number") > -77).all().all()
        assert len(filled) == len(day) * (7 if layout == "long" else 1)
        assert pd.read_csv("day.filled.totals.csv")["start"][0].startswith("2024-02-0")
    assert main(["impute", "day.csv", "--model", "m", "--interval", "0.5"]) == 2
    assert "fit it again" in capsys.readouterr().err


@pytest.mark.parametrize("columns", [["value"], ["raw", "checked"]])
def test_a_long_tables_parameters_keep_their_kinds_in_later_batches(columns):
    rng = np.random.default_rng(0)
    minutes = pd.date_range("2024-01-01", periods=1200, freq="10min", name="time")
    wide = pd.DataFrame(
        {
            "temp": 10 + np.sin(np.arange(1200) / 20),
            "rain": rng.gamma(0.3, 1, 1200).round(1),
            "qc": np.where(rng.random(1200) < 0.2, np.nan, rng.integers(0, 3, 1200)),
        },
        minutes,
    )
    long = wide.melt(var_name="parameter", value_name="reading", ignore_index=False)
    long = long.assign(**dict.fromkeys(columns, long.pop("reading"))).reset_index()
    later = long[long["time"] >= minutes[960]]
    name = "rain" if len(columns) == 1 else "raw / rain"
    for step in (None, "1h"):
        model = mlkrim.fit(long.drop(later.index), step=step, kinds={name: "amount"})
        filled = model.fill(later).values.groupby("parameter")[columns[0]]
        assert filled.sum()["rain"] == pytest.approx(wide["rain"][960:].sum())
        assert step or filled.count()["qc"] == wide["qc"][960:].count()


def test_times_that_a_model_took_for_numbers_stay_numbers():
    table = pd.DataFrame({"date": 240_001 + np.arange(128), "a": np.sin(np.arange(128) / 5)})
    model = mlkrim.fit(table[:100])
    # Alone, 240101 to 240128 would be the days of a January.
    filled = model.update(table[100:].assign(a=lambda rows: rows["a"].mask(rows.index == 110)))
    assert filled.values["a"][110] == pytest.approx(table["a"][110], abs=0.2)
