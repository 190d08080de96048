"""run.py's bookkeeping, with pip replaced. CI uses the real thing to run these tests."""

import pytest

import run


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


def test_jupyter_keeps_its_defaults_and_gets_further_arguments():
    [command] = run.plan(["--port", "9000"])[1]
    assert command[0] == "jupyterlab"
    assert command[-2:] == ["--port", "9000"]
    assert not any(word in part for part in command for word in ("token", "--ip", "password"))
