"""A cine phantom of a free-breathing torso: one still picture, deformed afresh for each frame.

Positions are complex numbers x + iy, with the field of view from -1 to 1 and y pointing down.
"""

import numpy as np
from scipy import ndimage

from mlkrim.utils.errors import is_whole, require
from mlkrim.utils.resources import require_memory
from runners.datasets.base import MRIData
from runners.datasets.mri import as_data

HEART = 0.14 - 0.04j
CAVITY_RADIUS = 0.135
EJECTED_AREA = 0.6
SYSTOLE = 0.38  # the share of a beat spent contracting
BEATS_A_BREATH = 4.37  # not a ratio of small numbers, so no two beats look alike
BREATH_SHIFT = 0.008 + 0.035j
DRAWING_SIZE = 816

# (centre, half-width, half-height, tilt in radians, brightness), painted in this order.
BODY = [
    (0j, 0.90, 0.80, 0.0, 0.72),  # fat
    (0j, 0.85, 0.75, 0.0, 0.26),  # muscle
]
LUNGS = [(-0.38 - 0.12j, 0.31, 0.46, 0.2, 0.04), (0.39 - 0.10j, 0.30, 0.47, -0.2, 0.04)]
ORGANS = [
    (-0.22 + 0.41j, 0.42, 0.21, 0.2, 0.40),  # liver
    (0.36 + 0.44j, 0.19, 0.13, -0.5, 0.30),  # stomach
    (0.36 + 0.44j, 0.14, 0.08, -0.5, 0.62),
    (0.02 - 0.42j, 0.075, 0.075, 0.0, 0.30),  # aorta
    (0.02 - 0.42j, 0.06, 0.06, 0.0, 0.92),
    (HEART - 0.07, 0.31, 0.24, 0.0, 0.62),  # fat round the heart
    (HEART - 0.14, 0.215, 0.19, 0.3, 0.22),  # right ventricle
    (HEART - 0.14, 0.19, 0.165, 0.3, 0.88),
    (HEART, 0.195, 0.195, 0.0, 0.22),  # left ventricle
    (HEART, CAVITY_RADIUS, CAVITY_RADIUS, 0.0, 1.0),
    (HEART + 0.07 + 0.06j, 0.028, 0.02, 0.7, 0.22),  # papillary muscles
    (HEART + 0.06 - 0.07j, 0.024, 0.018, -0.7, 0.22),
]


def cine(
    height: int = 408,
    width: int = 408,
    frames: int = 360,
    phases: int = 24,
    breathing: float = 1.0,
    noise: float = 0.01,
    coils: int = 1,
    seed: int = 0,
) -> MRIData:
    """A heart that beats every `phases` frames.

    `breathing` scales the depth of the breaths; 0 holds the breath. `noise` is the standard
    deviation of complex white noise, relative to the brightness of blood.
    """
    require(
        is_whole(height, 8)
        and is_whole(width, 8)
        and is_whole(frames, 2)
        and phases >= 2
        and noise >= 0,
        "The phantom needs a whole height and width of 8 or more, 2 or more frames and phases, "
        "and noise of 0 or more.",
    )
    require_memory(8 * frames * height * width, "The phantom", "make it smaller")
    rng = np.random.default_rng(seed)
    # Blurred to the pixel's size, so that a small phantom is not aliased.
    blur = [0.4 * DRAWING_SIZE / size for size in (height, width)]
    anatomy = ndimage.gaussian_filter(_anatomy(rng), blur)
    pixels = _grid(height, width)
    x, y = pixels.real, pixels.imag
    phase = np.exp(1j * (0.9 * x - 0.6 * y + 1.1 * x * y + 0.7 * y * y))
    mobility = np.clip(4 * (1 - np.hypot(x / 0.82, y / 0.74)), 0, 1) * (0.8 + 0.5 * y)
    breath_shift = breathing * (BREATH_SHIFT * mobility + 0.006 * pixels)

    images = np.empty((frames, height, width), np.complex64)
    for frame, image in enumerate(images):
        beats = frame / phases
        sources = _relax(pixels - _inhaled(beats) * breath_shift, _contracted(beats % 1))
        places = (np.stack([sources.imag, sources.real]) + 1) * (DRAWING_SIZE / 2) - 0.5
        image[:] = ndimage.map_coordinates(anatomy, places, order=1) * phase
        grain = rng.standard_normal((height, 2 * width), np.float32).view(np.complex64)
        image += noise / 2**0.5 * grain
    return as_data(images, coils)


