# SPDX-License-Identifier: GPL-2.0-only
"""Edits to copies of a kernel tree's files, and the patches that they make."""

import os
import re
import subprocess
from collections.abc import Callable
from pathlib import Path
from string import Template

TOP = Path(__file__).resolve().parents[2]
PANEL_DIR = "drivers/gpu/drm/panel"
BINDING_DIR = "Documentation/devicetree/bindings/display/panel"


class SeriesError(Exception):
    """Something that the user can put right."""


def misfit(path: str, why: str) -> SeriesError:
    return SeriesError(f"{path} does not fit: {why}")


def run(*command: str, cwd: Path = TOP, env: dict[str, str] | None = None) -> str:
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise SeriesError(f"{command[0]} failed: {done.stderr.strip()}")
    return done.stdout


def identity(tree: Path) -> tuple[str, str]:
    """The user's name and address: as git has them in the kernel tree, or else here."""
    for folder in (tree, TOP):
        try:
            ident = run("git", "-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT",
                        cwd=folder)
        except SeriesError:
            continue
        name, _, rest = ident.partition(" <")
        return name, rest.partition(">")[0]
    raise SeriesError("git does not know you; set user.name and user.email with git config")


def message(name: str, /, **fields: object) -> str:
    text = (Path(__file__).parent / "messages" / f"{name}.txt").read_text("utf-8")
    return Template(text).substitute(fields)


class Series:
    """Commits in a scratch repository that holds only the files that they touch."""

    def __init__(self, tree: Path, work: Path) -> None:
        self.tree, self.work = tree, work
        self.name, self.email = identity(tree)
        self.prefix = "PATCH"
        self.files: dict[str, str] = {}
        self.commits: list[tuple[str, dict[str, str]]] = []

    def original(self, path: str) -> str:
        try:
            return (self.tree / path).read_text("utf-8")
        except (OSError, UnicodeError) as error:
            raise misfit(path, "it is missing or unreadable") from error

    def read(self, path: str) -> str:
        return self.files.get(path) or self.original(path)

    def add(self, path: str, text: str) -> None:
        if (self.tree / path).exists():
            raise misfit(path, "it is already there")
        self.files[path] = text

    def find(self, path: str, pattern: str) -> str:
        if match := re.search(pattern, self.read(path), re.MULTILINE):
            return match[0]
        raise misfit(path, f"nothing matches '{pattern}'")

    def insert(self, path: str, text: str, *, before: str,
               where: Callable[[str], bool] = lambda key: True) -> None:
        """Put text before the first match of a pattern whose last group is as wanted."""
        old = self.read(path)
        for match in re.finditer(before, old, re.MULTILINE):
            if where(match[match.lastindex or 0]):
                self.files[path] = old[:match.start()] + text + old[match.start():]
                return
        raise misfit(path, f"found no place for '{text.strip().splitlines()[0]}'")

    def insert_sorted(self, path: str, text: str, key: str, pattern: str) -> None:
        if key in re.findall(pattern, self.read(path), re.MULTILINE):
            raise misfit(path, f"it already has {key}")
        self.insert(path, text, before=pattern, where=lambda other: other > key)

    def replace(self, path: str, old: str, new: str) -> None:
        if self.read(path).count(old) != 1:
            raise misfit(path, f"the code at '{old.strip().splitlines()[0]}' has changed")
        self.files[path] = self.read(path).replace(old, new)

    def append_to(self, path: str, old: str, more: str) -> None:
        self.replace(path, old, old + more)

    def commit(self, text: str) -> None:
        if self.commits and self.commits[-1][1] == self.files:
            raise SeriesError(f"there are no files for the patch '{text.splitlines()[0]}'")
        has_tags = text.splitlines()[-1].startswith("Fixes: ")
        text += ("" if has_tags else "\n") + "Assisted-by: LLM\n"
        self.commits.append((text, dict(self.files)))

    def git(self, *args: str) -> str:
        # The user's hooks, signing and format settings have no say here.
        env = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1",
               "GIT_CONFIG_GLOBAL": os.devnull}
        return run("git", "-c", f"user.name={self.name}", "-c", f"user.email={self.email}",
                   *args, cwd=self.work, env=env)

    def format(self, cover: str) -> list[Path]:
        """Write the patches. A lone patch has no cover letter."""
        self.git("init", "-q")
        base = {path: self.original(path) for path in self.files if (self.tree / path).exists()}
        for text, files in [("base", base), *self.commits]:
            for path, contents in files.items():
                (self.work / path).parent.mkdir(parents=True, exist_ok=True)
                (self.work / path).write_text(contents, "utf-8")
            self.git("add", "-A", "--force")
            self.git("commit", "-q", "-m", text)

        names = self.git("format-patch", "--zero-commit", "--no-signature",
                         "--cover-letter" if cover else "--no-cover-letter",
                         f"--subject-prefix={self.prefix}", f"-{len(self.commits)}")
        patches = [self.work / name for name in names.split()]

        first = patches[0].read_text("utf-8")
        if cover:
            subject, _, blurb = cover.partition("\n\n")
            first = first.replace("*** SUBJECT HERE ***", subject)
            first = first.replace("*** BLURB HERE ***\n", f"{blurb}\n{message('origin')}")
        else:
            first = first.replace("\n---\n", f"\n---\n{message('origin')}\n", 1)
        patches[0].write_text(first, "utf-8")
        return patches
