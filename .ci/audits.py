"""Runs `patchlab audit` on the examples, on planted faults, on our own exports, and on scikit-fem and Basix.

Words after the binary's path choose the tests whose names hold one of them.
"""

import os
import sys
import tempfile
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import audit_examples
import audit_exports
import audit_faults
import audit_peers
from audit_support import Test
from support import passed


def passes(test: Test) -> bool:
    name, function = test
    try:
        with tempfile.TemporaryDirectory() as folder:
            function(Path(folder))
    except AssertionError:
        print(f"test audits::{name} ... FAILED\n{traceback.format_exc()}", flush=True)
        return False
    passed(f"audits::{name}")
    return True


def main() -> None:
    # The tests run side by side, so each driver keeps to one core.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    tests = audit_examples.tests() + audit_faults.tests() + audit_exports.tests() + audit_peers.tests()
    words = sys.argv[2:] or [""]
    chosen = [(name, function) for name, function in tests if any(word in name for word in words)]
    assert chosen, f"no test is named like {words}"
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(passes, chosen)).count(False)
    if failures:
        sys.exit(f"{failures} of {len(chosen)} audits failed")


if __name__ == "__main__":
    main()
