"""What the scripts that drive other tools share. Each takes the path of the patchlab binary."""

import json
import runpy
import subprocess
import sys
from pathlib import Path
from typing import Any


def run(*command: object) -> str:
    """The output of a command that must succeed with nothing on standard error but hints on how a file was read."""
    result = subprocess.run(
        [str(word) for word in command], capture_output=True, text=True, errors="replace", check=False
    )
    complaints = [line for line in result.stderr.splitlines() if not line.startswith("hint: ")]
    assert result.returncode == 0 and not complaints, f"{command}\n{result.stdout[-2000:]}\n{result.stderr}"
    return result.stdout


def patchlab(*arguments: object) -> dict[str, Any]:
    return dict(json.loads(run(sys.argv[1], *arguments, "--json")))


def refusal(*arguments: str) -> str:
    """What patchlab says as it refuses its input."""
    result = subprocess.run([sys.argv[1], *arguments], capture_output=True, text=True, errors="replace", check=False)
    assert result.returncode == 2, result
    return result.stderr


def catalogue(*, per_cell: bool) -> list[str]:
    """The built-in scalar elements whose basis is built on each cell, or the others."""
    scalars = [entry for entry in patchlab("list")["elements"] if not entry["is_vector"]]
    return [entry["name"] for entry in scalars if entry["per_cell"] == per_cell]


def is_lopsided(element: str) -> bool:
    """Whether its basis depends on how the vertices are numbered. Basix may then be unable to share its unknowns."""
    return element in ("T5-transition", "fortin-soulie-lopsided", "radau")


def typeset(source: Path) -> None:
    # Standard error is not judged, since TeX reports there when it first draws a font.
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", source.name]
    result = subprocess.run(command, cwd=source.parent, capture_output=True, check=False)
    log = source.with_suffix(".log").read_text(errors="replace")
    assert result.returncode == 0 and "Overfull" not in log and "Missing character" not in log, log[-2000:]


def basix_module(element: str, folder: Path) -> dict[str, Any]:
    """The names that an element's export to Basix defines."""
    source = folder / "for_basix.py"
    run(sys.argv[1], "export", element, "--to", "basix", "-o", source)
    # Python takes minutes to compile the longest `tabulate`, which `create_element` does not call for a full space.
    if source.stat().st_size > 2_000_000:
        text = source.read_text()
        source.write_text(text[: text.index("def tabulate(")] + text[text.index("CELL = basix.") :])
    return runpy.run_path(str(source))


def passed(name: str) -> None:
    print(f"test {name} ... ok", flush=True)
