"""Each column gets its role and kind, and an ordinary reading is never taken for anything else."""

import numpy as np
import pandas as pd
import pytest
from support.tables import read_readings

import mlkrim
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import InputWarning
from runners.cli.spelling import as_flags

pytestmark = pytest.mark.filterwarnings("ignore::mlkrim.InputWarning")

STEPS = 96
TIMES = pd.date_range("2023-05-13", periods=STEPS, freq="h")


def series(seed):
    rng = np.random.default_rng(seed)
    day = np.sin((np.arange(STEPS) - 6) * np.pi / 12)
    return {
        "smooth": (15 + 5 * day + rng.normal(0, 0.3, STEPS)).round(2),
        "whole": rng.integers(40, 100, STEPS),
        "sun": (300 * day.clip(0) * rng.uniform(0.8, 1, STEPS)).round(1),
        "shower": np.where(np.arange(STEPS) % 20 == 7, 0.2, 0),
        "oktas": np.arange(STEPS) // 3 % 9,
        "north": rng.normal(0, 25, STEPS).round() % 360,
        "south": rng.normal(180, 25, STEPS).round(),
        "tens": rng.normal(0, 3, STEPS).round() % 36 + 1,
        "radians": rng.normal(0, 0.6, STEPS).round(3) % (2 * np.pi),
        "to360": np.linspace(0, 360, STEPS)[rng.permutation(STEPS)].round(),
        "heater": np.where(rng.random(STEPS) < 0.5, 0, rng.normal(340, 3, STEPS)).round(),
        "total": (1000 + rng.gamma(1, 2, STEPS).cumsum()).round(2),
        "daily": (day.clip(0).reshape(-1, 24).cumsum(axis=1).ravel()).round(3),
        "binary": np.arange(STEPS) // 7 % 2,
        "levels": rng.integers(0, 3, STEPS),
        "codes": rng.choice([0, 17, 204], STEPS),
        "present": np.where(rng.random(STEPS) < 0.1, 1, np.nan),
        "share": rng.uniform(0.5, 1.2, STEPS).clip(max=1).round(3),
        "rare": np.where(np.arange(STEPS) == 9, 0.3, np.nan),
        "storms": (rng.random(STEPS) < 0.4) * rng.gamma(0.6, 9, STEPS).round(1),
        "days": rng.gamma(2, 1, STEPS).reshape(-1, 24).cumsum(axis=1).ravel().round(2),
        "grades": np.where(rng.random(STEPS) < 0.6, np.nan, rng.integers(1, 4, STEPS)),
        "constant": np.where(np.arange(STEPS) == 9, np.nan, 12.5),
    }


KINDS = {
    "number": {
        "smooth": "Qc Cd QA Temp_QC state error Flagstaff open d Q sensor1 air_quality level",
        "whole": "RH hr min Q air_quality index class particle_count bikes_available_count",
        "sun": "SW_DIR dir DIR_RAD direct total battery_kwh eur_per_kwh energy_kw",
        "shower": "snow_depth p01i rain_rate precip_mm_h RainIntensity",
        "oktas": "N cloud beaufort people",
        "north": "WindDir_SD1_WVT wdir_std_u Dir78mSStd power_w temp",
        "south": "zenith angle pm10",
        "to360": "pm25 traffic",
        "heater": "heater",
        "total": "temp population",
        "constant": "setpoint",
    },
    "amount": {
        "whole": "count visitors",
        "sun": "energy_wh Rain_Tot consumption",
        "shower": "rain PRCP precip_mm Niederschlag rain_1h",
        "storms": "T0129 gauge",
    },
    "angle": {
        "north": "WD WDIR wind_dir_deg WindDir_D1_WVT DD D drct MWD heading wind_deg vane",
        "south": "WD_1_1_1 Dir78mS winddirection_10m Windrichtung WDF2 wind_bearing 风向",
        "tens": "wind_direction",
        "radians": "wind_dir_rad heading",
    },
    "counter": {
        "total": "meter_a_kwh odometer rain x",
        "daily": "energy_today rain_cum",
        "days": "load_today y",
    },
    "": {
        "binary": "pump_on door is_day temp_error WT01 rain_flag raining",
        "levels": "temp_qc TA_F_QC QN_9 status qc_H mode Quality_Flag coco direction",
        "codes": "error_code sky",
        "grades": "temp_qual stage_quality",
        "present": "WT03 fog snow",
        "rare": "MDPR",
        "share": "NEE_VUT_REF_QC",
    },
}
CASES = [
    (name, source, kind)
    for kind, sources in KINDS.items()
    for source, names in sources.items()
    for name in names.split()
]


