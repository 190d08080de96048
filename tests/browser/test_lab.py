import pytest

from bltools.cli import main
from tests.browser.lab import open_lab, require_browser, write_notebook

PICTURE = ".bltools-picture [role=img]"
OWN = """
from bltools.explore import Curve, Panel, Plot, Slider, explorer
@explorer("Mine", slope=Slider("Slope", 1, 9, 1, step=1, play=True))
def mine(slope):
    x = [0, 0.25, 0.5, 0.75, 1]
    line = Curve(x, [slope * one + 0 / (9 - slope) for one in x], "<b>line</b>")
    return Plot([Panel("x", "y", [line], xlim=(0, 1), ylim=(0, 10))], {"<i>slope</i>": slope})
mine()
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def lab(folder):
    require_browser()
    with open_lab(folder) as opened:
        yield opened


def start(lab, folder, name, *cells):
    write_notebook(folder / f"{name}.ipynb", "import bltools as bl\n" + cells[0], *cells[1:])
    lab.open(f"{name}.ipynb")
    lab.run_all()
    lab.page.locator(PICTURE).first.wait_for()
    return lab.page


def type_in(page, label, text):
    box = page.get_by_label(f"{label}, typed")
    box.press("ControlOrMeta+a")
    box.press_sequentially(text)
    box.press("Enter")
    return box


def test_a_drag_changes_the_picture_and_a_saved_notebook_keeps_the_last_one(lab, folder):
    page = start(lab, folder, "drag", "bl.explore.van_driest.plate()")
    picture, still = page.locator(PICTURE).first, page.locator(".jp-RenderedImage img")
    before, height = picture.screenshot(), page.locator(".bltools-explorer").bounding_box()["height"]
    first_still = still.get_attribute("src")
    assert not still.is_visible()

    track = page.get_by_role("slider").first.bounding_box()
    page.get_by_role("slider").first.hover()
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] + 20, track["y"], steps=8)
    page.mouse.up()
    page.locator(".notes", has_text="plate(mach=20.0").wait_for()
    page.get_by_text("real air dissociates").wait_for()
    assert picture.screenshot() != before
    assert page.locator(".bltools-explorer").bounding_box()["height"] == height

    page.locator(".bltools-caption", has_text="mach=20.0").wait_for(state="attached")
    lab.command("docmanager:save")
    lab.shut_kernel()
    type_in(page, "Mach number", "3")
    page.get_by_text("This picture does not follow the controls").wait_for()

    lab.open("drag.ipynb")
    still.wait_for(state="visible")
    assert still.get_attribute("src") != first_still
    assert "velocity" in page.locator(".bltools-caption").get_attribute("title")
    shown = page.locator(".jp-OutputArea").inner_text()
    assert "mach=20.0" in shown
    assert "model not found" not in shown
    assert "Loading widget" not in shown
    lab.shut_kernel()


def test_typing_hovering_zooming_and_playing(lab, folder):
    page = start(lab, folder, "hands", OWN)
    assert type_in(page, "Slope", "3,037").input_value() == "1"  # three thousand, or three?
    box = type_in(page, "Slope", "3,0371")
    page.locator(".readout", has_text="<i>slope</i>: 3.037").wait_for()
    assert page.locator(".notes", has_text="slope=3.0371").is_visible()
    type_in(page, "Slope", "3400")
    page.get_by_text("“3400” is not a number from 1 to 9, so 3.0371 stays.").wait_for()
    assert box.input_value() == "3.0371"
    type_in(page, "Slope", "4")
    page.locator(".notes", has_text="slope=4.0").wait_for()

    frame = page.locator(".bltools-picture .box").bounding_box()

    def point(x, y):
        return frame["x"] + x * frame["width"], frame["y"] + (1 - y / 10) * frame["height"]

    page.mouse.move(*point(0.5, 2))
    tip = page.locator(".bltools-picture output")
    assert tip.inner_text().split("\n") == ["<b>line</b>", "x: 0.5", "y: 2"]
    page.locator(PICTURE).press("ArrowRight")
    assert tip.inner_text().endswith("x: 0.75\ny: 3")
    page.mouse.move(*point(0.39, 1))
    page.mouse.down()
    page.mouse.move(*point(0.61, 3))
    page.mouse.up()
    assert "0.45" in page.locator(PICTURE).text_content()
    page.get_by_role("button", name="Reset zoom").click()
    assert "0.45" not in page.locator(PICTURE).text_content()

    page.get_by_role("slider").press("ArrowRight")
    page.locator(".notes", has_text="slope=5.0").wait_for()
    page.get_by_role("button", name="Play").click()
    page.get_by_text("ZeroDivisionError").first.wait_for()  # at the slider's end

    type_in(page, "Slope", "2")
    (folder / "mine.csv").write_text("x,y\n0.2,1\n0.4,2\n")
    page.get_by_role("button", name="Save, or add data").click()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Add measurements").click()
    chooser.value.set_files(folder / "mine.csv")
    page.locator(".legend", has_text="y, from mine.csv").wait_for()
    lab.shut_kernel()


def test_the_tallest_explorer_fits_a_laptop_and_a_phone(lab, folder):
    page = start(lab, folder, "fit", "bl.explore.own_body.body()")
    explorer = page.locator(".bltools-explorer")
    room = page.locator(".jp-WindowedPanel-outer").bounding_box()["height"]
    assert explorer.bounding_box()["height"] <= room
    lab.command("application:toggle-left-area")
    page.set_viewport_size({"width": 400, "height": 768})
    page.wait_for_function(f"document.querySelector('{PICTURE} > svg').clientWidth < 400")
    assert explorer.evaluate("box => box.scrollWidth <= box.clientWidth + 2")
    page.set_viewport_size({"width": 1366, "height": 768})
    lab.shut_kernel()


def test_an_upload_is_solved_and_a_bad_one_leaves_it_in_place(lab, folder):
    (folder / "good.csv").write_text("x (mm);u (m/s)\n0;30\n100;27\n200,0;24\n", encoding="utf-16")
    (folder / "&amp;bad.csv").write_text("x,u\n0,30\n1,<b>fast</b>\n2,30\n")
    page = start(lab, folder, "upload", 'bl.explore.own_body.body(transition="none")')

    def upload(name):
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(folder / name)

    upload("good.csv")
    page.locator(".notes", has_text="file='good.csv'").wait_for()
    assert "0.119" in page.locator(".bltools-explorer").inner_text()  # Howarth's separation point
    picture = page.locator(PICTURE).last
    before = picture.screenshot()

    upload("&amp;bad.csv")
    page.get_by_text("&amp;bad.csv: line 3, column 2 (u): '<b>fast</b>'").wait_for()
    assert page.locator(".notes", has_text="file='good.csv'").is_visible()
    assert picture.screenshot() == before
    lab.shut_kernel()


def test_values_between_a_sliders_notches_survive_the_browser(lab, folder):
    opening = "import bltools as bl\nlive = bl.explore.transpiration.blow_off()\nlive.set(psi=0.333)\nlive"
    write_notebook(folder / "snap.ipynb", opening, 'print("still", live.state)')
    lab.open("snap.ipynb")
    lab.run_all()
    lab.page.get_by_role("slider").last.wait_for()
    lab.page.wait_for_timeout(1000)  # for whatever the sliders send back
    lab.page.locator(".jp-CodeCell .cm-content").last.fill('print("now", *live.state.values())')
    lab.command("notebook:run-cell")
    assert (
        lab.page.locator(".jp-OutputArea-output", has_text="now").last.inner_text().strip() == "now 0.333 1.0"
    )
    lab.shut_kernel()


def test_a_new_seed_rewrites_the_questions_below_it(lab, folder):
    from playwright.sync_api import expect

    write_notebook(
        folder / "seed.ipynb",
        'import bltools as bl\nsheet = bl.exercises.Sheet("pipes", 1)\nsheet',
        "sheet[1].check(7)",
    )
    lab.open("seed.ipynb")
    lab.run_all()
    shown = lab.page.locator(".jp-OutputArea .jp-RenderedMarkdown")
    expect(shown).to_contain_text("Not right", timeout=60_000)
    before = shown.inner_text().partition("✗")[0].strip()
    lab.page.evaluate(
        """() => { const notebook = window.jupyterapp.shell.currentWidget.content;
        const cell = notebook.widgets[0].model.sharedModel;
        cell.setSource(cell.getSource().replace(", 1)", ", 2)")); notebook.activeCellIndex = 0; }"""
    )
    lab.command("notebook:run-cell")
    expect(shown).not_to_contain_text("Not right", timeout=60_000)
    assert shown.inner_text().startswith("Exercise 1") and shown.inner_text().strip() != before
    lab.shut_kernel()


def test_an_answer_saved_by_jupyterlab_is_marked_without_running_it(lab, folder, capsys):
    sheet = "sheet = bl.exercises.Sheet('lecture_notes', seed=42)\nmach, celsius = sheet[1].givens.values()"
    start(
        lab,
        folder,
        "handed_in",
        "bl.explore.start.picture()",
        sheet,
        "sheet[1].check((celsius + 273.15) * (1 + 0.17 * mach**2))",
    )
    lab.page.get_by_text("Right.").wait_for()
    lab.command("docmanager:save")
    assert main(["mark", str(folder), "--totals"]) == 0
    assert "handed_in.ipynb,42,lecture_notes,1,10,1" in capsys.readouterr().out
