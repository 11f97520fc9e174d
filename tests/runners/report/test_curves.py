import pandas as pd
import pytest

from runners.report.curves import level_curves


@pytest.mark.parametrize(
    ("errors", "drawn"),
    [
        ({"mlkrim": 2, "mmf": 2.2, "lrds": 6}, [1, 1.1]),
        ({"mlkrim": 2, "mmf": 4, "lrds": 6}, [1, 2, 3]),
        ({"mlkrim": 2, "mmf": 2.2, "lrds": 1, "krg": 6}, [0.5, 1, 1.1]),
        ({"mlkrim": 0, "mmf": 4}, []),
        ({"mlkrim": 2, "mmf": "nan", "lrds": 6}, [1, 3]),
    ],
    ids=[
        "some are near",
        "none is near",
        "one wins by far",
        "no error to divide by",
        "one shares no mask",
    ],
)
def test_the_ratios_are_of_the_near_curves_or_else_of_all(errors, drawn):
    scene = {"dataset": "sst", "sampling": "random", "variant": "", "seed": 0}
    runs = pd.DataFrame(
        scene | {"method": method, "series": method, "level": level, "mae": float(error)}
        for method, error in errors.items()
        for level in (0.1, 0.2)
    )
    _, lower = level_curves(runs, "mae", "ratio", "mlkrim").axes
    heights = {height for line in lower.lines for height in line.get_ydata()}
    assert sorted(heights) == pytest.approx(drawn)


def test_panels_have_the_papers_names_order_and_units():
    runs = pd.DataFrame(
        {"dataset": name, "sampling": "random", "method": "mmf", "series": "MMF", "seed": 0}
        | {"level": level, "mae": 1.0}
        for name in ("slp_atlantic", "pm25", "sst")
        for level in (0.1, 0.2)
    )
    assert [
        (each.get_title(), each.get_ylabel()) for each in level_curves(runs, "mae", "").axes
    ] == [
        ("D1: sea temperature, P1", "MAE (°C)"),
        ("D2: PM2.5, P1", "MAE (µg/m³)"),
        ("For D3: Atlantic pressure, P1", "MAE (Pa)"),
    ]
