"""The exported site: its files, and its pages in a browser that opens them from the disk with no network."""

import base64
import json
import re
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bltools as bl
from bltools.cli import _course, main
from bltools.cli._site import build, explorers
from bltools.cli._site.prose import markdown
from bltools.exercises._marking.exercise import key_of, verdict_table
from tests.browser.lab import QUIET, find_browser, require_browser
from tests.surface import surface
from tests.test_notebooks import NOTEBOOKS, WITH_EXERCISES

SEED = 4711
PHONE = {"width": 360, "height": 740}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export") / "site"
    assert main(["export", str(folder), "--seed", str(SEED)]) == 0
    return folder


@pytest.fixture(scope="module")
def browser():
    require_browser()
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser(), args=QUIET)


@pytest.fixture
def visit(browser, site):
    context, faults = browser.new_context(offline=True), []

    def opened(name, viewport=None):
        page = context.new_page()
        page.set_viewport_size(viewport or {"width": 1200, "height": 800})
        page.on("pageerror", lambda error: faults.append(error))
        page.on(
            "request",
            lambda request: request.url.startswith(("file:", "data:", "blob:")) or faults.append(request),
        )
        page.goto((site / name.replace(".ipynb", ".html")).as_uri())
        page.wait_for_function("!document.querySelector('.recorded:not(.bltools-explorer)')")
        return page

    yield opened
    context.close()
    assert not faults


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_page_stands_alone_with_its_pictures_links_and_maths(site, name):
    path = site / name.replace(".ipynb", ".html")
    assert path.stat().st_size < 5e6
    page = re.sub(r"<(script|style)\b.*?</\1>", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    outputs = [output for cell in NOTEBOOKS[name].cells for output in cell.get("outputs", [])]
    assert (
        page.count("data:image/png") == sum("image/png" in output.get("data", {}) for output in outputs) > 0
    )
    targets = [
        target
        for target in re.findall(r'(?:href|src)="([^"]*)', page)
        if not target.startswith(("#", "data:"))
    ]
    assert len(targets) >= 10 and all((site / target.partition("#")[0]).is_file() for target in targets)
    prose = re.sub(r'<pre.*?</pre>|data-verdicts="[^"]*"', "", page, flags=re.DOTALL)
    assert "<math" in prose and not re.findall(r".{0,20}[$\\].{0,20}", prose)
    explorer_cells = [
        cell
        for cell in NOTEBOOKS[name].cells
        if any("bltools-caption" in str(one) for one in cell.get("outputs", []))
    ]
    assert page.count("You need the notebook for") == len(explorer_cells)


EVERY_FRAME = """() => [...document.querySelectorAll('.recorded')].map((one) => {
    const [menu, range] = [one.querySelector('select'), one.querySelector('input')], seen = [];
    const look = (control, value, event) => {
        control.value = value;
        control.dispatchEvent(new Event(event, {bubbles: true}));
        return one.querySelector('.panels').innerHTML + one.querySelector('.readout').innerHTML;
    };
    for (const option of menu.options) seen.push(look(menu, option.value, 'change'));
    const ends = [0, range.max].map((notch) => look(range, notch, 'input'));
    const isBroken = [...seen, ...ends].some((html) => /NaN|undefined/.test(html));
    const presetsAct = new Set(seen).size > 1 || seen.length <= 2; // a lone preset may be the starting state
    return [presetsAct, range.parentNode.hidden || ends[0] !== ends[1], isBroken];
})"""


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_on_a_phone_every_explorer_plays_and_nothing_spills(visit, name):
    page = visit(name, PHONE)
    for presets_act, slider_acts, is_broken in page.evaluate(EVERY_FRAME):
        assert presets_act and slider_acts and not is_broken
    page.evaluate("document.querySelectorAll('details').forEach((one) => (one.open = true))")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_a_recorded_frame_is_the_solver_s_and_can_be_read_by_pointing(visit):
    page = visit("index.html")
    page.get_by_role("slider").press("End")
    definition = bl.explore.start.picture
    name, slider = next(iter(definition.controls.items()))
    for label, value in definition.plot(**{name: slider.high}).readout.items():
        shown = page.locator(".readout span", has_text=label).first.locator("b").inner_text()
        assert float(shown.replace(",", "")) == pytest.approx(value, rel=1e-3)
    sheet = page.locator(".recorded [role=img]").first
    sheet.hover(
        position={"x": 0.8 * sheet.bounding_box()["width"], "y": 0.6 * sheet.bounding_box()["height"]}
    )
    assert re.search(r"\d", page.locator(".recorded output").first.inner_text())
    page.get_by_role("button", name="Play").click()
    page.wait_for_function("document.querySelector('.recorded input').value == 2")
    assert page.locator(".asleep").is_hidden()


def verdict_on(form, typed):
    form.locator("input").fill(typed)
    form.locator("input").press("Enter")
    return form.locator("output").inner_text()


@pytest.mark.parametrize("name", WITH_EXERCISES)
def test_the_exercises_mark_themselves(visit, name):
    page, sheet = visit(name), bl.exercises.Sheet(WITH_EXERCISES[name], SEED)
    assert page.locator(".exercise").count() == len(sheet)
    for number, exercise in sheet.items():
        form, (answer, unit) = page.locator(".exercise").nth(number - 1).locator("form"), key_of(exercise)
        if unit.startswith("from "):
            assert not form.count()
        elif unit == "choice":
            assert verdict_on(form, str(answer))[0] == "✓" and verdict_on(form, str(answer % 3 + 1))[0] == "✗"
        else:
            assert verdict_on(form, f"{answer:.4g} {unit}".replace(".", ",", 1)) == repr(
                exercise.check(answer)
            )
            assert verdict_on(form, f"{37 * answer:.5e}")[0] == "✗"


def test_an_answer_may_be_typed_as_on_paper_and_a_prediction_is_marked(visit):
    page = visit("01_lecture_notes.html")
    form, answer = (
        page.locator(".exercise form").first,
        key_of(bl.exercises.Sheet("lecture_notes", SEED)[1])[0],
    )
    for typed in (f"{answer / 100:.3f} × 10^2", f"{answer / 100:.3f}x10² K", f" {answer:.0f}K "):
        assert verdict_on(form, typed)[0] == "✓", typed
    for typed in ("", "hot", f"{answer:.0f} mK", "<b>1</b>"):
        assert verdict_on(form, typed) == "○ Type one number, in K."
    choices = page.locator("details:has(> p:text-matches('^[✓✗]'))")
    for i in (1, 0):
        choices.nth(i).locator("summary").click()
        page.wait_for_function(f"document.querySelectorAll('details.right, details.wrong').length == {2 - i}")
    assert ["chosen" in choices.nth(i).get_attribute("class") for i in (0, 1)] == [False, True]


SHEETS = [bl.exercises.Sheet(chapter, SEED) for chapter in ("lecture_notes", "turbulent_plate")]


@given(st.lists(st.floats(0.3, 3) | st.floats(-1e4, 1e4), min_size=20, max_size=20))
def test_the_table_of_verdicts_is_the_marker_s(factors):
    for exercise in (one for sheet in SHEETS for one in sheet.values()):
        table = json.loads(json.dumps(verdict_table(exercise)))
        for number in np.multiply(factors, key_of(exercise)[0]) if table else ():
            if np.isclose(table["bounds"], number, rtol=1e-12, atol=0).any():
                continue  # on a bound, rounding in the last bit decides
            status, message = table["verdicts"][np.searchsorted(table["bounds"], number)]
            assert (status, message) == (
                exercise.check(number).status,
                exercise.check(number).message.replace("hint()", "hint"),
            )


def test_the_reference_has_every_function_and_fits_a_phone(visit):
    page = visit("api.html", PHONE)
    listed = set(
        page.evaluate(
            "[...document.querySelectorAll('.api details')].map((one) => (one.open = true) && one.id)"
        )
    )
    wanted = {
        path
        for path, value in surface().items()
        if callable(value)
        and not path.startswith(("bl.cli", "bl.gas.", "bl.errors.", "bl.result.", "bl.layer."))
    }
    assert wanted <= listed and page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert "Nose radius R in m" in page.locator("[id='bl.laminar.hot_nose']").inner_text()


def test_a_page_in_the_way_stops_the_export(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(build, "chapters", lambda: _course.chapters()[:1])
    (mine := tmp_path / "index.html").write_text("mine")
    assert main(["export", str(tmp_path)]) == 2
    assert "--overwrite" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [mine] and mine.read_text() == "mine"
    assert main(["export", str(tmp_path), "--overwrite"]) == 0
    assert "Start here" in mine.read_text(encoding="utf-8")


def test_a_crowded_page_keeps_fewer_frames():
    def kept(script):
        packed = base64.b64decode(re.search(">(.*)<", script)[1])
        (one,) = json.loads(zlib.decompress(packed).partition(b"\n")[0])
        values = one["slider"]["values"]
        assert len(one["frames"]) == len(values)
        return len(values), (values[0], values[one["start"]], values[-1])

    recorded = [explorers.record("start.picture", {})]
    whole = explorers.frames_script(recorded, 10**7)
    crowded = explorers.frames_script(recorded, room := len(whole) - 1000)
    assert len(crowded) < room
    assert kept(crowded)[0] < kept(whole)[0] and kept(crowded)[1] == kept(whole)[1]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_page_does_not_send_its_reader_to_the_run_menu(site, name):
    page = (site / name.replace(".ipynb", ".html")).read_text(encoding="utf-8")
    assert page.count("Run All Cells") == (name == _course.START)  # where it is advice about notebooks


def test_equations_that_share_a_line_wrap_only_between_themselves():
    assert markdown(r"$$a=1,\qquad b=2\tag{3}$$").count("<math") == 2
    assert markdown(r"$$\boxed{a=1,\qquad b=2}\qquad\left(c\qquad d\right)$$").count("<math") == 2
