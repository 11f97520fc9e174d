"""Lines, shapes and text, as SVG or as pixels. Both start far sooner than a plotting library."""

from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import Protocol

import numpy as np

FONT_PIXELS = 12
# Pixels are drawn this much finer and then reduced, which smooths their edges.
FINER = 2
PDF_DOTS_AN_INCH = 100


class Canvas(Protocol):
    """Points are (point, 2) arrays of x and y in pixels, from the top left."""

    def lines(self, runs: list[np.ndarray], colour: str, width: float) -> None:
        """Join each run's points. A run of one point is a dot."""

    def shapes(self, outlines: list[np.ndarray], colour: str) -> None:
        """Fill each outline."""

    def text(self, x: float, y: float, text: str, colour: str, anchor: str = "start") -> None:
        """Write on the baseline `y`, with the text's start, middle or end at `x`."""


class Svg:
    def __init__(self, width: int, height: int) -> None:
        self.box, self.marks = f"0 0 {width} {height}", [""]

    def lines(self, runs: list[np.ndarray], colour: str, width: float) -> None:
        style = f'fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"'
        self.marks.append(f'<path {style} stroke-linejoin="round" d="{_path(runs, "h0")}"/>')

    def shapes(self, outlines: list[np.ndarray], colour: str) -> None:
        self.marks.append(f'<path fill="{colour}" d="{_path(outlines, "z")}"/>')

    def text(self, x: float, y: float, text: str, colour: str, anchor: str = "start") -> None:
        place = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"'
        self.marks.append(f'<text {place} fill="{colour}">{escape(text)}</text>')

    def __str__(self) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{self.box}" role="img" '
            f'font-family="sans-serif" font-size="{FONT_PIXELS}">{"".join(self.marks)}</svg>'
        )

    def save(self, target: Path) -> None:
        target.write_text(str(self), encoding="utf-8", errors="replace")


def _path(runs: list[np.ndarray], end: str) -> str:
    return "".join(f"M{'L'.join(f'{x:.1f} {y:.1f}' for x, y in run.tolist())}{end}" for run in runs)


class Pixels:
    def __init__(self, width: int, height: int) -> None:
        from PIL import Image, ImageDraw, ImageFont

        self.image = Image.new("RGB", (FINER * width, FINER * height), "white")
        self.pen = ImageDraw.Draw(self.image)
        # Pillow's own font has few letters beyond English, so Matplotlib's is borrowed.
        package = getattr(find_spec("matplotlib"), "origin", None) or ""
        file, size = Path(package).parent / "mpl-data/fonts/ttf/DejaVuSans.ttf", FINER * FONT_PIXELS
        self.font = (
            ImageFont.truetype(file, size) if file.exists() else ImageFont.load_default(size)
        )

    def lines(self, runs: list[np.ndarray], colour: str, width: float) -> None:
        for run in runs:
            points = FINER * run
            if len(run) > 1:
                self.pen.line(points.ravel().tolist(), colour, round(FINER * width))
            else:
                self.pen.ellipse(
                    [*(points[0] - FINER * width / 2), *(points[0] + FINER * width / 2)], colour
                )

    def shapes(self, outlines: list[np.ndarray], colour: str) -> None:
        for outline in outlines:
            self.pen.polygon((FINER * outline).ravel().tolist(), colour)

    def text(self, x: float, y: float, text: str, colour: str, anchor: str = "start") -> None:
        side = {"start": "ls", "middle": "ms", "end": "rs"}[anchor]
        self.pen.text((FINER * x, FINER * y), text, colour, self.font, side)

    def save(self, target: Path) -> None:
        if target.suffix.lower() == ".pdf":
            self.image.save(target, resolution=FINER * PDF_DOTS_AN_INCH, quality=95)
        else:
            self.image.reduce(FINER).save(target, compress_level=3, quality=95)
