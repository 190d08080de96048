import pytest

from bltools._core import progress


@pytest.fixture
def slow(monkeypatch):
    monkeypatch.setattr(progress, "_DELAY", 0.0)


def test_a_quick_job_says_nothing(capsys, monkeypatch):
    monkeypatch.setattr(progress, "_DELAY", 1e9)
    assert progress.each("Squares", lambda x: x * x, [1, 2]) == [1, 4]
    assert capsys.readouterr() == ("", "")


def test_a_slow_job_reports_and_one_inside_it_does_not(slow, capsys):
    progress.each("Outer", lambda _: progress.each("Inner", abs, [1]), [1, 2])
    assert capsys.readouterr() == ("", "Outer: 1 of 2\n")
