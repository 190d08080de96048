"""The command in hostile surroundings: a C locale, and a full disk."""

import os
import subprocess
import sys

import pytest

import bltools as bl

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's locale, /dev/full and limits")
C_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def bltools(*arguments, environment=None, **options):
    command = [sys.executable, "-B", "-m", "bltools", *arguments]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run(command, env=os.environ | (environment or {}), **options)


def test_an_accented_seed_has_the_same_numbers_in_a_c_locale():
    done = bltools("answers", "Zoë".encode(), "--chapter", "young", environment=C_LOCALE)
    assert done.stdout.decode() == bl.exercises.answer_key(["Zoë"], ["young"])
    refused = bltools("answers", "Zoë".encode("latin-1"), environment=C_LOCALE)
    assert refused.returncode == 2 and b"not UTF-8" in refused.stderr


def test_an_accented_path_is_written_as_it_is_in_a_c_locale(tmp_path):
    folder = os.fsencode(tmp_path) + "/été".encode()
    assert folder in bltools("lab", folder, "--copy-only", environment=C_LOCALE).stdout
    missing = bltools("solve", folder + "/aile é.csv".encode(), environment=C_LOCALE)
    assert missing.stderr.decode().startswith("bltools: aile é.csv: cannot be read")


@pytest.mark.parametrize("arguments", [["verify", "young_2"], ["answers", "1"], ["--help"]])
def test_standard_output_on_a_full_disk_is_one_line(arguments):
    with open("/dev/full", "w") as full:
        done = bltools(*arguments, stdout=full, environment={"PYTHONUNBUFFERED": ""})
    assert (done.returncode, done.stderr) == (
        2,
        b"bltools: cannot write to standard output: No space left on device\n",
    )


@pytest.mark.parametrize("old", [None, "last year's key"])
def test_a_failed_write_leaves_the_folder_as_it_was(tmp_path, old):
    import resource

    if old:
        (tmp_path / "key.csv").write_text(old)
    done = bltools(
        *("answers", "1", "--chapter", "young", "--overwrite", "--output", tmp_path / "key.csv"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert done.returncode == 2 and b"cannot write" in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == [old] * bool(old)