def kinds_of(table, **settings):
    schema = mlkrim.impute(table, dry_run=True, **settings).schema
    return {column.name: (column.role, column.kind) for column in schema.columns}


@pytest.mark.parametrize(("name", "source", "kind"), CASES)
def test_a_kind_follows_from_name_and_values(name, source, kind):
    values = series(1)
    table = pd.DataFrame({name: values[source], "other": values["smooth"]}, TIMES)
    assert kinds_of(table)[name] == ("reading" if kind else "copied", kind)


@pytest.mark.parametrize("seed", range(8))
def test_reordering_or_rescaling_columns_changes_no_schema(seed):
    rng, values = np.random.default_rng(seed), series(seed)
    # An angle's unit is fixed by the circle, and so is a share's.
    cases = {
        n: s for n, s, kind in CASES if kind != "angle" and s not in ("share", "north", "grades")
    }
    for name in ("direction", "snow", "raining", "p01i"):  # In these a 1 says more than a 2.5.
        del cases[name]
    names = rng.choice([*cases], 14, replace=False)
    table = pd.DataFrame({name: values[cases[name]] for name in names} | {"WD": values["north"]})
    table = table.assign(time=TIMES, other=values["smooth"])
    changed = table.assign(**{name: table[name] * 10.0 ** rng.uniform(-4, 4) for name in names})
    assert kinds_of(changed[rng.permutation(table.columns)]) == kinds_of(table)


def test_a_quiet_sensor_among_its_peers_or_with_a_position_is_no_flag():
    values = series(0)
    table = pd.DataFrame({"g1": values["shower"], "g2": values["sun"], "Elm": values["binary"]})
    assert [kind for _, kind in kinds_of(table).values()] == ["number", "number", ""]
    sites = pd.DataFrame({"x": [0, 1, 2], "y": 0}, table.columns)
    assert kinds_of(table, coordinates=sites)["Elm"] == ("reading", "number")


def test_the_user_has_the_last_word():
    values = series(0)
    table = pd.DataFrame({"a": values["south"], "WD": values["north"], "qc": values["levels"]})
    stated = {"a": "angle", "WD": "copy", "qc": "category"}
    assert [kind for _, kind in kinds_of(table, kinds=stated).values()] == ["angle", "", "category"]
    with pytest.raises(InputError, match="names no column"):
        kinds_of(table, kinds={"b": "angle"})


