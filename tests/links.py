#!/usr/bin/env python3
"""Fails on a broken relative link or anchor in the Markdown, on a page or picture under docs/ that
nothing links to, and on a comment or script that names a page that is not there."""

import re
import sys
import tempfile
from pathlib import Path

SOURCE_FOLDERS = "ardour cli debian dsp files plugin presets protocol scripts tests ttl ui".split()


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)


def anchors(page):
    """As GitHub makes them: no punctuation, hyphens for spaces, and a number after a repeat."""
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.M)
    names = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
    return {
        f"{name}-{names[:i].count(name)}" if name in names[:i] else name
        for i, name in enumerate(names)
    }


def link_faults(root):
    linked = set()
    for page in sorted([*root.glob("*.md"), *root.glob("docs/**/*.md")]):
        for link in re.findall(r"\]\(([^):]+)\)", re.sub(r"`[^`]*`", "", prose(page))):
            path, _, anchor = link.partition("#")
            target = (page.parent / path).resolve() if path else page
            if path:
                linked.add(target)
            if not target.exists():
                yield f"{page.relative_to(root)}: no file {link}"
            elif anchor and anchor not in anchors(target):
                yield f"{page.relative_to(root)}: no heading {link}"
    for file in sorted(root.glob("docs/**/*.*")):
        if file not in linked:
            yield f"{file.relative_to(root)}: nothing links to it"


def mention_faults(root):
    for file in sorted(file for folder in SOURCE_FOLDERS for file in root.glob(f"{folder}/**/*")):
        if file.is_file() and file != Path(__file__).resolve():
            for path in re.findall(r"\bdocs/[\w/-]+\.md", file.read_text("utf-8", "replace")):
                if not (root / path).exists():
                    yield f"{file.relative_to(root)}: no file {path}"


def faults(root):
    return [*link_faults(root.resolve()), *mention_faults(root.resolve())]


def faults_of_a_bad_tree():
    files = {
        "README.md": "[a](docs/a.md#its-name) [b](docs/a.md#other) [c](docs/c.md) `[d](d.md)`",
        "docs/a.md": "## It's name\n[up](../README.md) [here](#its-name)\n```\n# Other\n```\n",
        "docs/a.png": "",
        "dsp/a.h": "// docs/a.md and docs/b.md",
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).parent.mkdir(exist_ok=True)
            Path(folder, name).write_text(text)
        return faults(Path(folder))


def report(number, name, found, wanted):
    if found != wanted:
        print(*(f"# {fault}" for fault in found), sep="\n")
    print("ok" if found == wanted else "not ok", number, "-", name)
    return found == wanted


BAD_TREE_FAULTS = [
    "README.md: no heading docs/a.md#other",
    "README.md: no file docs/c.md",
    "docs/a.png: nothing links to it",
    "dsp/a.h: no file docs/b.md",
]

print("1..2")
results = [
    report(1, "each kind of fault is found", faults_of_a_bad_tree(), BAD_TREE_FAULTS),
    report(2, "the manual has none", faults(Path(__file__).resolve().parent.parent), []),
]
sys.exit(not all(results))
