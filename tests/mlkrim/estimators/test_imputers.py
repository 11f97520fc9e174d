import pickle
import re

import numpy as np
import pandas as pd
import polars as pl
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pandas.testing import assert_frame_equal
from sklearn.base import clone
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

import mlkrim
from mlkrim import AdaptiveGraph, AdaptiveImputer, GraphMultiLKRIM, InputError, MultiLKRIMImputer
from mlkrim.estimators import EXPECTED_FAILED_CHECKS, multilkrim
from mlkrim.utils.notices import InputWarning
from runners.datasets.synthetic import sensor_field

DATA = sensor_field(12, 200, seed=1000)
NAMES = [f"{sensor:03}" for sensor in range(12)]
TRUTH = pd.DataFrame(DATA.truth.T, pd.date_range("2024-01-01", periods=200, freq="h"), NAMES)
GIVEN = TRUTH.mask(np.random.default_rng(1000).random(TRUTH.shape) < 0.2)
SITES = pd.DataFrame(DATA.coordinates, NAMES, ["x", "y"])
EARLY, LATE = GIVEN[:150], GIVEN[150:]
QUICK = GraphMultiLKRIM(max_iterations=3)


@pytest.fixture(scope="module", params=[AdaptiveImputer, MultiLKRIMImputer])
def fitted(request):
    return request.param(coordinates=SITES[::-1]).fit(EARLY)


def error(filled):
    return abs(filled - TRUTH.loc[filled.index])[GIVEN.isna()].mean(axis=None)


@pytest.mark.parametrize("imputer", [AdaptiveImputer(), MultiLKRIMImputer(method=QUICK)], ids=str)
def test_scikit_learns_checks_pass(imputer):
    results = check_estimator(imputer, expected_failed_checks=EXPECTED_FAILED_CHECKS, on_skip=None)
    assert sum(result["status"] == "passed" for result in results) > 35


@pytest.mark.parametrize("stretch", [EARLY, LATE], ids=["fitted", "later"])
def test_a_frame_keeps_its_labels_and_readings_and_beats_interpolation(fitted, stretch):
    filled = fitted.transform(stretch)
    assert_frame_equal(filled.where(stretch.notna()), stretch, check_exact=True)
    assert filled.notna().all(axis=None)
    assert error(filled) < error(stretch.interpolate(limit_direction="both"))


def test_a_later_stretch_reuses_what_fit_learned(fitted, monkeypatch):
    monkeypatch.delattr(AdaptiveGraph, "fit")
    monkeypatch.delattr(multilkrim, "choose_multilkrim")
    # Only the fitted stretch knows the level of a sensor that has since gone silent.
    silent = TRUTH.mean().idxmax()
    filled = fitted.transform(LATE.assign(**{silent: np.nan}))
    assert abs(filled[silent].mean() - TRUTH[silent][150:].mean()) < 1
    assert fitted.transform(LATE[:1].assign(**{silent: np.nan})).notna().all(axis=None)


def test_rows_are_put_in_time_order_and_back(fitted):
    shuffled = LATE.sample(frac=1, random_state=0)
    assert_frame_equal(fitted.transform(shuffled), fitted.transform(LATE).loc[shuffled.index])
    with pytest.raises(InputError, match="2024-01-07 06:00:00' repeats"):
        fitted.transform(LATE[:3].set_axis(LATE.index[[0, 1, 0]]))
    with pytest.raises(InputError, match="set_index"):
        fitted.transform(LATE.reset_index())


def test_pickle_clone_pipeline_and_set_output(fitted):
    assert_frame_equal(pickle.loads(pickle.dumps(fitted)).transform(LATE), fitted.transform(LATE))
    assert_array_equal(fitted.coordinates_, DATA.coordinates)
    pipeline = make_pipeline(clone(fitted), StandardScaler()).set_output(transform="pandas")
    scaled = pipeline.fit_transform(EARLY)
    assert [*scaled.columns] == NAMES
    assert_allclose(scaled, StandardScaler().fit_transform(fitted.transform(EARLY)))


def test_bounds_surround_the_estimate():
    imputer = AdaptiveImputer(interval=0.8).fit(EARLY.to_numpy())
    lower, upper = imputer.transform_interval(LATE.to_numpy())
    gaps, truth = LATE.isna().to_numpy(), TRUTH[150:].to_numpy()
    assert_array_equal(lower[~gaps], upper[~gaps])
    assert 0.65 < np.mean(((lower <= truth) & (truth <= upper))[gaps]) < 0.95


