import json
import shutil

import pytest

from bltools import _course, cli


@pytest.fixture
def packaged(tmp_path, monkeypatch):
    chapter = shutil.copy(_course.chapters()[0], tmp_path)
    monkeypatch.setattr(_course, "chapters", lambda: [tmp_path / _course.START])
    return tmp_path / chapter


def edit(path, text):
    notebook = json.loads(path.read_bytes())
    notebook["cells"][0]["source"] = text
    path.write_text(json.dumps(notebook))


def test_an_edited_chapter_is_kept_and_a_newer_one_announced(packaged, tmp_path):
    folder = tmp_path / "my course"
    assert _course.copy_chapters(folder) == [f"Copied {_course.START}"]
    edit(folder / _course.START, "my notes")
    mine = (folder / _course.START).read_bytes()
    assert _course.copy_chapters(folder) == []
    edit(packaged, "second edition")
    for _ in range(2):
        [message] = _course.copy_chapters(folder)
        assert "A newer version" in message
    assert (folder / _course.START).read_bytes() == mine


def test_a_strangers_file_of_the_same_name_is_kept(packaged, tmp_path):
    folder = tmp_path / "course"
    folder.mkdir()
    (folder / _course.START).write_text("not even JSON")
    assert "differs" in _course.copy_chapters(folder)[0]
    assert (folder / _course.START).read_text() == "not even JSON"


def test_lab_passes_further_options_to_jupyter():
    options = cli._parse(["lab", "--port", "9000", "--copy-only"])
    assert (options.folder, options.jupyter, options.copy_only) == (
        "bltools-chapters",
        ["--port", "9000"],
        True,
    )


def test_lab_explains_a_folder_that_is_a_file(packaged, capsys):
    assert cli.main(["lab", str(packaged), "--copy-only"]) == 2
    assert "cannot use" in capsys.readouterr().err
