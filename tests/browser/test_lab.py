import os

import pytest

from tests.browser.lab import find_browser, open_lab, write_notebook


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def lab(folder):
    if find_browser() is None:
        missing = pytest.fail if os.environ.get("BLTOOLS_REQUIRE_BROWSER") else pytest.skip
        missing("no Chromium found: put it on PATH or name it in BLTOOLS_BROWSER")
    with open_lab(folder) as opened:
        yield opened


def test_dragging_a_slider_changes_the_picture_and_a_saved_notebook_keeps_one(lab, folder):
    write_notebook(folder / "drag.ipynb", "import bltools as bl\nbl.explore.van_driest.plate()")
    lab.open("drag.ipynb")
    lab.run_all()
    page = lab.page
    picture, still = page.locator(".bltools-explorer img"), page.locator(".jp-RenderedImage img")
    before = picture.screenshot()
    still.wait_for(state="attached")
    assert not still.is_visible()

    track = page.locator(".noUi-base").first.bounding_box()
    page.locator(".noUi-handle").first.hover()
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] + 20, track["y"], steps=8)
    page.mouse.up()
    page.get_by_text("plate(mach=20.0").wait_for()
    page.get_by_text("real air dissociates").wait_for()
    assert picture.screenshot() != before

    lab.command("docmanager:save")
    lab.shut_kernel()
    lab.open("drag.ipynb")
    still.wait_for(state="visible")
    lab.shut_kernel()


def test_an_upload_is_solved_and_a_bad_one_leaves_it_in_place(lab, folder):
    (folder / "good.csv").write_text("x (mm);u (m/s)\n0;30\n100;27\n200,0;24\n", encoding="utf-16")
    (folder / "&amp;bad.csv").write_text("x,u\n0,30\n1,<b>fast</b>\n2,30\n")
    write_notebook(
        folder / "upload.ipynb", 'import bltools as bl\nbl.explore.own_body.body(transition="none")'
    )
    lab.open("upload.ipynb")
    lab.run_all()
    page = lab.page

    def upload(name):
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(folder / name)

    upload("good.csv")
    page.get_by_text("file='good.csv'").wait_for()
    assert "0.119" in page.locator(".bltools-explorer").inner_text()  # Howarth's separation point
    picture = page.locator(".bltools-explorer img")
    before = picture.screenshot()

    upload("&amp;bad.csv")
    page.get_by_text("&amp;bad.csv: line 3, column 2 (u): '<b>fast</b>'").wait_for()
    assert page.get_by_text("file='good.csv'").is_visible()
    assert picture.screenshot() == before
    lab.shut_kernel()


def test_values_between_a_sliders_notches_survive_the_browser(lab, folder):
    opening = "import bltools as bl\nlive = bl.explore.transpiration.blow_off()\nlive.set(psi=0.333)\nlive"
    write_notebook(folder / "snap.ipynb", opening, 'print("still", live.state)')
    lab.open("snap.ipynb")
    lab.run_all()
    lab.page.locator(".noUi-handle").last.wait_for()
    lab.page.wait_for_timeout(1000)  # for whatever the sliders send back
    lab.page.locator(".jp-CodeCell .cm-content").last.fill('print("now", *live.state.values())')
    lab.command("notebook:run-cell")
    assert (
        lab.page.locator(".jp-OutputArea-output", has_text="now").last.inner_text().strip() == "now 0.333 1.0"
    )
    lab.shut_kernel()