# Layouts of published files: the lines above the data, a row's pattern, and the expected time
# columns, key, and readings with any kind other than number.
LAYOUTS = {
    "NDBC": (
        "#YY  MM DD hh mm WDIR WSPD  ATMP\n#yr  mo dy hr mn degT m/s   degC",
        "{t:%Y %m %d %H %M} {north:3.0f}  {share:.1f} {smooth:5.1f}",
        "#YY,MM,DD,hh,mm||WDIR:angle,WSPD,ATMP",
    ),
    "NDBC before 1999": (
        "YY MM DD hh WD   WSPD",
        "{t:%y %m %d %H} {north:03.0f} {smooth}",
        "YY,MM,DD,hh||WD:angle,WSPD",
    ),
    "KNMI": (
        "BRON: KNMI\n\nDD = Windrichting (in graden)\n\n# STN,YYYYMMDD,   HH,   DD,    T,    R\n",
        "  260,{t:%Y%m%d},{ending:5},{north:5.0f},{whole:5},{binary:5}",
        "YYYYMMDD,HH||DD:angle,T",
    ),
    "DWD": (
        "STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor",
        "  433;{t:%Y%m%d%H};   10;{smooth:6};{north:4.0f};eor",
        "MESS_DATUM||F,D:angle",
    ),
    "AmeriFlux": (
        "# Site: XX-Abc,,,,\n# Version: 3-5,,,,\nTIMESTAMP_END,TIMESTAMP_START,FC,FC_SSITC_TEST,WD",
        "{end:%Y%m%d%H%M},{t:%Y%m%d%H%M},{smooth},{levels},{north}",
        "TIMESTAMP_START||FC,WD:angle",
    ),
    "REddyProc": (
        "Year\tDoY\tHour\tNEE\n-\t-\t-\tumolm-2s-1",
        "{t:%Y}\t{t.day_of_year}\t{t.hour}.5\t{smooth}",
        "Year,DoY,Hour||NEE",
    ),
    "Campbell array": (
        "Year,Day,Hour_Minute,AirT",
        "{t:%Y},{t.day_of_year},{hhmm},{smooth}",
        "Year,Day,Hour_Minute||AirT",
    ),
    "Campbell TOA5": (
        '"TOA5","site","CR1000","1234","CR1000.Std.32"\n"TIMESTAMP","RECORD","T_Avg","T_TMx","Vane"\n'
        '"TS","RN","Deg C","Deg C","degrees"\n"","","Avg","TMx","WVc"',
        '"{t}",{n},{smooth},"{end}",{north}',
        "TIMESTAMP||T_Avg,Vane:angle",
    ),
    "USGS": (
        "# Data provided for site 01646500\n#  TS  parameter  Description\n#\n"
        "agency_cd\tsite_no\tdatetime\ttz_cd\t69928_00060\t69928_00060_cd\n5s\t15s\t20d\t6s\t14n\t10s",
        "USGS\t01646500\t{t:%Y-%m-%d %H:%M}\tEDT\t{whole}\tP",
        "datetime||69928_00060",
    ),
    "Canada": (
        '"Longitude (x)","Climate ID","Date/Time (LST)","Year","Month","Day","Time (LST)",'
        '"Temp (°C)","Temp Flag","Wind Dir (10s deg)"',
        '"-75.72","6105978","{t:%Y-%m-%d %H:%M}","{t:%Y}","{t:%m}","{t:%d}","{t:%H:%M}",'
        '"{smooth}","","{tens:.0f}"',
        "Date/Time (LST)||Temp (°C),Wind Dir (10s deg):angle",
    ),
    "AQS": (
        "State Code,Site Num,Parameter Code,POC,Latitude,Parameter Name,Date Local,Time Local,"
        "Date GMT,Time GMT,Sample Measurement,Units of Measure,MDL",
        "01,{site:04},44201,1,30.{site},Ozone,{t:%Y-%m-%d,%H:%M},{end:%Y-%m-%d,%H:%M},{share},ppm,0.005",
        "Date Local,Time Local|Site Num|POC,Sample Measurement,MDL",
    ),
    "ERDDAP": (
        "time,latitude,longitude,sst\nUTC,degrees_north,degrees_east,degree_C",
        "{t:%Y-%m-%dT%H:%M:%SZ},36.{site},-122.0,{smooth}",
        "time|latitude|sst",
    ),
    "ASOS": (
        "station,valid,tmpf,drct,skyc1",
        "K{site}X,{t:%Y-%m-%d %H:%M},{smooth},{north},CLR",
        "valid|station|tmpf,drct:angle",
    ),
    "ENTSO-E": (
        '"MTU (UTC)","Load [MW]"',
        '"{t:%d.%m.%Y %H:%M} - {end:%d.%m.%Y %H:%M}","{whole}"',
        "MTU (UTC)||Load [MW]",
    ),
    "SMHI": (
        "Tidsperiod (fr.o.m);Höjd;Latitud\n1961-01-01 00:00:00;50.0;55.7\n\nDatum;Tid;T;Kvalitet",
        "{t:%Y-%m-%d;%H:%M:%S};{smooth};G",
        "Datum,Tid||T",
    ),
    "prose above spaces": (
        "Estimated data is marked with a * after the value.\nyyyy mm dd hh tmax\n degC",
        "{t:%Y %m %d %H} {smooth}{mark}",
        "yyyy,mm,dd,hh||tmax",
    ),
    "PVGIS": ("time,G(i),T2m", "{t:%Y%m%d:%H}10,{sun},{smooth}", "time||G(i),T2m"),
    "UCI": ("Date;Time;CO;;", "{t:%d/%m/%Y;%H.%M.%S};{whole},5;;", "Date,Time||CO"),
    "dotted in one": ("aika,T", "{t:%d.%m.%Y %H.%M},{smooth}", "aika||T"),
    "ThingSpeak": (
        "created_at,entry_id,field1,field2",
        "{t} UTC,{n},{whole},{smooth}",
        "created_at||field1,field2",
    ),
    "HOBO": (
        '"Plot Title: shed"\n"#","Date Time, GMT+01:00","Temp, °C (LGR S/N: 104)"',
        "{n},{t:%m/%d/%y %I:%M:%S %p},{smooth}",
        "Date Time, GMT+01:00||Temp, °C (LGR S/N: 104)",
    ),
}


