"""What the scripts that drive other tools share. Each takes the path of the patchlab binary."""

import json
import subprocess
import sys
from typing import Any


def run(*command: object) -> str:
    """The output of a command that must succeed without a word on standard error."""
    result = subprocess.run(
        [str(word) for word in command], capture_output=True, text=True, errors="replace", check=False
    )
    assert result.returncode == 0 and not result.stderr, f"{command}\n{result.stdout[-2000:]}\n{result.stderr}"
    return result.stdout


def patchlab(*arguments: object) -> dict[str, Any]:
    return dict(json.loads(run(sys.argv[1], *arguments, "--json")))


def passed(name: str) -> None:
    print(f"test {name} ... ok", flush=True)
