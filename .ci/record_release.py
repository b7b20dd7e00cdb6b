"""Records what the released program gives for tests/release/commands.txt.

Usage: record_release.py PATCHLAB, where PATCHLAB is built from f6a99ca and never from a later commit.
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

RELEASE = Path(__file__).resolve().parent.parent / "tests" / "release"
LINE_WIDTH = 160


def files_in(folder: Path) -> set[str]:
    """The paths of all files below a folder, relative to it."""
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def outcome(program: Path, words: list[str]) -> dict[str, object]:
    """The exit code, the new files and the JSON of one command."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(RELEASE / "inputs", folder, dirs_exist_ok=True)
        run = subprocess.run([program, *words], cwd=folder, capture_output=True, text=True, check=False)
        written = files_in(Path(folder)) - files_in(RELEASE / "inputs")
    record: dict[str, object] = {"exit": run.returncode}
    if written:
        record["files"] = dict.fromkeys(sorted(written), "written")
    if "--json" in words:
        record["json"] = json.loads(run.stdout) if run.stdout else None
    return record


def flags(program: Path, command: str) -> list[str]:
    """The flags that a command's help lists, each as `--json` or `-o, --output`."""
    run = subprocess.run([program, *command.split(), "--help"], capture_output=True, text=True, check=True)
    return re.findall(r"^ {2,6}((?:-\w, )?--[\w-]+)", run.stdout, re.MULTILINE)


def laid_out(value: object, indent: str = "") -> str:
    """JSON in which whatever fits on a line, and any list of numbers, takes one line."""
    line = json.dumps(value, ensure_ascii=False)
    if len(indent + line) <= LINE_WIDTH:
        return line
    inner = indent + "  "
    if isinstance(value, dict):
        rows = [f"{inner}{json.dumps(key)}: {laid_out(entry, inner)}" for key, entry in value.items()]
        return "{\n" + ",\n".join(rows) + f"\n{indent}}}"
    if isinstance(value, list) and not isinstance(value[0], float):
        rows = [inner + laid_out(entry, inner) for entry in value]
        return "[\n" + ",\n".join(rows) + f"\n{indent}]"
    return line


def main() -> None:
    """Writes a file for each command, and one of all flags."""
    program = Path(sys.argv[1]).resolve()
    records: dict[str, dict[str, object]] = {}
    for line in (RELEASE / "commands.txt").read_text(encoding="utf-8").splitlines():
        if words := shlex.split(line, comments=True):
            records.setdefault(words[0], {})[line] = outcome(program, words)
    records["flags"] = {command: flags(program, command) for command in ["", *records]}
    for name, record in records.items():
        (RELEASE / "recorded" / f"{name}.json").write_text(laid_out(record) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
