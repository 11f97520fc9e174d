"""A release's `sh` examples, which name the user's own files or take too long to run in full.

The `mlkrim` commands run on small files of those names. Studies are planned and not solved.
"""

import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pytest
from support.manual import blocks
from support.releases import ROOT
from support.scans import body, coil_kspace, header, random_lines, readouts, space, white, write_mrd

from mlkrim.scans.formats.cfl import write_cfl
from runners import cli
from runners.bench.__main__ import PARTS
from runners.config.plan import make_plan
from runners.datasets.base import MRIData
from runners.datasets.mri import direct_dft
from runners.datasets.scanner import loop_maps
from runners.sampling.trajectories import GoldenAngle


@pytest.fixture
def examples(release, tmp_path, monkeypatch):
    """The words that follow some beginning, in each example that has it."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(release / "docs/examples", tmp_path, dirs_exist_ok=True)
    pages = [release / "README.md", *release.glob("docs/*.md")]
    text = "".join(block for page in pages for block in blocks(page.read_text(), "sh"))
    for name, value in re.findall(r'^(\w+)="(.*)"$', text, re.MULTILINE):
        text = text.replace(f"${name}", value)
    lines = [shlex.split(line, comments=True) for line in text.replace("\\\n", " ").splitlines()]

    def starting(beginning):
        words = beginning.split()
        found = [line[len(words) :] for line in lines if line[: len(words)] == words]
        assert found
        return found

    return starting


def write_own_files(kspace):
    np.save("kspace.npy", kspace)
    coils = coil_kspace(body())
    write_mrd("scan.h5", header(space(coils.shape[2:])), readouts(coils))
    # BART's axes: x, y, z, coil, and time as the eleventh.
    lines = (coils * random_lines(6, 32, 0.5)).T
    write_cfl(Path("kspace.cfl"), np.expand_dims(lines, (2, 4, 5, 6, 7, 8, 9)))
    write_cfl(Path("maps.cfl"), loop_maps(4, 32, 28).T[:, :, None])
    write_cfl(Path("noise.cfl"), 1e-3 * white((256, 1, 1, 4)))
    points = GoldenAngle(13).draw(MRIData(body(4, 24, 24)), np.random.default_rng(0)).points
    spokes = np.stack(
        [direct_dft(*pair) for pair in zip(body(4, 24, 24)[:, None], points, strict=True)]
    )
    np.save("spokes.npy", spokes.reshape(52, -1))
    np.save("trajectory.npy", points.reshape(52, -1, 2))
    xarray = pytest.importorskip("xarray")
    coordinates = {"time": range(8), "lat": range(4), "lon": range(5)}
    sea = xarray.DataArray(white((8, 4, 5)).real, coordinates, name="SST")
    sea.where(sea < 1).to_netcdf("alboranSST_small.nc")


@pytest.mark.parametrize("command", ["impute", "recon"])
def test_commands_on_own_files(examples, scan, command):
    write_own_files(scan()[1].zero_filled_kspace())
    for words in examples(f"mlkrim {command}"):
        assert cli.main([command, *words]) == 0, words


@pytest.mark.parametrize("entry", ["run", "tune"])
def test_studies_are_planned(examples, entry, release, monkeypatch):
    for words in examples(f"python -m runners.{entry}"):
        folder = None
        if "--config-dir" in words:
            del words[place := words.index("--config-dir")]
            folder = release / words.pop(place)
            monkeypatch.syspath_prepend(folder.parent)
        overrides = [word for word in words if word != "-m" and not word.startswith("seed=")]
        # One cell of a whole study is enough; test_names.py has the rest of its keys.
        cell = ["dataset=sst", "sampling.ratio=0.1", "method=mlkrim"] * (
            "+experiment=main" in words
        )
        assert make_plan([*overrides, *cell, "seed=0"], folder).jobs, words


def test_benchmark_parts(examples):
    for words in examples("python -m runners.bench"):
        assert all(any(part.startswith(word) for part in PARTS) for word in words)


def test_make_targets(examples):
    makefile = (ROOT / "Makefile").read_text()
    assert all(f"\n{words[0]}:" in makefile for words in examples("make"))
