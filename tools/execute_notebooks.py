"""Execute chapters in place, keeping each explorer's still picture and none of its widget state."""

import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from bltools.cli._course import chapters

FOLDER = Path(__file__).resolve().parent.parent / "notebooks"
WIDGET_KEY = "application/vnd.jupyter.widget-view+json"


def execute(path: Path) -> None:
    notebook: Any = nbformat.read(path, as_version=4)
    resources = {"metadata": {"path": str(FOLDER)}}
    client = NotebookClient(notebook, resources=resources, record_timing=False, store_widget_state=False)
    client.coalesce_streams = True
    client.execute()
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_KEY, None)
    notebook.metadata.pop("widgets", None)
    notebook.metadata["language_info"] = {"name": "python", "pygments_lexer": "ipython3"}
    nbformat.write(notebook, path)


def main(prefixes: list[str]) -> None:
    """Execute the notebooks whose names start with one of the prefixes, or all of them."""
    paths = [path for path in chapters() if path.name.startswith(tuple(prefixes or [""]))]
    if not paths:
        sys.exit(f"No notebook in {FOLDER} starts with {' or '.join(prefixes)}.")
    for path in paths:
        execute(path)
        print(f"{path.name}: {path.stat().st_size // 1024} kB")


if __name__ == "__main__":
    main([Path(argument).name for argument in sys.argv[1:]])
