"""TDDIP (Yoo et al. 2021): a network, trained on the scan alone, that maps a helix to frames."""

from dataclasses import dataclass
from importlib.util import find_spec
from typing import TYPE_CHECKING, ClassVar

import numpy as np
from scipy import fft

from mlkrim.method import Progress, Result, no_progress
from mlkrim.mri.encoding import Encoding
from mlkrim.mri.memory import require_room
from mlkrim.mri.navigators import KspaceCenter
from mlkrim.mri.problem import MRIProblem
from mlkrim.mri.subspace import temporal_basis
from mlkrim.utils.arrays import (
    beside,
    copy,
    to_tensor,
    zeros_beside,
)
from mlkrim.utils.errors import (
    DivergedError,
    require,
    require_counts,
    require_positive,
    require_weights,
)
from mlkrim.utils.resources import thread_count

if TYPE_CHECKING:
    import torch

LATENT_SIDE = 8
DECAYING_SHARE = 0.4
STEPS_A_RECORD = 50


@dataclass(frozen=True)
class TDDIP:
    """Fits `||A g(z_t) - y_t||^2` by Adam, one random frame a step, for a fixed number of steps.

    g is a convolutional network, and z_t is frame t's point on a helix.

    Source: Yoo et al. 2021.

    Attributes:
        channels: The width of the convolutional layers.
        steps: The training budget. The learning rate falls to zero over the last 40% of it.
        learning_rate: Adam's rate before it falls.
        beats: Turns of the helix z; by default, counted in the navigators.
        bfloat16: Compute in that format, which is faster on processors that have it.
        hidden_units: The width of the two dense layers before the convolutions.
    """

    channels: int = 128
    steps: int = 10_000
    learning_rate: float = 1e-3
    beats: float | None = None
    bfloat16: bool = False
    hidden_units: int = 512
    version: ClassVar[int] = 1
    uses_device: ClassVar[bool] = True

    def __post_init__(self) -> None:
        require_counts(channels=self.channels, steps=self.steps, hidden_units=self.hidden_units)
        require_positive(learning_rate=self.learning_rate)
        require_weights(beats=self.beats or 0)

    def parameter_count(self, height: int, width: int) -> int:
        """The network's weights for images of this size, counted without building it."""
        units, channels = self.hidden_units, self.channels
        dense = 4 * units + (units + 1) * (units + LATENT_SIDE**2)
        layers = 2 * (_doublings(height, width) + 1)
        kernels = channels + (layers - 1) * channels**2 + 2 * channels
        return dense + 9 * kernels + 2 * layers * channels + 2

    def check(self, problem: MRIProblem) -> None:
        problem.require_grid("TDDIP")
        require(find_spec("torch"), "TDDIP needs PyTorch: pip install 'mlkrim[tddip]'.")
        if self.beats is None:
            KspaceCenter().region(problem)
        require_room(problem, "TDDIP", series=1.5, images=12 * self.channels)

    def solve(self, problem: MRIProblem, progress: Progress = no_progress) -> Result:
        self.check(problem)
        import torch

        torch.set_num_threads(thread_count())
        encoding = Encoding(problem)
        frames, height, width = encoding.shape
        beats = count_beats(problem) if self.beats is None else self.beats
        time = np.arange(frames) / frames
        angles = 2 * np.pi * beats * time
        points = np.column_stack([np.cos(angles), np.sin(angles), time]).astype(np.float32)
        helix = to_tensor(points, encoding.samples.device)
        # The weights are drawn on the CPU, so that a seed starts the same network on any device.
        with torch.random.fork_rng(devices=[]), torch.device("cpu"):
            torch.default_generator.manual_seed(problem.seed)
            network = _generator(self.channels, self.hidden_units, height, width)
        network.to(helix.device)

        def generate(frame: int) -> "torch.Tensor":
            with torch.autocast(helix.device.type, torch.bfloat16, enabled=self.bfloat16):
                parts = network(helix[frame : frame + 1])
            return torch.view_as_complex(parts.float().permute(0, 2, 3, 1).contiguous())

        optimizer = torch.optim.Adam(network.parameters(), self.learning_rate, fused=True)
        schedule = torch.optim.lr_scheduler.LambdaLR(
            optimizer, lambda step: min(1.0, (1 - step / self.steps) / DECAYING_SHARE)
        )
        misfits = []
        for frame in np.random.default_rng(problem.seed).integers(frames, size=self.steps).tolist():
            image = generate(frame)
            values = beside(image.detach(), encoding.samples)
            restored = copy(values)
            misfits.append(encoding.restore_block(restored, slice(frame, frame + 1)))
            if not np.isfinite(misfits[-1]):
                raise DivergedError("TDDIP's loss stopped being finite: lower learning_rate.")
            optimizer.zero_grad()
            # What restoring takes away is A^H (A x - y), the gradient of the loss at the image.
            image.backward(beside((values - restored) * encoding.coverage, image))
            optimizer.step()
            schedule.step()
            progress(len(misfits), self.steps)

        images = zeros_beside(encoding.samples, encoding.shape)
        with torch.no_grad():
            for frame in range(frames):
                images[frame] = beside(generate(frame)[0], images)
        records = np.array_split(misfits, max(1, self.steps // STEPS_A_RECORD))
        return Result(
            encoding.finish(images),
            [float(record.mean()) for record in records],
            details={"parameters": self.parameter_count(height, width), "beats": beats},
        )


def count_beats(problem: MRIProblem) -> float:
    """Cycles, over the whole series, of the navigators' strongest quick rhythm.

    Amplitude is weighted by frequency, so that slower and deeper breathing does not win.
    """
    navigators = KspaceCenter().points(problem)
    frames, refinement = len(navigators), 16
    vectors, sizes = temporal_basis(navigators - navigators.mean(axis=0), 8)
    spectra = fft.fft(vectors * sizes, refinement * frames, axis=0)
    cycles = np.abs(fft.fftfreq(refinement * frames)) * frames
    return float(cycles[np.argmax(cycles**2 * np.square(np.abs(spectra)).sum(axis=1))])


def _doublings(height: int, width: int) -> int:
    return max(1, int(np.ceil(np.log2(max(height, width) / LATENT_SIDE))))


def _generator(channels: int, units: int, height: int, width: int) -> "torch.nn.Module":
    """An MLP to an 8 x 8 code, then convolutions that about double its size up to the image's."""
    import torch
    from torch import nn

    layers: list[nn.Module] = [
        *(nn.Linear(3, units), nn.ReLU()),
        *(nn.Linear(units, units), nn.ReLU()),
        nn.Linear(units, LATENT_SIDE**2),
        nn.Unflatten(1, (1, LATENT_SIDE, LATENT_SIDE)),
    ]
    doublings = _doublings(height, width)
    incoming = 1
    for halvings in range(doublings, -1, -1):
        if halvings < doublings:
            layers.append(
                nn.Upsample(
                    tuple(max(2, -(-n // 2**halvings)) if halvings else n for n in (height, width))
                )
            )
        for _ in range(2):
            layers += [
                nn.Conv2d(incoming, channels, 3, padding=1, bias=False),
                nn.BatchNorm2d(channels, track_running_stats=False),
                nn.ReLU(inplace=True),
            ]
            incoming = channels
    layers.append(nn.Conv2d(channels, 2, 3, padding=1))
    return nn.utils.convert_conv2d_weight_memory_format(nn.Sequential(*layers), torch.channels_last)
