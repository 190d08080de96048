"""``bltools mark`` on notebooks as they are handed in."""

import csv
import json

import nbformat
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nbclient import NotebookClient

import bltools as bl
from bltools.cli import _mark, main
from bltools.exercises._marking.exercise import key_of


def right(number, seed=42, chapter="young"):
    return key_of(bl.exercises.Sheet(chapter, seed)[number])[0]


def notebook(*sources, seed="42"):
    first = f'import bltools as bl\nsheet = bl.exercises.Sheet("young", seed={seed})\nsheet'
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in (first, *sources)])


@pytest.fixture
def marks(tmp_path, capsys):
    def marked(*options, **notebooks):
        for name, content in notebooks.items():
            (tmp_path / f"{name}.ipynb").write_bytes(
                content if isinstance(content, bytes) else json.dumps(content).encode()
            )
        assert main(["mark", str(tmp_path), *options]) == 0
        return list(csv.DictReader(line for line in capsys.readouterr().out.splitlines() if line[0] != "#"))

    return marked


@pytest.fixture(scope="module")
def executed():
    run = notebook(
        f"import numpy as np\nmine = np.array([{right(1)}])\nsheet[1].check(mine)",
        "sheet[2].check(1e9)",
        "def young_friction(*case):\n    return 1\nsheet[3].check(young_friction)",
        f"text = '{right(4):.4g}'.replace('.', ',')\nsheet[4].check(text)",
        "sheet[5].check(...)",
    )
    NotebookClient(run).execute()
    return json.dumps(run)


def test_recorded_answers_are_marked(marks, executed):
    rows = marks(ann=json.loads(executed))
    assert [row["result"] for row in rows[:6]] == [
        "right",
        "wrong",
        "unverified",
        "right",
        "unanswered",
        "unanswered",
    ]
    assert [row["mark"] for row in rows[:5]] == ["1", "0", "", "1", "0"]
    assert float(rows[0]["answer"]) == float(rows[0]["expected"]) == right(1) and rows[0]["seed"] == "42"
    assert "'wrong'" in rows[2]["note"] and len(rows) == len(bl.exercises.Sheet("young"))
    (total,) = marks("--totals")
    assert (total["right"], total["out_of"], total["unverified"]) == ("2", "10", "1")


def test_a_forged_verdict_or_a_borrowed_seed_gains_nothing(marks, executed):
    forged = json.loads(
        executed.replace('"shown": "wrong"', '"shown": "right"').replace("Not right", "Right")
    )
    assert [row["result"] for row in marks(ann=forged)[1:3]] == ["wrong", "unverified"]
    row = marks(ann=json.loads(executed.replace("seed=42", "seed=7")))[0]
    assert (row["seed"], row["result"]) == ("7", "wrong") and "seed 42" in row["note"]


def test_a_cell_edited_after_it_ran_is_marked_as_it_reads(marks, executed):
    row = marks(ann=json.loads(executed.replace("check(1e9)", f"check({right(2)})")))[1]
    assert row["result"] == "right" and "changed" in row["note"]


def test_format_1_of_the_record_opens(marks):
    saved = notebook("sheet[1].check(answer)", seed="student_number()")
    record = {
        "format": 1,
        "chapter": "young",
        "seed": "42",
        "exercise": 1,
        "shown": "right",
        "answer": right(1),
    }
    saved.cells[1].outputs = [nbformat.v4.new_output("display_data", metadata={"bltools": record})]
    assert marks(ann=saved)[0]["result"] == "right"
    saved.cells[1].outputs[0].metadata.bltools["format"] = 2
    assert "newer" in marks(ann=saved)[0]["note"]


def test_without_records_what_is_typed_is_marked_and_nothing_is_run(marks, tmp_path):
    whole, decimals = f"{right(1):.3f}".split(".")
    rows = marks(
        ann=notebook(
            f"open({str(tmp_path / 'ran')!r}, 'w')\n%time pass\nsheet[1].check('{whole},{decimals}')",
            f"sheet[2].check(0)\nprint(sheet[2].check(np.sqrt(4) * {right(2) / 2}))",
            f"sheet[4].check(__import__('pathlib').Path({str(tmp_path / 'ran')!r}).touch())",
            f"sheet[5].check({right(5)})\n# sheet[5].check(0)",
            "sheet[5].check(...)",
            "sheet[6].check(9**9**9**9)",
            seed="'042'",
        )
    )
    assert [row["result"] for row in rows[:6]] == [
        "right",
        "right",
        "unverified",
        "unverified",
        "right",
        "unverified",
    ]
    assert not (tmp_path / "ran").exists()


def test_a_damaged_notebook_has_its_row_and_the_rest_are_marked(marks, executed, tmp_path):
    (tmp_path / ".ipynb_checkpoints").mkdir()
    (tmp_path / ".ipynb_checkpoints" / "z.ipynb").write_text(executed)
    (tmp_path / "zoë").mkdir()
    (tmp_path / "zoë" / "03.ipynb").write_text(executed, encoding="utf-8-sig")
    rows = marks(
        "--totals",
        a=executed[:500].encode(),
        b=b"",
        c=b"\xff\x00PK",
        d=[1],
        e=b"[" * 10**5,
        f={"cells": []},
        g=notebook(seed="int(input())"),
        h=json.loads(executed),
    )
    assert [row["file"] for row in rows] == [*(f"{name}.ipynb" for name in "abcdefgh"), "zoë/03.ipynb"]
    assert all(row["note"].startswith("Not marked") and not row["right"] for row in rows[:7])
    assert [(row["right"], row["note"]) for row in rows[7:]] == [("2", "2 notebooks have this seed.")] * 2
    assert [row["result"] for row in marks()[:7]] == ["damaged"] * 5 + ["no exercises", "no seed"]


def test_a_student_s_text_stays_text(marks):
    row = marks(**{"=cmd": notebook("sheet[1].check('=HYPERLINK(1)\\n\\ud800')", seed="'@me'")})[0]
    assert (row["file"], row["seed"], row["answer"][:6]) == ("'=cmd.ipynb", "'@me", "'=HYPE")


JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=5),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["metadata", "bltools", "a"]), inner)
    ),
)


@given(
    JSON,
    JSON,
    JSON,
    st.sampled_from(["b'1'", "1j", "{1: 2}", "[[1], 2]", "1" * 400, "1e999", "True", "*a", "1, 2, 3", ""]),
)
def test_no_content_stops_the_marking(tmp_path_factory, source, outputs, answer, typed):
    record = {"chapter": "young", "seed": "1", "exercise": 2, "answer": answer, "shown": outputs}
    cells = [
        *notebook(
            f"sheet[1].check({typed})\nsheet[6].check({typed})\nsheet[99].check(1)\nother = Sheet({typed})"
        ).cells,
        {"cell_type": "code", "source": source, "outputs": outputs},
        {"cell_type": "code", "outputs": [{"metadata": {"bltools": record}}]},
    ]
    (path := tmp_path_factory.mktemp("odd") / "odd.ipynb").write_text(json.dumps({"cells": cells}))
    assert len(_mark._rows(path, "odd")) == len(bl.exercises.Sheet("young"))


def test_an_output_file_is_not_replaced_and_an_empty_folder_is_refused(tmp_path, capsys):
    assert main(["mark", str(tmp_path)]) == main(["mark", str(tmp_path / "none")]) == 2
    (tmp_path / "a.ipynb").write_text("{}")
    (mine := tmp_path / "marks.csv").write_text("mine")
    assert main(["mark", str(tmp_path), "--output", str(mine)]) == 2
    assert mine.read_text() == "mine" and "--overwrite" in capsys.readouterr().err
