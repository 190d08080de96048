import io
import random
import warnings
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import bltools as bl

CLEAN = "x (mm),p [kPa],Tw (°C)\n0,101.25,20\n12.5,99.5,-3.5\n250,90,41\n"
EXPECTED = {"x": [0, 0.0125, 0.25], "p": [101250, 99500, 90000], "Tw": [293.15, 269.65, 314.15]}
BODY = CLEAN.split("\n", 1)[1]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


ROWS = [["x (mm)", "p [kPa]", "Tw (°C)"], [0, 101.25, 20], [12.5, 99.5, -3.5], [250, 90, 41]]
FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows code page": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons and decimal commas": EUROPEAN,
    "declared separator": "sep=;\n" + EUROPEAN,
    "tabs and decimal commas": EUROPEAN.replace(";", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "spaces and decimal commas": EUROPEAN.replace(";", " "),
    "quoted decimal commas": "\n".join(f'"{line}"'.replace(";", '","') for line in EUROPEAN.splitlines()),
    "title": "Tunnel run 12, 3 March 2024\n\n" + CLEAN,
    "settings above": "Mach,0.3\nRun,12\n" + CLEAN,
    "comments": "# measured, twice\n% by pitot\n" + CLEAN.replace("250", "# tap 3 leaks\n250"),
    "header as a comment": "# rig A\n# " + CLEAN.replace(",", " "),
    "units row": "x,p,Tw\nmm,kPa,°C\n" + BODY,
    "bracketed units row": ("x p Tw\n[mm] [kPa] [degC]\n" + BODY).replace(",", " "),
    "units after a stroke": "x / mm,p / kPa,Tw / C\n" + BODY,
    "blank rows": CLEAN.replace("\n", "\n\n,,\n"),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "notes": 'x (mm),p [kPa],Tw (°C),notes\n0,101.25,20,"nose, tap 1"\n12.5,99.5,-3.5\n250,90,41,7\n',
    "labels first": "tap,x (mm),p [kPa],Tw (°C)\nA,0,101.25,20\nB,12.5,99.5,-3.5\nC,250,90,41\n",
    "Fortran exponents": CLEAN.replace("101.25", "1.0125D+02").replace("12.5", "0.125d2"),
    "typographic minus": CLEAN.replace("-", "−"),
    "workbook": workbook(data=ROWS),
    "workbook with a cover": workbook(
        cover=[["Run 12"]], data=[["Wing"], [], *([None, *row] for row in ROWS)]
    ),
}


def read(content, **options):
    return bl.read_table(content.encode() if isinstance(content, str) else content, **options)


def assert_expected(table):
    assert list(table) == list(EXPECTED)
    for name, values in EXPECTED.items():
        assert table[name] == pytest.approx(values, rel=1e-14)


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_people_save_it_reads_like_the_clean_one(form):
    assert_expected(read(FORMS[form]))


def test_paths_and_open_files(tmp_path):
    (path := tmp_path / "wing.csv").write_text(CLEAN, encoding="utf-8")
    for source in (path, str(path), io.StringIO(CLEAN), io.BytesIO(CLEAN.encode())):
        assert_expected(bl.read_table(source))


def test_the_caller_names_columns_and_units():
    assert_expected(read(BODY, columns=["x", "p", "Tw"], units={"x": "mm", "p": "kPa", "Tw": "°C"}))
    assert_expected(read(BODY, columns=["x (mm)", "p (kPa)", "Tw (C)"]))
    assert list(read(CLEAN, columns=["s", None, "Tw"])) == ["s", "Tw"]


def test_imperial_units_by_their_definitions():
    table = read("x (in),u (ft/s),p (psia),Tw (°F)\n12,1,14.6959488,212\n24,2,1,-40\n")
    assert [column[0] for column in table.values()] == pytest.approx([0.3048, 0.3048, 101325, 373.15])
    assert table.units == {"x": "m", "u": "m/s", "p": "Pa", "Tw": "K"}


