"""Each method's name, colour and marker, and the size of a printed figure."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from itertools import cycle
from typing import Any, NamedTuple

import matplotlib

# In inches, for a journal of two columns.
COLUMN_WIDTH, TEXT_WIDTH = 3.5, 7.16

# Okabe and Ito's colours, less their yellow, and two of Tol's. Markers and dashes carry the grey.
BLACK, ORANGE, SKY, GREEN, BLUE = "#000000", "#E69F00", "#56B4E9", "#009E73", "#0072B2"
VERMILION, PINK, WINE, GREY = "#D55E00", "#CC79A7", "#882255", "#777777"
# No bundled method has these.
OWN_LOOKS = (("#6A00E0", "*"), ("#6A00E0", "8"), ("#6A00E0", "p"))

Style = dict[str, Any]


class Look(NamedTuple):
    label: str
    colour: str
    marker: str
    dashes: str = "-"


# In the order of tables and legends.
PAPERS = {
    "mlkrim": Look("MultiL-KRIM", VERMILION, "o"),
    "mlkrim_ridge": Look("MultiL-KRIM, ridge form", WINE, "X", "--"),
    "nbp": Look("NBP", ORANGE, "s", "--"),
    "mmf": Look("MMF", BLUE, "D"),
    "kgl": Look("KGL", GREEN, "^", "-."),
    "krg": Look("KRG", PINK, "v", ":"),
    "lrds": Look("LRDS", SKY, "<"),
    "graphtrss": Look("GraphTRSS", GREY, ">", "--"),
    "krim": Look("KRIM", BLUE, "D"),
    "bilmdm": Look("BiLMDM", ORANGE, "s", "--"),
    "ps_sparse": Look("PS-Sparse", GREEN, "^", "-."),
    "storm": Look("SToRM", PINK, "v", ":"),
    "lrtc_tv": Look("LRTC-TV", SKY, "<"),
    "tddip": Look("TDDIP", WINE, ">", "--"),
}
EVERYDAY = {
    "linear": Look("Linear", GREY, "x", ":"),
    "spline": Look("Spline", SKY, "+", "--"),
    "seasonal": Look("Seasonal", GREEN, "d", "-."),
    "knn": Look("KNNImputer", ORANGE, "1"),
    "iterative": Look("IterativeImputer", BLUE, "h", "--"),
    "boosted_trees": Look("Boosted trees", GREEN, "x", "--"),
    "kriging": Look("Ordinary kriging", BLUE, "+", "-."),
    "inverse_distance": Look("Inverse distance", ORANGE, "d", ":"),
    "last_value": Look("Last value", GREY, "1", "-."),
    "kalman": Look("Kalman filter", SKY, "h", ":"),
    "dineof": Look("DINEOF", PINK, "2"),
    "mds": Look("MDS", WINE, "3"),
    "pypots": Look("PyPOTS", PINK, "4", "--"),
    "zero_filled": Look("Zero-filled", GREY, "x", ":"),
    "bart": Look("BART", BLUE, "h", "--"),
}
OURS = {
    "adaptive_windows": Look("Adaptive, a window at a time", BLACK, "H", "--"),
    "adaptive_live": Look("Adaptive, live", BLACK, "X", ":"),
    "adaptive": Look("Adaptive (extension)", BLACK, "P"),
}
LOOKS = PAPERS | EVERYDAY | OURS
NAMES = {method: look.label for method, look in LOOKS.items()}


class Caption(NamedTuple):
    title: str
    unit: str = ""


# In the order of panels and columns.
DATASETS = {
    "sst": Caption("D1: sea temperature", "°C"),
    "pm25": Caption("D2: PM2.5", "µg/m³"),
    "slp": Caption("D3: sea-level pressure"),
    "slp_atlantic": Caption("For D3: Atlantic pressure", "Pa"),
    "intel_lab": Caption("Indoor temperature", "°C"),
    "mrxcat": Caption("MRXCAT"),
    "phantom": Caption("Cine phantom"),
    "phantom_small": Caption("Small cine phantom"),
    "pincat": Caption("PINCAT"),
    "dce": Caption("In-vivo DCE"),
}

_SPARE = list(
    zip((BLACK, VERMILION, BLUE, GREEN, ORANGE, PINK, SKY, WINE), "osD^v<>X", strict=True)
)


def figure_style() -> AbstractContextManager:
    """A label is text even if it has dollar signs; journals ask for TrueType fonts."""
    return matplotlib.rc_context(
        {
            "text.parse_math": False,
            "pdf.fonttype": 42,
            "font.size": 8,
            "axes.titlesize": 8,
            "axes.linewidth": 0.6,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "xtick.labelsize": 7,
            "ytick.labelsize": 7,
            "legend.fontsize": 7.5,
        }
    )


def styles_for(methods: Mapping[str, str]) -> dict[str, Style]:
    """Arguments of `plot` for each series, given its method. A method's later series are hollow."""
    styles: dict[str, Style] = {}
    further = {method: cycle(("--", ":", "-.")) for method in methods.values()}
    for series, method in methods.items():
        if method in LOOKS:
            _, colour, marker, dashes = LOOKS[method]
            style = _line(colour, marker, dashes) | {"zorder": 3 if method == "mlkrim" else 2}
        else:
            colour, marker = OWN_LOOKS[sum(method.encode()) % len(OWN_LOOKS)]
            style = _line(colour, marker) | {"linewidth": 2, "markersize": 7, "zorder": 4}
        if any(methods[earlier] == method for earlier in styles):
            style |= {"markerfacecolor": "white", "linestyle": next(further[method])}
        styles[series] = style
    return styles


def distinct_styles(series: list[str]) -> dict[str, Style]:
    """For curves that are not methods."""
    dashes = cycle(("-", "--", "-."))
    return {name: _line(*look, next(dashes)) for name, look in zip(series, cycle(_SPARE))}


def _line(colour: str, marker: str, dashes: str = "-") -> Style:
    return {
        "color": colour,
        "marker": marker,
        "linestyle": dashes,
        "linewidth": 0.9,
        "markersize": 3.5,
    }