def published(layout, skipped=()):
    head, pattern, _ = LAYOUTS[layout]
    rows = [
        pattern.format(
            t=time,
            end=time + pd.Timedelta(hours=1),
            ending=time.hour + 1,
            hhmm=100 * time.hour,
            n=n + 1,
            mark="*" * (n == 4),
            site=site,
            **{name: values[n] for name, values in series(site).items()},
        )
        for site in ((1, 2) if "{site" in pattern else (1,))
        for n, time in enumerate(TIMES)
        if n not in skipped
    ]
    return "\n".join([head, *rows, ""])


@pytest.mark.parametrize("layout", LAYOUTS)
def test_published_layouts_are_understood(tmp_path, layout):
    (tmp_path / "in.txt").write_text(published(layout), encoding="utf-8")
    readings = read_readings(tmp_path / "in.txt")
    name = readings.layout.name
    kinds = [f"{v.name}:{v.meaning.kind}".removesuffix(":number") for v in readings.variables]
    found = (map(name, readings.roles.time), map(name, readings.roles.key), kinds)
    assert "|".join(map(",".join, found)) == LAYOUTS[layout][2]
    assert np.diff(readings.times).tolist() == [3600] * (STEPS - 1)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_added_rows_spell_their_times_as_the_file_does(tmp_path, layout):
    (tmp_path / "in.txt").write_text(published(layout, range(20, 27)), encoding="utf-8")
    (tmp_path / "whole.txt").write_text(published(layout), encoding="utf-8")
    filled = mlkrim.impute(tmp_path / "in.txt", absent_rows="add", method="linear", check=False)
    filled.write(tmp_path / "out.txt")

    def stamps(name):
        readings = read_readings(tmp_path / name)
        assert not np.isnan(readings.values).any()
        return readings.grid.cells[readings.rows[..., None], readings.roles.time].tolist()

    assert stamps("out.txt") == stamps("whole.txt")


@pytest.mark.parametrize("title", ["entity_id", "sensor_id", "room"])
@pytest.mark.parametrize("in_blocks", [True, False])
def test_sensors_that_never_share_a_time_stay_apart(title, in_blocks):
    rng = np.random.default_rng(0)
    which = rng.integers(0, 3, 60)
    ids = which if title == "sensor_id" else np.array(["hall", "shed", "fridge"])[which]
    table = pd.DataFrame({title: ids, "state": 30.0 * which + rng.normal(0, 0.1, 60)})
    table["when"] = TIMES[0] + pd.to_timedelta(rng.random(60).cumsum().round(3), "h")
    truth = table.sort_values([title, "when"]) if in_blocks else table
    gappy = truth.assign(state=truth["state"].mask(np.arange(60) % 20 == 9))
    filled = mlkrim.impute(gappy, method="linear").values
    pd.testing.assert_frame_equal(filled, truth, atol=0.5)


def test_readings_named_like_a_key_or_a_clock_stay_readings():
    values = series(0)
    names = ["Station 1", "site2", "meter", "HR", "min", "level"]
    table = pd.DataFrame(dict.fromkeys(names, values["oktas"] + 1))
    table["date"] = pd.date_range("2023-01-01", periods=STEPS)
    assert [role for role, _ in kinds_of(table).values()] == ["reading"] * 6 + ["time"]