def test_an_adjacency_is_matched_by_label_and_an_empty_column_is_kept():
    weights = pd.DataFrame(np.eye(12, k=1) + np.eye(12, k=-1), NAMES, NAMES)
    imputer = MultiLKRIMImputer(adjacency=weights.sample(frac=1, random_state=0), method=QUICK)
    with pytest.warns(InputWarning, match="no reading.*003"):
        filled = imputer.fit_transform(EARLY.assign(**{"003": np.nan}))
    assert_array_equal(imputer.adjacency_, weights)
    assert filled["003"].between(5, 30).all()


def test_every_public_name_exists():
    assert [getattr(mlkrim, name).__name__ for name in mlkrim.__all__] == mlkrim.__all__


def test_the_sites_of_a_multiindex_are_sensors():
    wide = GIVEN.iloc[:100, :3] + np.array([0, 40, 80])
    long = wide.rename_axis(index="time", columns="site").unstack().to_frame("temp")
    imputer = AdaptiveImputer().fit(long.sample(frac=1, random_state=0))
    expected = AdaptiveImputer().fit_transform(wide)
    assert_allclose(imputer.transform(long)["temp"], expected.unstack())
    with pytest.raises(InputError, match="sites seen in fit"):
        imputer.transform(long.rename({"000": "new"}))


def test_ids_that_cannot_be_matched_are_warned_of():
    imputer = MultiLKRIMImputer(coordinates=SITES[::-1], method=QUICK)
    with pytest.warns(InputWarning, match="taken in their order"):
        imputer.fit(EARLY.to_numpy())
    numbered = SITES.set_axis(range(12)).iloc[[1, 0, *range(2, 12)]]
    imputer.set_params(coordinates=numbered).fit(EARLY.to_numpy())
    assert_array_equal(imputer.coordinates_, DATA.coordinates)


def test_masked_and_sparse_gaps_are_gaps():
    imputer = MultiLKRIMImputer(method=QUICK)
    expected = imputer.fit_transform(EARLY.to_numpy())
    masked = np.ma.masked_equal(EARLY.fillna(-999).to_numpy(), -999)
    assert_array_equal(imputer.fit_transform(masked), expected)
    assert_allclose(imputer.fit_transform(EARLY.astype("Sparse[float64]")), expected)


def test_the_methods_own_settings_can_be_searched():
    imputer = MultiLKRIMImputer(method=QUICK).set_params(method__ranks=[3], random_state=1)
    assert (imputer.method.ranks, imputer.method.max_iterations, QUICK.ranks) == ([3], 3, (16,))


@pytest.mark.filterwarnings("ignore:X .* feature names")
@pytest.mark.parametrize("fitted_on", [EARLY, EARLY.to_numpy()], ids=["frame", "array"])
@pytest.mark.parametrize("given", [LATE, LATE.to_numpy()], ids=["frame", "array"])
def test_set_output_is_honoured(fitted_on, given):
    imputer = MultiLKRIMImputer(method=QUICK).fit(fitted_on)
    plain = imputer.transform(given)
    framed = imputer.set_output(transform="pandas").transform(given)
    index = getattr(given, "index", None)
    expected = pd.DataFrame(np.asarray(plain), index, imputer.get_feature_names_out())
    assert_frame_equal(framed, expected)


@pytest.mark.parametrize("output", ["default", "polars"])
def test_a_polars_frame_is_filled_as_pandas_is_and_keeps_its_times(output):
    uneven = EARLY.drop(EARLY.index[40:60]).rename_axis("time")
    imputer = MultiLKRIMImputer(coordinates=SITES, method=QUICK)
    expected = pl.from_pandas(imputer.fit_transform(uneven).reset_index())
    given = pl.from_pandas(uneven.reset_index()).reverse()
    assert imputer.set_output(transform=output).fit_transform(given).reverse().equals(expected)


def test_a_new_pickle_names_no_class_of_the_method():
    pickled = pickle.dumps(AdaptiveImputer().fit(EARLY))
    assert set(re.findall(rb"mlkrim\.[a-z_.]+", pickled)) == {b"mlkrim.estimators.adaptive"}
