"""Opens reports in headless Chromium: nothing may overflow or be fetched, and a watched page must renew itself."""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright
from support import passed

PATCHLAB = sys.argv[1]
WIDTHS = [380, 1200]
THE_STUDY = ["T7", "--with", "T6", "--with", "Q8"]
TALLEST_STUDY = 5000
KINDS_OF_ELEMENT = [
    THE_STUDY,
    ["Q9", "--with", "Q8", "--spectrum", "corner=1/16"],
    ["QM6"],
    ["crouzeix-falk"],
    ["rannacher-turek"],
    ["rannacher-turek-nonparametric"],
    ["bciz"],
    ["hct", "--with", "reduced-hct"],
    ["adini"],
    ["hermite-beam"],
    ["Hex20", "--with", "Hex8"],
    ["Tet10"],
    ["lagrange-interval-6"],
    ["tests/cases/elements/gll4-numpy.toml"],
    ["tests/cases/elements/q4-hourglass.toml"],
    ["nedelec-triangle-0"],
    ["raviart-thomas-quadrilateral-0", "--with", "bdm-triangle-1"],
    ["bernardi-raugel-tetrahedron"],
    ["guzman-neilan"],
    ["vector-dP1"],
    ["mini", "--pair", "T3"],
    ["Q4", "--pair", "discontinuous-quadrilateral-0"],
]
TRIANGLE = 'name = "{name}"\ncell = "triangle"\nnode = [{{ at = [1, 0, 0], basis = "{basis}", orbit = true }}]\n'
BROWSER_FLAGS = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]


def report(arguments: list[str], folder: Path) -> Path:
    subprocess.run([PATCHLAB, "report", *arguments, "-o", str(folder)], check=True, capture_output=True)
    return folder / "index.html"


def audit(folder: Path) -> Path:
    """Of a routine that fails: its matrix has only zeros, and its command is long."""
    routine = 'awk \'{ for (i = 0; i < 64; i++) printf "0 "; print "" }\' # ' + "<b>" * 50
    arguments = ["audit", "stiffness", "--like", "Q4", "--physics", "plane-strain", "--run", routine, "-o", str(folder)]
    assert subprocess.run([PATCHLAB, *arguments], check=False, capture_output=True).returncode == 1
    return folder / "index.html"


def overflow(page: Page) -> int:
    """By how many pixels the page is wider than its window."""
    return int(page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth"))


def show(page: Page, path: Path, width: int) -> None:
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(path.as_uri())


def fits_and_fetches_nothing(page: Page, requests: list[str], path: Path, name: str) -> None:
    for width in WIDTHS:
        requests.clear()
        show(page, path, width)
        assert overflow(page) == 0, f"{name} overflows at {width} pixels"
        for fold in page.locator("details > summary").all():
            fold.click()
        assert overflow(page) == 0, f"{name} overflows at {width} pixels, with its folds open"
        assert requests == [path.as_uri()], f"{name} fetches {requests}"
        assert page.locator("script").count() == 0
    passed(f"the report of {name} fits at {WIDTHS} pixels, and fetches nothing")


def the_study_is_short_and_typeset(page: Page, path: Path) -> None:
    show(page, path, max(WIDTHS))
    height = int(page.evaluate("document.documentElement.scrollHeight"))
    assert height < TALLEST_STUDY, f"the study is {height} pixels high"
    above, below = (page.locator("mfrac:visible").first.locator("> *").nth(part).bounding_box() for part in (0, 1))
    assert above and below and above["y"] < below["y"], "a fraction is not set as one"
    assert page.pdf().startswith(b"%PDF")
    passed(f"the study is {height} pixels high, with its formulas typeset")


def a_faulty_page_is_caught(page: Page, requests: list[str], folder: Path) -> None:
    path = folder / "faulty.html"
    path.write_text('<!DOCTYPE html><div style="width: 500px"><img src="missing.png"></div>')
    requests.clear()
    show(page, path, min(WIDTHS))
    assert overflow(page) > 0 and len(requests) == 2
    passed("a page that overflows and fetches is caught")


def a_watched_page_renews_itself(page: Page, folder: Path) -> None:
    element = folder / "mine.toml"
    element.write_text(TRIANGLE.format(name="mine", basis="L1"))
    path = folder / "watched" / "index.html"
    command = [PATCHLAB, "report", str(element), "--watch", "-o", str(path.parent)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as watcher:
        try:
            while not path.exists() and watcher.poll() is None:
                time.sleep(0.1)
            show(page, path, max(WIDTHS))
            expect(page.locator(".lead")).to_contain_text("mine passes")
            element.write_text(TRIANGLE.format(name="mine", basis="L1^2"))
            expect(page.locator(".lead")).to_contain_text("mine fails", timeout=60_000)
        finally:
            watcher.terminate()
    passed("a watched page renews itself")


def main() -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=BROWSER_FLAGS)
        page = browser.new_page()
        requests: list[str] = []
        page.on("request", lambda request: requests.append(request.url))

        long_name = folder / "long.toml"
        long_name.write_text(TRIANGLE.format(name="<b>" + "W" * 120, basis="L1 + L1*L2*L3"))
        for number, arguments in enumerate([*KINDS_OF_ELEMENT, ["T3", "--with", str(long_name)], [str(long_name)]]):
            path = report(arguments, folder / f"report-{number}")
            fits_and_fetches_nothing(page, requests, path, " ".join(Path(word).name for word in arguments))
        fits_and_fetches_nothing(page, requests, audit(folder / "audit"), "an audit")
        the_study_is_short_and_typeset(page, report(THE_STUDY, folder / "study"))
        a_faulty_page_is_caught(page, requests, folder)
        a_watched_page_renews_itself(page, folder)


main()
