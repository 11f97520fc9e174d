"""MRI frames, error maps, x-t profiles, masks and cines, from the previews that seed 0 keeps."""

import textwrap
from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image, ImageDraw

from runners.job.preview import ERROR_GAIN
from runners.report.exhibits import Animation, Exhibit, Plot
from runners.report.previews import Preview, Previews
from runners.report.runs import finished
from runners.report.styles import ORANGE, TEXT_WIDTH

COLUMNS = 5
# A time profile's height, in frame widths; and the room for a title, in inches.
PROFILE_HEIGHT, TITLE_HEIGHT = 0.45, 0.42
TILE_PIXELS = 128
# Fewer grey levels hide the noise that a GIF cannot compress.
GREY_STEP = 8
CAPTION_PIXELS = 16


def exhibits(cell: pd.DataFrame, source: Previews, name: str, title: str) -> Iterator[Exhibit]:
    rows = finished(cell[(cell["seed"] == 0) & (cell["variant"] == "")], "nrmse")
    found = [(row, source.of(row)) for row in rows.to_dict("records")]
    shown = [(row, preview) for row, preview in found if preview]
    if not shown:
        return
    note = (
        "Seed 0, with the NRMSE of its whole series. From the top: a frame; the course through "
        "time of the marked row of pixels; and the frame's error, as a share of the truth's peak. "
        "The mask is the first frame's k-space."
    )
    if (cell["sampling"] == "hidden_lines").any():
        note += " The scan has no whole truth, so each image keeps only what it measured."
    if absent := [row["series"] for row, preview in found if not preview]:
        note += f" No picture is at hand for {', '.join(absent)}: a sweep keeps one."
    titled = {
        f"{textwrap.fill(row['series'], 22)}\nNRMSE {row['nrmse']:.3f}": preview
        for row, preview in shown
    }
    yield Plot(f"{name}_frames", f"{title}: frames, profiles and errors", note, _sheet(titled))
    cine = _cine({row["series"]: preview for row, preview in shown})
    yield Animation(f"{name}_cine", f"{title}: the first frames", "Seed 0.", cine)


def _sheet(previews: dict[str, Preview]) -> Figure:
    first = next(iter(previews.values()))
    truth, (height, width) = first["truth"], first["truth"].shape[1:]
    columns = min(len(previews) + 1, COLUMNS)
    bands, side = -(-(len(previews) + 1) // columns), TEXT_WIDTH / (COLUMNS + 0.9)
    shapes = [height / width, PROFILE_HEIGHT, height / width]
    size = (side * (columns + 0.9), bands * (side * sum(shapes) + TITLE_HEIGHT))
    figure = Figure(size, layout="constrained")
    figure.get_layout_engine().set(h_pad=0.01, w_pad=0.01, hspace=0, wspace=0)  # type: ignore
    grid = figure.add_gridspec(3 * bands, columns, height_ratios=shapes * bands)

    def column(place: int, title: str, frames: np.ndarray, profile: np.ndarray) -> list[Axes]:
        band, across = divmod(place, columns)
        stack = [figure.add_subplot(grid[3 * band + row, across]) for row in range(3)]
        # A few bright pixels would otherwise leave the anatomy dark.
        grey = {"cmap": "gray", "vmin": 0, "vmax": max(np.quantile(truth, 0.998), 1)}
        for axes, image in zip(stack, (frames[len(frames) // 2], profile), strict=False):
            axes.imshow(image, aspect="auto", interpolation="none", **grey)
        stack[0].set_title(title, fontsize=7.5, pad=2)
        for axes, label in zip(stack, ("frame", "time", "error"), strict=True):
            axes.set(xticks=[], yticks=[], frame_on=False, ylabel="" if across else label)
        return stack

    frame, _, mask = column(0, "Truth", truth, first["truth_profile"])
    row = np.abs(truth[0].astype(int) - first["truth_profile"][0]).sum(axis=1).argmin()
    frame.axhline(float(row), color=ORANGE, linewidth=0.6, linestyle="--")
    mask.imshow(first["mask"], "gray", vmin=0, vmax=1, aspect="auto", interpolation="none")
    plate = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
    mask.text(0.03, 0.96, "mask", transform=mask.transAxes, va="top", fontsize=7, bbox=plate)
    errors = [own["error_frame"] / (255 * ERROR_GAIN) for own in previews.values()]
    largest = float(np.median([np.quantile(error, 0.998) for error in errors])) or 1.0
    for place, ((title, own), error) in enumerate(zip(previews.items(), errors, strict=True), 1):
        *_, axes = column(place, title, own["estimate"], own["estimate_profile"])
        shown = axes.imshow(
            error, "inferno", vmin=0, vmax=largest, aspect="auto", interpolation="none"
        )
    figure.colorbar(
        shown, ax=figure.axes, extend="max", shrink=0.5, aspect=30, pad=0.015, label="error"
    )
    return figure


def _cine(previews: dict[str, Preview]) -> list[Image.Image]:
    clips = {"Truth": next(iter(previews.values()))["truth"]}
    clips |= {series: own["estimate"] for series, own in previews.items()}
    count, height, width = clips["Truth"].shape
    tile = (TILE_PIXELS, TILE_PIXELS * height // width)
    columns, pitch = min(len(clips), COLUMNS), tile[1] + CAPTION_PIXELS
    frames = [
        Image.new("L", (columns * tile[0], -(-len(clips) // columns) * pitch)) for _ in range(count)
    ]
    for place, (label, clip) in enumerate(clips.items()):
        left, top = place % columns * tile[0], place // columns * pitch
        for frame, image in zip(frames, clip, strict=True):
            frame.paste(
                Image.fromarray(image // GREY_STEP * GREY_STEP).resize(
                    tile, Image.Resampling.NEAREST
                ),
                (left, top + CAPTION_PIXELS),
            )
            ImageDraw.Draw(frame).text((left + 3, top + 2), label, fill=255)
    return frames
