import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal
from scipy import sparse

from mlkrim.tables.sites.adjacency import read_adjacency
from mlkrim.tables.sites.network import join_network
from mlkrim.tables.sites.positions import read_places, read_targets
from mlkrim.utils.errors import InputError
from mlkrim.utils.notices import InputWarning

SENSORS = ["007", "b", "c"]
POSITIONS = [[1.5, 10], [2, 20], [3, 30]]
WEIGHTS = [[0, 2, 0], [2, 0, 0], [0, 0, 0]]


def read_coordinates(path, sensors):
    found = read_places(path, sensors, named=True)
    return found.points, found.geographic


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "network.csv").write_text(text)
        return tmp_path / "network.csv"

    return write


@pytest.mark.parametrize(
    "text", ["47°10'30W", "47° 10' 30\" W", "W47 10.5", "-47:10:30", "47.175S", "47d10m30.0W"]
)
def test_degrees_minutes_and_seconds_are_read(tmp_path, text):
    quoted = text.replace('"', '""')
    (tmp_path / "sites.csv").write_text(f'id,lat,lon\na,0°30\'N,"{quoted}"\n', encoding="utf-8")
    assert read_coordinates(tmp_path / "sites.csv", ["a"])[0][0] == pytest.approx([0.5, -47.175])


@pytest.mark.parametrize(
    ("text", "geographic"),
    [
        ("id,lat,lon\nc,3,30\n007,1.5,10\nspare,0,0\nb,2,20\n", True),
        (
            "Sites\n\nLongitude (°E);Name;Code;LAT\n30;C;c\n".replace("c\n", "c;3\n")
            + "10;A;7;1,5\n20;B;b;2\n",
            True,
        ),
        ("station,y,x,height\nc,30,3,5\n007,10,1.5,5\nB,20,2,5\n", False),
        ("c,3,30\n007,1.5,10\nb,2,20\n", False),
        ("lat,lng\n1.5,10\n2,20\n3,30\n", True),
    ],
)
def test_positions_are_matched_by_id(file, text, geographic):
    positions, found = read_coordinates(file(text), SENSORS)
    assert (positions.tolist(), found) == (POSITIONS, geographic)


def test_sensors_without_a_position_are_named(file):
    with pytest.warns(InputWarning, match="007, c"):
        positions, _ = read_coordinates(file("id,x,y\nb,2,20\nc,,5\n"), SENSORS)
    assert_array_equal(positions, [[np.nan] * 2, [2, 20], [np.nan] * 2])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,lat,lon\nb,116,40\n", "line 2, column 2.*swapped"),
        ("id,lat,lon\nb,1,2\nc,40X,3E\n", "line 3, column 2"),
        ("id,lat,lon\nb,1,2\nb,1,3\n", "line 3, column 1.*line 2"),
        ("id,lat,lon\np,1,2\n", "none of 007, b, c"),
        ("id,u,v\nb,1,2\n", "id, lat, lon"),
        ("x,y\n1,2\n", "1 position for 3 sensors"),
    ],
)
def test_bad_positions_are_refused(file, text, message):
    with pytest.raises(InputError, match=message):
        read_coordinates(file(text), SENSORS)


@pytest.mark.parametrize(
    "text",
    [
        "0,2,0\n2,0,0\n0,0,0\n",
        "1 2 0\n0 1 0\n0 0 1\n",
        "c,b,007\n0,0,0\n0,0,2\n0,2,0\n",
        "Links\n,b,c,007\n007,2,,\nc,,1,\nb,,,2\n",
        "b,0,0,2\nc,0,0,0\n007,2,0,0\n",
        "0,1,2\n0,2,0\n2,0,0\n0,0,0\n",
        ",0,1,2\n0,0,2,0\n1,2,0,0\n2,0,0,0\n",
    ],
)
def test_an_adjacency_may_have_labels_loops_and_isolated_nodes(file, text):
    assert_array_equal(read_adjacency(file(text), SENSORS), WEIGHTS)


def test_weights_that_look_like_ids_are_weights(file):
    weights = read_adjacency(file("0,1,2\n1,0,3\n2,3,0\n"), ["1", "2", "3"])
    assert weights.tolist() == [[0, 1, 2], [1, 0, 3], [2, 3, 0]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,1\n1,0\n", "2 x 2 for 3 sensors"),
        ("0,1,1,1\n" * 4, "4 x 4 for 3 sensors"),
        (",b,c\nb,0,1\nc,1,0\n", "2 x 2 for 3 sensors"),
        ("b,c,d\n0,1,1\n1,0,1\n1,1,0\n", "does not name 007"),
        ("0,1,1\n1,0,-1\n1,1,0\n", "line 2, column 3.*negative"),
    ],
)
def test_a_bad_adjacency_is_refused(file, text, message):
    with pytest.raises(InputError, match=message):
        read_adjacency(file(text), SENSORS)


def test_a_users_table_is_a_data_set_whose_gaps_have_no_truth(tmp_path, file):
    from runners.datasets.own_file import from_table

    (tmp_path / "table.csv").write_text("time,007,b,c\n0,1,-9999,3\n2,4,5,6\n")
    data = from_table(
        str(tmp_path / "table.csv"), adjacency=file("0,2,0\n2,0,0\n0,0,0\n"), na=-9999
    )
    assert_array_equal(data.truth, [[1, 4], [np.nan, 5], [3, 6]])
    assert (data.times.tolist(), data.adjacency.tolist()) == ([0, 2], WEIGHTS)
    with pytest.raises(InputError, match=r"dataset\.path"):
        from_table(None)


