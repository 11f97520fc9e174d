"""The manual's examples run, today's and every release's, and its links lead somewhere.

`bash` and `python` blocks are run. `sh` and `py` blocks need more than a test has; a release's are
tried in `releases/test_commands.py`.
"""

import re
import sys
from pathlib import PurePosixPath

import pytest
from support.manual import blocks, run
from support.releases import RELEASES, ROOT, released_files

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/**/*.md"))]
INTERPRETERS = {"bash": ["bash", "-ec"], "python": [sys.executable, "-c"]}


def is_within(steps, others):
    remaining = iter(others)
    return all(step in remaining for step in steps)


def scripts():
    """Each page's examples as one script, with the files beside them.

    A script is left out if an earlier one takes all of its steps, in the same order.
    """
    paths = [*PAGES, *filter(lambda path: path.is_file(), ROOT.glob("docs/examples/**/*"))]
    today = {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in paths}
    taken = []
    for edition, files in {"today": today, **{c: released_files(c) for c in RELEASES}}.items():
        examples = {name: files[name] for name in files if name.startswith("docs/examples/")}
        for page in filter(re.compile(r"README\.md|docs/(how-to/)?[^/]+\.md").fullmatch, files):
            for language, interpreter in INTERPRETERS.items():
                steps = blocks(files[page].decode(), language)
                if steps and not any(is_within(steps, others) for others in taken):
                    taken.append(steps)
                    name = f"{edition}-{PurePosixPath(page).stem}-{language}"
                    yield pytest.param([*interpreter, "".join(steps)], examples, id=name)


@pytest.mark.parametrize(("command", "examples"), list(scripts()))
def test_examples_run(command, examples, tmp_path):
    for name, content in examples.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    run(command, tmp_path)


def test_the_outside_files_are_shown_as_they_are():
    page, folder = (
        (ROOT / "docs/tutorials/own-method.md").read_text(),
        ROOT / "docs/examples/outside",
    )
    for language in ("py", "yaml"):
        files = {path.read_text() for path in folder.glob(f"**/*.{language}")}
        assert set(blocks(page, language)) == files


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
