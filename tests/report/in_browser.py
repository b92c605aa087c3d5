"""Reports in a real browser. Not collected by default: run `pytest tests/report/in_browser.py`."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.report import decks
from tests.report.outputs import INPUTS

A4_TEXT_WIDTH = 673  # px, inside the page's margins
# Text is measured as the browser sets it. The boxes of two lines that merely touch may share 2 px.
FAULTS = """() => {
  const faults = [];
  for (const svg of document.querySelectorAll("svg")) {
    const view = svg.viewBox.baseVal, all = svg.getBBox();
    if (all.width > view.width + 0.5 || all.height > view.height + 0.5)
      faults.push(`clipped: ${svg.firstChild.textContent}`);
    // In the picture's own units, with any transform of the text.
    const scale = svg.getScreenCTM().a, box = text => {
      const { x, y, width, height } = text.getBoundingClientRect();
      return { x: x / scale, y: y / scale, width: width / scale, height: height / scale };
    };
    const texts = [...svg.querySelectorAll("text")].map(text => [text.textContent, box(text)]);
    texts.forEach(([one, a], rank) => texts.slice(0, rank).forEach(([other, b]) => {
      const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
      const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
      if (across > 0 && down > 2) faults.push(`${one} lies on ${other}`);
    }));
  }
  for (const table of document.querySelectorAll("table")) {
    const outer = getComputedStyle(table.parentNode), columns = parseInt(outer.columnCount) || 1;
    if (table.getClientRects()[0].width > table.parentNode.clientWidth / columns + 1)
      faults.push(`too wide: ${table.rows[0].textContent}`);
  }
  return faults;
}"""


def launch(playwright):
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    assert path, "these tests need Chromium on the PATH"
    quiet = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
    return playwright.chromium.launch(executable_path=path, args=quiet)


def layout_faults(page):
    """On the screen, and then on paper."""
    faults = page.evaluate(FAULTS)
    page.emulate_media(media="print")
    page.set_viewport_size({"width": A4_TEXT_WIDTH, "height": 1000})
    return faults + page.evaluate(FAULTS)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def opened(browser):
    """Opens a folder's report, and sees that it asks for nothing else and reports no error."""
    page = browser.new_page(viewport={"width": 1366, "height": 900}, offline=True)
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: errors.append(message.text))

    def open_report(folder):
        page.goto(url := (folder.path / "report.html").as_uri())
        assert (requests, errors) == ([url], [])
        return page

    yield open_report
    page.close()


def number(text):
    return float(text.replace(",", ""))


def rounded(value, decimals):
    """A value that lies exactly halfway may go either way."""
    return pytest.approx(value, abs=0.5 * 10**-decimals + 1e-6)


def test_the_figures_on_the_page_are_those_of_the_json(out, opened):
    folder = out("design", INPUTS / "concrete" / "office.yaml")
    page, (design,) = opened(folder), folder.record["designs"]
    check = design["check"]
    assert page.inner_text("#verdict strong") == "Check passed"
    labels = page.locator("#figures dt").all_inner_texts()
    shown = dict(
        zip(labels, map(number, page.locator("#figures b").all_inner_texts()), strict=True)
    )
    assert shown == {
        "Elastic design": rounded(design["elastic_mass_kg"], 0),
        "Economy": rounded(design["mass_economy_percent"], 2),
        "Bars": rounded(design["mass_kg"], 0),
        "Collapse factor": pytest.approx(min(check["collapse_factor"].values()), abs=0.001),
        "Utilisation": rounded(max(u["ratio"] for u in check["utilisations"]), 2),
    }
    structure = page.locator("header svg").bounding_box()
    assert structure["y"] + structure["height"] < 900

    rows = page.locator("h3:has-text('UTILISATION OF EACH RULE') + div tbody tr").all_inner_texts()
    assert len(rows) == len({each["rule"] for each in check["utilisations"]})
    for rule, *_, use in (row.strip().split("\t") for row in rows):
        greatest = max(each["ratio"] for each in check["utilisations"] if each["rule"] == rule)
        assert number(use) == rounded(greatest, 2)

    diagram = page.locator("svg", has_text="Bending moments in the beams")
    written = diagram.locator("text").all_text_contents()
    for beam in (f"B{index}" for index in range(1, 16)):
        sagging = max(state["members"][beam]["moment_max"] for state in check["states"].values())
        assert f"{sagging:.0f}" in written
    assert layout_faults(page) == []


@pytest.mark.parametrize("command", ["design", "analyse"])
@pytest.mark.parametrize(
    "content",
    [
        INPUTS / "classic" / "classic.yaml",
        INPUTS / "plastic" / "truss.yaml",
        INPUTS / "plastic" / "skew_bridge.yaml",
        INPUTS / "nonlinear" / "frame.yaml",
        decks.slab(),
        decks.portal(lambda name: f"<b>WWWWWWWWWWWWWWWWWW 梁 mmmmmmmmmmmm {name}"),
    ],
)
def test_nothing_overlaps_and_nothing_is_clipped(out, opened, command, content):
    assert layout_faults(opened(out(command, content))) == []