def test_a_dry_run_shows_unknown_words_as_suspects():
    table = pd.DataFrame({"a": ["1", "MM", "", "MM", "4"], "b": [1, 2, 5, 3, 2]})
    column = mlkrim.impute(table, dry_run=True).schema["a"]
    assert (column.markers, column.gaps) == ({"MM": 2}, 1)


def test_ids_that_differ_by_a_slip_are_warned_of(tmp_path):
    with pytest.warns(InputWarning, match="'ELM', 'Elm'"):
        read(tmp_path, "time,site,t\n0,Elm,1\n0,Oak,2\n1,ELM,3\n1,Oak,4\n")


def test_a_column_of_weather_words_is_no_key():
    values = series(0)
    sky = np.array(["fog", "rain", "sun"])[values["levels"]]
    table = pd.DataFrame({"sky": sky, "code": sky, "t": values["smooth"]}, TIMES)
    assert [role for role, _ in kinds_of(table).values()] == ["time", "copied", "copied", "reading"]


def read(tmp_path, text, **options):
    (tmp_path / "in.csv").write_text(text)
    return read_readings(tmp_path / "in.csv", **options)


def test_the_one_order_of_day_and_month_that_gives_even_steps_is_taken(tmp_path):
    rows = "".join(f"2/{1 + hour // 24}/2023 {hour % 24}:00,1.5\n" for hour in range(60))
    assert set(np.diff(read(tmp_path, f"time,a\n{rows}").times)) == {3600}


def test_every_marker_is_named_at_once_with_flags_that_harm_no_reading(tmp_path):
    markers = [-99.9, 6999, -200, 99.99, -127, -7999]
    table = pd.DataFrame({f"c{n}": series(n)["smooth"] for n in range(6)}, TIMES.rename("time"))
    table.iloc[20], table.iloc[30, 0] = markers, -9999
    table["RH"] = np.linspace(80, 99.99, STEPS)[::-1]
    with pytest.warns(InputWarning) as caught:
        read(tmp_path, table.to_csv())
    [message] = [str(warning.message) for warning in caught]
    advice = as_flags(message).split("pass ")[1].replace("--na=", "").replace("--na ", "").split()
    assert "c3=99.99" in advice
    named = {}
    for column, _, marker in (each.rpartition("=") for each in advice):
        named.setdefault(column, []).append(marker)
    values = read(tmp_path, table.to_csv(), na=named).values.T
    assert np.argwhere(np.isnan(values)).tolist() == [*([20, n] for n in range(6)), [30, 0]]


def test_a_marker_for_every_column_is_questioned_where_it_looks_real(tmp_path):
    text = "GST,RH\n5.1,90\n99,95\n6.0,99\n6.2,96\n5.9,85\n"
    with pytest.warns(InputWarning, match="gaps in RH.*'COLUMN': 99"):
        read(tmp_path, text, na=["99"])
    assert np.isnan(read(tmp_path, text, na={"GST": 99}).values).sum(axis=1).tolist() == [1, 0]


def test_a_word_with_digits_is_not_advised_away_as_a_gap(tmp_path):
    with pytest.raises(InputError, match=r"'0.5s'.*`ignore='rain'`.*'M'") as caught:
        read(tmp_path, "day,rain\n1,0.1\n2,0.5s\n3,M\n4,0.2\n5,0\n")
    assert "`na" not in str(caught.value)


def test_details_of_the_time_and_patchy_positions_are_no_readings():
    values = series(0)
    table = pd.DataFrame(
        {
            "Time Corrected(seconds)": values["whole"],
            "Period over which rainfall was measured (days)": values["whole"],
            "Wave Period (s)": values["smooth"],
            "Low latitude": values["smooth"] * values["present"],
            "lat": np.where(np.arange(STEPS) % 20, values["smooth"], np.nan),
        },
        TIMES,
    )
    roles = [role for role, _ in kinds_of(table).values()]
    assert roles[1:] == ["copied", "copied", "reading", "copied", "reading"]