def _grid(height: int, width: int) -> np.ndarray:
    y, x = ((2 * np.arange(size) + 1) / size - 1 for size in (height, width))
    return (x + 1j * y[:, None]).astype(np.complex64)


def _anatomy(rng: np.random.Generator) -> np.ndarray:
    """The torso with the heart relaxed and the breath out."""
    points = _grid(DRAWING_SIZE, DRAWING_SIZE)
    picture = np.zeros(points.shape, np.float32)

    def paint(centre: complex, across: float, down: float, tilt: float, value: float) -> None:
        reach = max(across, down)
        box = tuple(
            slice(
                *(max(0, int((middle + side + 1) * DRAWING_SIZE / 2)) for side in (-reach, reach))
            )
            for middle in (centre.imag, centre.real)
        )
        local = (points[box] - centre) * np.exp(-1j * tilt)
        picture[box][np.hypot(local.real / across, local.imag / down) < 1] = value

    def vessels(organ: tuple, count: int, value: float) -> None:
        centre, across, down, tilt, _ = organ
        for spot in 0.85 * np.sqrt(rng.random(count)) * np.exp(2j * np.pi * rng.random(count)):
            place = centre + complex(spot.real * across, spot.imag * down) * np.exp(1j * tilt)
            paint(place, rng.uniform(0.008, 0.04), rng.uniform(0.003, 0.008), np.angle(spot), value)

    for shape in BODY:
        paint(*shape)
    for angle in np.linspace(0, 2 * np.pi, 18, endpoint=False):
        rib = complex(0.795 * np.cos(angle), 0.70 * np.sin(angle))
        paint(rib, 0.024, 0.045, angle, 0.06)
        paint(rib, 0.013, 0.032, angle, 0.5)
    for lung in LUNGS:
        paint(*lung)
        vessels(lung, 45, 0.4)
    for organ in ORGANS:
        paint(*organ)
    vessels(ORGANS[0], 25, 0.75)
    texture = ndimage.gaussian_filter(rng.standard_normal(points.shape, np.float32), 4)
    return picture * (1 + 0.04 * texture / texture.std())


def _inhaled(beats: float) -> float:
    """From 0 to about 1, with a rate and depth that drift."""
    breaths = beats / BEATS_A_BREATH + 0.06 * np.sin(0.53 * beats)
    return float(np.sin(np.pi * breaths) ** 4 * (1 + 0.15 * np.sin(0.37 * beats)))


def _contracted(phase: float) -> float:
    """From 0 to 1 and back over one beat, with a quick systole and a slower filling."""
    return float(np.sin(np.pi * np.interp(phase, [0, SYSTOLE, 0.9, 1], [0, 0.5, 1, 1])) ** 2)


def _relax(points: np.ndarray, contraction: float) -> np.ndarray:
    """Where the tissue now at `points` lies when the heart is relaxed.

    The cavity shrinks, the wall keeps its area and so thickens, and the pull fades with distance.
    """
    offsets = points - HEART
    squared = offsets.real**2 + offsets.imag**2
    lost = EJECTED_AREA * contraction * CAVITY_RADIUS**2
    stretch = np.sqrt(1 + lost / np.maximum(squared, CAVITY_RADIUS**2 - lost)) - 1
    return points + offsets * (stretch / (1 + (squared / 0.4**2) ** 4))
