"""Slider to picture in JupyterLab: each explorer against a bare slider, and against plain interact."""

import statistics
import tempfile
from pathlib import Path

import bltools as bl
from tests.benchmarks.measure import report
from tests.browser.lab import find_browser, open_lab, write_notebook

# Move a slider one notch, and stop the clock when the answer is in the page, laid out, and any image decoded.
TIME_ONE_MOVE = """async ([cell, label, step, answer]) => {
    const area = document.querySelectorAll('.jp-CodeCell')[cell];
    const slider = [...area.querySelectorAll('.bltools-slider, .widget-slider')]
        .find(s => s.offsetParent && s.querySelector('label').textContent.startsWith(label));
    const shown = () => [...area.querySelectorAll(answer)].find(one => one.offsetParent);
    const content = () => shown()?.src ?? shown()?.textContent;
    const before = content(), range = slider.querySelector('[type=range]'), start = performance.now();
    if (range) {
        range.stepUp(step);
        range.dispatchEvent(new Event('input', {bubbles: true}));
    } else {
        const key = step > 0 ? 'ArrowRight' : 'ArrowLeft';
        slider.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    }
    await new Promise((resolve, reject) => {
        const watcher = new MutationObserver(() => {
            if (shown() && content() !== before) { watcher.disconnect(); resolve(); }
        });
        watcher.observe(area, {subtree: true, childList: true, attributes: true, characterData: true});
        setTimeout(() => reject(new Error('nothing changed')), 20000);
    });
    await shown().decode?.();
    return performance.now() - start;
}"""
PICTURE = ".bltools-picture .code"  # which changes with every move, after the panels are drawn
BARE = """import ipywidgets
slider, label = ipywidgets.FloatSlider(50, description="bare"), ipywidgets.Label("50").add_class("answer")
slider.observe(lambda change: setattr(label, "value", str(change.new)), "value")
ipywidgets.VBox([slider, label])"""


def plain_interact(name, control):
    """What a notebook author would write: a new matplotlib figure for each move, at the still's size."""
    import ipywidgets
    from IPython.display import Image, display

    from bltools._drawing.figure import figure_of, saved

    definition = bl.explore.catalogue()[name]
    slider = definition.controls[control]

    def draw(value):
        figure = figure_of(definition.plot(**{control: value}))
        figure.text(0, 0, value)  # so that every move changes the image
        display(Image(saved(figure, "png"), width=860))

    widget = slider._widget(value=slider.value, description=slider.label)
    ipywidgets.interact(draw, value=widget)


def first_slider(definition):
    return next(
        name
        for name, control in definition.controls.items()
        if isinstance(control, bl.explore.Slider) and control._is_relevant(definition._defaults)
    )


def moves(lab, cell, label, away, answer, each_way):
    lab.page.locator(".jp-CodeCell").nth(cell).locator(answer).first.scroll_into_view_if_needed()
    times = []
    for step in [away] * each_way + [-away] * each_way:
        lab.page.wait_for_timeout(40)
        times.append(lab.page.evaluate(TIME_ONE_MOVE, [cell, label, step, answer]))
    lab.page.wait_for_timeout(2200 * (answer == PICTURE))  # until the still has been drawn
    return times


def timed(lab, folder, name, definition):
    """Median milliseconds for the explorer, the bare slider and interact."""
    control = first_slider(definition)
    slider = definition.controls[control]
    baseline = f"import sys; sys.path.append({str(Path(__file__).resolve().parents[2])!r})\n"
    baseline += f"from tests.benchmarks.sliders import plain_interact\nplain_interact({name!r}, {control!r})"
    write_notebook(
        Path(folder, f"{name}.ipynb"), f"import bltools as bl\nbl.explore.{name}()", BARE, baseline
    )
    lab.open(f"{name}.ipynb")
    lab.run_all()
    lab.page.wait_for_selector(PICTURE)
    lab.page.locator(".jp-CodeCell").last.scroll_into_view_if_needed()
    lab.page.wait_for_selector(".widget-interact img")
    lab.page.wait_for_timeout(500)
    away = 1 if slider.value < (slider.low + slider.high) / 2 else -1
    cases = [(slider.label, away, PICTURE, 5), ("bare", 1, ".answer", 5), (slider.label, away, "img", 3)]
    times = ([], [], [])
    for cell in (1, 0, 2, 1, 0, 1):  # in turns, so that a busy spell slows all alike
        times[cell].extend(moves(lab, cell, *cases[cell]))
    lab.shut_kernel()
    return map(statistics.median, times)


def browser_memory(lab, folder):
    write_notebook(Path(folder, "memory.ipynb"), "import bltools as bl\nbl.explore.start.picture()")
    lab.open("memory.ipynb")
    lab.run_all()
    lab.page.wait_for_selector(PICTURE)
    tools, sizes = lab.page.context.new_cdp_session(lab.page), []
    for count in (200, 1000):
        for move in range(count):
            lab.page.evaluate(TIME_ONE_MOVE, [0, "Mach", 1 if move // 20 % 2 else -1, PICTURE])
        lab.page.wait_for_timeout(2500)
        tools.send("HeapProfiler.collectGarbage")
        sizes.append(tools.send("Runtime.getHeapUsage")["usedSize"] / 2**20)
    detail = f"{sizes[1]:.1f} / {sizes[0]:.1f} MiB"
    report("browser's heap after / before 1,000 moves", sizes[1] / sizes[0], detail, at_most=1.05)
    lab.shut_kernel()


def run(only):
    if find_browser() is None:
        print("  skipped: no Chromium on PATH")
        return
    over_bare, under_interact = [], []
    with tempfile.TemporaryDirectory() as folder, open_lab(folder) as lab:
        if not only:
            browser_memory(lab, folder)
        for name, definition in bl.explore.catalogue().items():
            if only and not name.startswith(tuple(only)):
                continue
            ours, bare, plain = timed(lab, folder, name, definition)
            over_bare.append(ours / bare)
            under_interact.append(plain / ours)
            detail = f"{ours:.0f} / {bare:.0f} ms; interact {plain:.0f} ms"
            report(f"{name}: explorer / bare slider", ours / bare, detail, at_most=2.5)
    report("median, explorer / bare slider", statistics.median(over_bare), at_most=1.5)
    report("median, interact / explorer", statistics.median(under_interact), at_least=8)
