"""Writing exhibits as files, and as one self-contained page."""

import base64
import io
from collections.abc import Collection, Iterable, Mapping
from importlib.resources import files
from pathlib import Path

import jinja2

from mlkrim.utils.atomic import atomic_path, write_text
from runners.report import formats
from runners.report.exhibits import Animation, Exhibit, Plot, Table
from runners.report.styles import figure_style

PAGE = "index.html"
DOTS_PER_INCH = 200
FRAME_MILLISECONDS = 80


def publish(
    folder: Path,
    title: str,
    introduction: str,
    sections: Mapping[str, Iterable[Exhibit]],
    verdict: Mapping[str, str] | None = None,
    unfolded: Collection[str] | None = None,
) -> Path:
    """Write every exhibit into `folder`, and return the page's path.

    The page opens with the `verdict`. Given the headings that stay `unfolded`, it folds the rest.
    """
    with figure_style():
        drawn = {
            heading: found for heading, exhibits in sections.items() if (found := list(exhibits))
        }
        images = {}
        for exhibit in (exhibit for exhibits in drawn.values() for exhibit in exhibits):
            for suffix, content in _render(exhibit).items():
                folder.mkdir(parents=True, exist_ok=True)
                with atomic_path(folder / f"{exhibit.name}.{suffix}") as scratch:
                    scratch.write_bytes(content)
                if suffix in ("png", "gif"):
                    images[exhibit.name] = (
                        f"data:image/{suffix};base64,{base64.b64encode(content).decode()}"
                    )
    template = jinja2.Template((files("runners.report") / "page.html").read_text(), autoescape=True)
    # Something always shows.
    shown = [heading for heading in drawn if unfolded is None or heading in unfolded] or [*drawn][
        :1
    ]
    page = template.render(
        title=title,
        introduction=introduction,
        verdict=verdict or {},
        sections=drawn,
        unfolded=shown,
        images=images,
    )
    write_text(folder / PAGE, page)
    return folder / PAGE


def _render(exhibit: Exhibit) -> dict[str, bytes]:
    if isinstance(exhibit, Table):
        writers = {"md": formats.as_markdown, "csv": formats.as_csv, "tex": formats.as_latex}
        return {suffix: write(exhibit).encode() for suffix, write in writers.items()}
    if isinstance(exhibit, Plot):
        buffers = {"png": io.BytesIO(), "pdf": io.BytesIO()}
        for suffix, buffer in buffers.items():
            exhibit.figure.savefig(buffer, format=suffix, dpi=DOTS_PER_INCH)
            exhibit.figure.set_layout_engine("none")  # once is enough, and it is the slow part
    else:
        assert isinstance(exhibit, Animation)
        buffers = {"gif": io.BytesIO()}
        first, *rest = exhibit.frames
        first.save(
            buffers["gif"],
            "GIF",
            save_all=True,
            append_images=rest,
            duration=FRAME_MILLISECONDS,
            loop=0,
        )
    return {suffix: buffer.getvalue() for suffix, buffer in buffers.items()}
