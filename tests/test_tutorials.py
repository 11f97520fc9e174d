"""Each tutorial runs from top to bottom in an empty folder, and draws its picture."""

import os
import re
import shutil
from pathlib import Path

import pytest
from PIL import Image
from support.manual import ROOT, run

from runners.paths import CONF

# Where each one leaves its picture, if it is not named after the page.
PICTURES = {
    "paper": "stored/graph_error.png",
    "own-method": "outputs/report/graph_error.png",
    "variant": "outputs/report/study_seasonal_graph_error.png",
}
PAGES = sorted({*ROOT.glob("docs/tutorials/*.md")} - {ROOT / "docs/tutorials/index.md"})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_tutorial(page, tmp_path):
    text = page.read_text()
    addresses = re.findall(r"^curl -LO (\S+)", text, re.MULTILINE)
    known = "".join(path.read_text() for path in CONF.glob("dataset/*.yaml"))
    assert all(f"url: {address}\n" in known for address in addresses)
    names = [address.rpartition("/")[2] for address in addresses]
    for name in names or ["sea_surface_temperature.mat"]:
        if not (path := Path(os.environ.get("MLKRIM_DATA", ""), name)).is_file():
            pytest.skip(f"{name} is not in MLKRIM_DATA")
        shutil.copy(path, tmp_path)
    for folder in ("outside", "variants"):
        shutil.copytree(ROOT / "docs/examples" / folder, tmp_path / folder)
    script = "".join(
        code if language == "bash" else f"python - <<'END'\n{code}END\n"
        for language, code in re.findall(
            r"^```(bash|python)\n(.*?)^```", text, re.DOTALL | re.MULTILINE
        )
    )
    print(
        run(
            ["bash", "-ec", f"exec 2>&1\n{script}"],
            tmp_path,
            MLKRIM_DATA=str(tmp_path),
            MPLBACKEND="agg",
        )
    )
    picture = tmp_path / PICTURES.get(page.stem, f"{page.stem}.png")
    with Image.open(picture) as image:
        assert len(image.convert("L").getcolors()) > 20
        if os.environ.get("MLKRIM_KEEP_PICTURES"):
            image.thumbnail((1100, 900))
            image.save(ROOT / f"docs/pictures/{page.stem}.png")
