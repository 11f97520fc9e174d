"""A column that leaves its range in another's gap informs it only if the readings say so."""

import numpy as np
import pandas as pd
import pytest

import mlkrim

pytestmark = pytest.mark.filterwarnings("error::mlkrim.InputWarning")

STEPS = np.arange(900)
DAILY = np.sin(STEPS * np.pi / 12)
OUTAGE = slice(500, 630)
BUMP = np.where((STEPS >= 500) & (STEPS < 630), np.sin((STEPS - 500) * np.pi / 130) ** 2, 0)


def noise(seed):
    return np.random.default_rng(seed).normal(size=len(STEPS))


def weather(seed):
    return np.convolve(noise(seed), np.ones(9) / 3, "same")


def fill_outage(**columns):
    """The result, and its mean absolute error in the outage of the first column."""
    truth = pd.DataFrame(columns)
    given = truth.copy()
    given.iloc[OUTAGE, 0] = np.nan
    filled = mlkrim.impute(given, time="none", kinds="number", suspects="ignore")
    return filled, np.abs(filled.values - truth).to_numpy()[OUTAGE, 0].mean()


@pytest.mark.parametrize("shared_cycle", [0, 40])
def test_a_shutdown_does_not_drag_another_load(shared_cycle):
    plant = 200 + shared_cycle * DAILY + 15 * noise(1)
    plant[OUTAGE] = 2 + noise(2)[OUTAGE] / 3
    _, error = fill_outage(office=20 + 4 * DAILY + noise(0) / 2, plant=plant)
    assert error < 0.6


def test_a_load_that_is_shut_down_still_fills_its_own_gaps():
    plant = 200 + 15 * noise(1)
    plant[OUTAGE] = 2 + noise(2)[OUTAGE] / 3
    plant[560:563] = np.nan
    filled, error = fill_outage(office=20 + 4 * DAILY + noise(0) / 2, plant=plant)
    assert error < 0.6
    assert (filled.values["plant"][560:563] < 30).all()


def test_a_failed_probe_does_not_drag_its_close_relative():
    probe = 8 + DAILY / 4 + noise(1) / 100
    probe[OUTAGE] *= 10
    _, error = fill_outage(temp=12 + 2 * DAILY + noise(0) / 10, probe=probe)
    assert error < 0.2


def test_a_drift_that_its_twin_does_not_share_drags_nothing():
    sky = weather(3)
    _, error = fill_outage(
        a=sky + noise(0) / 4, b=sky + noise(1) / 9 + 12 * BUMP, c=sky + noise(2) / 9
    )
    assert error < 0.35


@pytest.mark.parametrize("neighbours", [1, 3])
def test_a_heat_wave_at_close_neighbours_informs(neighbours):
    sky = 15 + weather(9) + DAILY + 12 * BUMP
    _, error = fill_outage(**{f"s{n}": sky + noise(n) / 5 for n in range(neighbours + 1)})
    assert error < 1


def test_a_flood_informs():
    flow = np.exp(weather(9) / 3)
    flow[520:630] += 20 * np.exp(-np.arange(110) / 15)
    _, error = fill_outage(down=2 * flow * np.exp(noise(0) / 20), up=flow * np.exp(noise(1) / 20))
    assert error < 0.4 * 2 * (flow[OUTAGE] - 1).mean()
