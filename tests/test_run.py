"""run.py's bookkeeping, with pip replaced. CI uses the real thing to run these tests."""

import json
import shutil
import subprocess

import pytest

import run
from bltools.cli._course import NAMES
from tools.keep_work import keep_work


@pytest.fixture
def log(tmp_path, monkeypatch):
    events = []
    (tmp_path / "pyproject.toml").write_text("one")
    python = tmp_path / ".venv" / "python"
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(run, "RECORD", tmp_path / ".venv" / "record")
    monkeypatch.setattr(run, "python_works", python.exists)
    monkeypatch.setattr(run.venv, "create", lambda *_, **__: (events.append("create"), python.touch()))
    monkeypatch.setattr(run, "install", lambda extras: events.append(sorted(extras)) or True)
    return events


def test_the_second_time_installs_nothing_unless_something_changed(log):
    run.set_up(set())
    run.set_up(set())
    run.set_up({"test"})
    run.set_up(set())
    (run.ROOT / "pyproject.toml").write_text("two")
    run.set_up(set())
    assert log == ["create", [], ["test"], ["test"]]


def test_an_interrupted_install_starts_afresh(log, monkeypatch):
    def interrupted(_):
        (run.VENV / "half-written").touch()
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(run, "install", interrupted)
        run.set_up(set())
    run.set_up(set())
    assert log == ["create", "create", []]
    assert not (run.VENV / "half-written").exists()


def test_a_users_own_environment_is_never_cleared(log):
    run.VENV.mkdir()
    (run.VENV / "precious").touch()
    with pytest.raises(SystemExit, match="did not make it"):
        run.set_up(set())
    (run.VENV / "python").touch()
    run.set_up(set())
    assert log == [[]]
    assert (run.VENV / "precious").exists()


def test_students_get_their_own_copies_and_authors_the_originals():
    opened = run.plan([str(run.ORIGINALS / "03_young.ipynb"), "--port", "9000"])[1][-1]
    assert opened == [
        "bltools",
        "lab",
        str(run.OWN_COPIES),
        str(run.OWN_COPIES / "03_young.ipynb"),
        "--port",
        "9000",
    ]
    assert run.plan(["edit"])[1] == [["bltools", "lab", str(run.ORIGINALS)]]
    assert f"/{run.OWN_COPIES.name}/" in (run.ROOT / ".gitignore").read_text().split()


def git(folder, *arguments):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    return subprocess.run(["git", *author, *arguments], cwd=folder, check=True, capture_output=True).stdout


@pytest.fixture(params=["git", "zip"])
def checkout(request, tmp_path):
    (tmp_path / "notebooks").mkdir()
    for name in NAMES[:2]:
        shutil.copy(run.ORIGINALS / name, tmp_path / "notebooks")
    if request.param == "git":
        if not shutil.which("git"):
            pytest.skip("git is not installed")
        for command in (["init"], ["add", "."], ["commit", "-m", "Release"]):
            git(tmp_path, *command)
    return tmp_path / "notebooks"


def save_as_jupyter_does(path, text):
    notebook = json.loads(path.read_bytes())
    notebook["cells"][0]["source"] = text
    notebook["metadata"]["language_info"]["codemirror_mode"] = "ipython"
    path.write_text(json.dumps(notebook))


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("[!.]*.*")}


def test_work_among_the_originals_is_copied_once_and_nothing_is_lost(checkout):
    own = checkout.with_name("own")
    assert keep_work(checkout, own) == []
    save_as_jupyter_does(checkout / NAMES[0], "my answers")
    (checkout / "données").mkdir()
    (checkout / "données" / "wing.csv").write_text("x,u")
    before = contents(checkout)
    told = keep_work(checkout, own)
    assert str(own / NAMES[0]) in told[0] and str(own / "données" / "wing.csv") in told[1]
    assert contents(checkout) == before
    assert contents(own) == {path: content for path, content in before.items() if path.name != NAMES[1]}

    save_as_jupyter_does(own / NAMES[0], "more answers")
    assert keep_work(checkout, own) == told
    save_as_jupyter_does(checkout / NAMES[0], "in the wrong place again")
    keep_work(checkout, own)
    assert "more answers" in (own / NAMES[0]).read_text()
    assert "wrong place" in (own / "00_start_here.mine.ipynb").read_text()
    if (checkout.parent / ".git").exists():
        git(checkout.parent, *told[-1].partition(": git ")[2].split())
        assert not git(checkout.parent, "status", "--porcelain", "notebooks")
        assert keep_work(checkout, own) == []
