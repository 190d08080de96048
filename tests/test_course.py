import hashlib
import json
import os
import shutil
import subprocess

import pytest

from bltools import cli
from bltools.cli import _course, _lab, _main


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
        message, advice = _course.copy_chapters(folder)
        assert "A newer version" in message and "--update" in advice
    assert (folder / _course.START).read_bytes() == mine


def test_a_strangers_file_of_the_same_name_is_kept(packaged, tmp_path):
    folder = tmp_path / "course"
    folder.mkdir()
    (folder / _course.START).write_text("not even JSON")
    assert "differs" in _course.copy_chapters(folder)[0]
    assert (folder / _course.START).read_text() == "not even JSON"


def test_lab_passes_further_options_to_jupyter():
    options = _main._parse(["lab", "--port", "9000", "--copy-only"])
    assert (options.folder, options.jupyter, options.copy_only) == (
        "bltools-chapters",
        ["--port", "9000"],
        True,
    )


def test_lab_explains_a_folder_that_is_a_file(packaged, capsys):
    assert cli.main(["lab", str(packaged), "--copy-only"]) == 2
    assert "cannot use" in capsys.readouterr().err


def test_update_puts_each_new_edition_beside_the_students_copies(packaged, tmp_path):
    folder = tmp_path / "course"

    def update():
        assert cli.main(["lab", str(folder), "--copy-only", "--update"]) == 0
        return {
            path.name: json.loads(path.read_bytes())["cells"][0]["source"] for path in folder.glob("*.ipynb")
        }

    update()
    edit(folder / _course.START, "my notes")
    assert update() == {_course.START: "my notes"}
    edit(packaged, "second")
    assert update() == {_course.START: "my notes", "00_start_here.new.ipynb": "second"}
    edit(folder / "00_start_here.new.ipynb", "more notes")
    assert len(update()) == 2 and _course.copy_chapters(folder) == []
    edit(packaged, "third")
    assert sorted(update().values()) == ["more notes", "my notes", "third"]


def test_a_record_in_format_1_is_understood(packaged, tmp_path):
    edit(packaged, "first")
    cells = json.loads(packaged.read_bytes())["cells"]
    digest = hashlib.sha256("\0".join("".join(cell["source"]) for cell in cells).encode()).hexdigest()
    (folder := tmp_path / "course").mkdir()
    (folder / ".bltools-chapters.json").write_text(
        json.dumps({"format": 1, "editions": {_course.START: digest}})
    )
    (folder / _course.START).write_text("edited")
    assert _course.copy_chapters(folder) == []


def test_root_is_told_in_one_line_unless_jupyter_would_allow_it(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(os, "geteuid", lambda: 0, raising=False)
    monkeypatch.setattr("jupyter_core.paths.jupyter_config_path", lambda: [str(tmp_path)])
    assert cli.main(["lab", str(tmp_path / "course")]) == 2
    out, error = capsys.readouterr()
    assert not out and error.count("\n") == 1 and "--allow-root" in error
    assert not _lab._is_refused_as_root(["--allow-root"])
    (tmp_path / "jupyter_server_config.py").write_text("c.ServerApp.allow_root = True")
    assert not _lab._is_refused_as_root([])


def test_jupyter_keeps_its_own_security_defaults(tmp_path, monkeypatch):
    def stop(*arguments):
        raise SystemExit(arguments[-1])

    monkeypatch.setattr(os, "execv", stop)
    monkeypatch.setattr(subprocess, "run", stop)
    with pytest.raises(SystemExit) as started:
        cli.main(["lab", str(tmp_path), "--allow-root"])
    options = [word.partition("=")[0] for word in started.value.code[3:]]
    assert options == ["--ServerApp.root_dir", "--LabApp.default_url", "--allow-root"]
