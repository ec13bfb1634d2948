"""The tutorial's commands, run as it gives them, print what it says they do."""

import csv
import os
import re
import shlex
import shutil
import subprocess

from api import ROOT
from programs import BIN, PATIENCE, assert_no_sanitizer_report, environment


def steps():
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    for block in re.findall(r"```console\n(.*?)```", page, re.DOTALL):
        for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            command, *output = step.splitlines()
            yield command, output


def test_the_tutorial(tmp_path):
    for table in (ROOT / "deploy" / "examples").glob("ireland-*.csv"):
        shutil.copy(table, tmp_path)
    env = environment({"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"})
    for command, output in steps():
        done = subprocess.run(
            shlex.split(command),
            cwd=tmp_path,
            env=env,
            capture_output=True,
            encoding="utf-8",
            timeout=PATIENCE,
        )
        assert_no_sanitizer_report(done.stderr)
        assert done.returncode == (3 if command.startswith("cutplan check") else 0), done.stderr
        pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + r"\n" for line in output)
        assert re.fullmatch(pattern, done.stdout), f"{command}\n{done.stdout}"

    with open(tmp_path / "build-list.csv", encoding="utf-8-sig", newline="") as table:
        built = {row["id"] for row in csv.DictReader(table)}
    assert "lmk-wat" in built and "crk-wat" not in built
    assert "Waterford" in (tmp_path / "map.svg").read_text(encoding="utf-8")