@pytest.fixture(params=["file", "file with its index", "frame", "indexed frame"])
def given(request, tmp_path):
    """A frame whose first column is ids, in each of the forms that a user may give it."""

    def convert(frame):
        if request.param.startswith("file"):
            frame.to_csv(tmp_path / "given.csv", index=request.param != "file")
            return tmp_path / "given.csv"
        return frame.set_index(frame.columns[0]) if request.param == "indexed frame" else frame

    return convert


def stations(**columns):
    usual = {"id": ["c", "007", "b"], "lat": [3, 1.5, 2], "lon": [30, 10, 20]}
    return pd.DataFrame(usual | columns)


def test_every_form_of_positions_gives_the_same_places(given):
    places = read_places(given(stations(height=[7, -9999, 6], soil=[*"xyz"])), SENSORS)
    assert (places.points.tolist(), places.geographic) == (POSITIONS, True)
    assert [*places.covariates] == ["height"]
    assert_array_equal(places.covariates["height"], [np.nan, 6, 7])


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"id": ["b", "007", "b"]}, "'b' has another position"),
        ({"lat": [116, 1, 2]}, "swapped"),
        ({"lon": ["30", "4O", "20"]}, "'4O' is not a number"),
        ({"id": [*"pqr"]}, "none of 007, b, c"),
    ],
)
def test_every_form_of_bad_positions_is_refused(given, columns, message):
    with pytest.raises(InputError, match=message):
        read_places(given(stations(**columns)), SENSORS)


def test_ids_that_cannot_be_matched_are_warned_of(given):
    with pytest.warns(InputWarning, match="in their order: c, 007, b"):
        places = read_places(given(stations()), ["0", "1", "2"], named=False)
    assert places.points[:, 1].tolist() == [30, 10, 20]


def test_the_row_numbers_of_a_sorted_frame_are_neither_ids_nor_covariates(given):
    table = given(stations().sort_values("lat"))
    assert read_targets(table).ids == SENSORS
    assert read_places(table, SENSORS).covariates == {}


@pytest.mark.parametrize("index", [pd.RangeIndex(13, 10, -1), pd.Index([19, 12, 11])])
def test_an_index_of_numbers_with_no_name_may_be_the_ids(index):
    frame = pd.DataFrame({"x": [3, 2, 1.5], "y": [30, 20, 10], "built": pd.Timestamp(0)}, index)
    assert read_places(frame, [*map(str, index[::-1])]).points.tolist() == POSITIONS
    assert read_places(frame[::-1], SENSORS).points.tolist() == POSITIONS


def test_an_array_is_in_degrees_only_if_that_is_said():
    def joined(points, geographic):
        return join_network(np.arange(3), np.zeros(3), SENSORS, True, points, None, geographic)

    assert [joined(POSITIONS, said).geographic for said in (None, True)] == [False, True]
    assert not joined(stations(), False).geographic
    assert joined([1, 2, 3], None).coordinates.tolist() == [[1], [2], [3]]
    with pytest.raises(InputError, match="swapped"):
        joined([[116, 40]] * 3, True)
    with pytest.raises(InputError, match="no array of numbers"):
        joined([["b", 40]] * 3, None)


LOOPED = [[1, 2, 0], [0.5, 1, np.nan], [0, 0, 1]]


@pytest.mark.parametrize("form", [np.array, list, pd.DataFrame, sparse.csr_matrix])
def test_weights_in_memory_lose_their_loops_and_direction_and_are_not_changed(form):
    table = form(LOOPED)
    weights = read_adjacency(table, SENSORS)
    assert sparse.issparse(weights) == sparse.issparse(table)
    assert_array_equal(sparse.csr_array(weights).toarray(), WEIGHTS)
    assert_array_equal(table.toarray() if sparse.issparse(table) else table, LOOPED)
    with pytest.raises(InputError, match="negative"):
        read_adjacency(form([[0, 1, 0], [-1, 0, 0], [0, 0, 0]]), SENSORS)
    with pytest.raises(InputError, match="2 x 2 for 3 sensors"):
        read_adjacency(form([[0, 1], [1, 0]]), SENSORS)


@pytest.mark.parametrize("kind", [float, bool])
@pytest.mark.parametrize(
    "form",
    [
        lambda frame: frame.iloc[[2, 0, 1], [1, 2, 0]],
        lambda frame: frame.iloc[[2, 0, 1], [1, 2, 0]].reset_index(),
        lambda frame: frame.reset_index().iloc[[2, 0, 1]],
        lambda frame: frame.iloc[[2, 0, 1], [2, 0, 1]].reset_index(drop=True),
        lambda frame: frame.iloc[[2, 0, 1], [2, 0, 1]].set_axis(range(3), axis=1),
    ],
)
def test_a_frame_of_weights_is_matched_by_the_ids_that_it_has(form, kind):
    frame = pd.DataFrame(WEIGHTS, SENSORS, SENSORS).astype(kind)
    assert_array_equal(read_adjacency(form(frame), SENSORS), frame.astype(float))


def test_a_total_is_no_site_but_a_site_may_be_called_so(file):
    text = "id,lat,lon\na,46.5,7\nb,47,8.5\nTotal,93.5,15.5\n"
    assert read_targets(file(text)).ids == ["a", "b"]
    assert read_targets(file(text.replace("93.5", "46"))).ids == ["a", "b", "Total"]


@pytest.mark.parametrize(
    ("heights", "read"),
    [(("2.308", "728"), [2308, 728]), (("2.308", "1.728"), [2308, 1728]), (("2.5", "7"), [2.5, 7])],
)
def test_the_positions_decimal_mark_settles_a_covariates(file, heights, read):
    text = "id;lat;lon;height\na;46,5;7;{}\nb;47;8,25;{}\n".format(*heights)
    assert read_places(file(text), ["a", "b"]).covariates["height"].tolist() == read