def test_other_columns_keep_their_names_and_units():
    table = read("M,f''(0),q (W/m2)\n2,0.3,5\n3,0.4,6\n")
    assert table.units == {"M": "", "f''(0)": "", "q": "W/m2"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("x,u\n0,1\n1,\n2,3\n", r"line 3, column 2 \(u\): the cell is empty; fill"),
        ("x,u\n0,\n1,2\n2,3\n", r"line 2, column 2 \(u\): the cell is empty"),
        ("run,M,St\na,2,\nb,3,1\nc,4,2\n", r"line 2, column 3 \(St\): the cell is empty"),
        ("x,u\n0,1\n1,n/a\n2,3\n", r"line 3, column 2 \(u\): 'n/a' is not a finite number; correct"),
        ("x,u\n0,1\n#N/A,2\n2,3\n", r"line 3, column 1 \(x\): '#N/A'"),
        ("x,u\n0,1\n1,nan\n2,3\n", "line 3, column 2"),
        ("x,u\n0,1\n1,1e999\n2,3\n", "line 3, column 2"),
        ("x,u\n0,1\n0,5,2\n2,3\n", "line 3, column 3: there are 3 cells but 2 names; if commas"),
        ("x;p\n0;101,325\n1;100,250\n", "line 2, column 2 .*decimal="),
        ("x;p\n0,5;1\n1.5;2\n", "line 3, column 1 .*different decimal marks"),
        ("x,x\n0,1\n1,2\n", "line 1, column 2: a second column"),
        ("x (mm),u\nin,m/s\n0,1\n1,2\n", "line 2, column x: 'in' contradicts 'mm'"),
        ('x,u,note\n0,1,"open\n1,2,b\n2,3,c\n', "line 2: .*quotation"),
        ("0 1\n1 2\n", "no header names the 2 columns.*columns="),
        ("", "no rows of numbers"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 200)), "is not text"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        (b"PK\x03\x04broken", "not a readable .xlsx"),
        (workbook(a=ROWS, b=ROWS), "sheets 'a', 'b'; choose one, as with sheet='a'"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "bytes",
)
def test_a_fault_is_named_with_its_place_and_cure(content, message):
    with pytest.raises(bl.InputError, match=message):
        read(content)


def test_options_settle_what_the_file_leaves_open():
    assert read("x;p\n0;101,325\n1;100,250\n", decimal=",")["p"][0] == 101.325
    assert read("x;p\n0;101,325\n1;100,250\n", decimal=".")["p"][0] == 101325
    assert_expected(read(workbook(a=[["s", "u"], [1, 2], [3, 4]], b=ROWS), sheet="b"))
    assert list(read("x,скорость\n0,1\n1,2\n".encode("cp1251"), encoding="cp1251")) == ["x", "скорость"]


def test_too_large_is_refused(tmp_path):
    with open(path := tmp_path / "huge.csv", "wb") as file:
        file.truncate(50 * 10**6 + 1)
    with pytest.raises(bl.InputError, match=r"huge\.csv: is larger than 50 MB"):
        bl.read_table(path)
    with pytest.raises(bl.InputError, match="more than a million rows"):
        read("x,u\n" + "1,2\n" * 1_100_000)
    with zipfile.ZipFile(packed := io.BytesIO(workbook(data=ROWS)), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet2.xml", bytes(51 * 10**6))
    with pytest.raises(bl.InputError, match="unpacks to more than 50 MB"):
        read(packed.getvalue())


@given(
    st.lists(st.tuples(*[st.floats(-1e30, 1e30)] * 2), min_size=2, max_size=20),
    st.sampled_from([",.", ";,", "\t,", "\t.", " .", "|."]),
)
@example([(0.0, 0.0), (0.0, 5e-324)], ",.")
def test_any_numbers_come_back_exactly(rows, style):
    separator, mark = style
    lines = [separator.join(f"{value:.17e}".replace(".", mark) for value in row) for row in rows]
    table = read("\n".join([f"x{separator}u", *lines]))
    assert np.array_equal(np.column_stack([table["x"], table["u"]]), rows)


def test_fuzzed_files_are_read_or_refused_and_never_crash():
    generator, outcomes = random.Random(6), set()
    samples = [form.encode() if isinstance(form, str) else form for form in FORMS.values()]
    for _ in range(3000):
        content = bytearray(generator.choice(samples))
        for _ in range(generator.randint(1, 4)):
            place = generator.randrange(len(content))
            content[place : place + generator.randint(0, 3)] = generator.choices(
                b'\n\t ,;."#-e09(x\0\xff', k=2
            )
        try:
            with warnings.catch_warnings(action="ignore", category=bl.ValidityWarning):
                edge = bl.read_edge(bytes(content), stagnation_pressure=1.1e5)
        except bl.InputError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            assert np.isfinite(edge.velocity).all() and np.all(np.diff(edge.x) > 0)
    assert outcomes == {"read", "refused"}
