"""Slider to picture in JupyterLab: each explorer against the same figure under plain interact."""

import statistics
import tempfile
from pathlib import Path

import bltools as bl
from tests.benchmarks.measure import report
from tests.browser.lab import find_browser, open_lab, write_notebook

# Press an arrow key on the slider, and stop the clock when a new picture is in the page and decoded.
TIME_ONE_MOVE = """async ([cell, label, key]) => {
    const area = document.querySelectorAll('.jp-CodeCell')[cell];
    const slider = [...area.querySelectorAll('.widget-slider')]
        .find(s => s.offsetParent && s.querySelector('label').textContent.startsWith(label));
    const picture = () => [...area.querySelectorAll('img')].find(image => image.offsetParent);
    const before = picture().src, start = performance.now();
    slider.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    await new Promise((resolve, reject) => {
        const watcher = new MutationObserver(() => {
            if (picture() && picture().src !== before) { watcher.disconnect(); resolve(); }
        });
        watcher.observe(area, {subtree: true, childList: true, attributes: true});
        setTimeout(() => reject(new Error('the picture did not change')), 20000);
    });
    await picture().decode();
    return performance.now() - start;
}"""


def plain_interact(name, control):
    """What a notebook author would write: pyplot and the inline backend, at the same size in pixels."""
    import ipywidgets
    import matplotlib.pyplot as plt

    from bltools._drawing import figure as _figure

    definition = bl.explore.catalogue()[name]
    slider = definition.controls[control]

    def draw(value):
        plot = definition.plot(**{control: value})
        figure = plt.figure(dpi=_figure.DPI)
        _figure.lay_out(figure, plot, _figure.legend_entries(plot))
        for axes, panel, styles in zip(figure.axes, plot.panels, _figure.styles(plot), strict=True):
            for curve, style in zip(panel.curves, styles, strict=True):
                axes.add_line(_figure.line(curve, style))
            axes.autoscale_view()
            axes.set(xlim=panel.xlim, ylim=panel.ylim)
        plt.show()

    ipywidgets.interact(draw, value=slider._widget(value=slider.value, description=slider.label))


def first_slider(definition):
    return next(
        name
        for name, control in definition.controls.items()
        if isinstance(control, bl.explore.Slider) and control._is_relevant(definition._defaults)
    )


def ten_moves(lab, cell, slider):
    lab.page.locator(".jp-CodeCell").nth(cell).locator("img:visible").first.scroll_into_view_if_needed()
    away, back = ("ArrowRight", "ArrowLeft")[:: 1 if slider.value < (slider.low + slider.high) / 2 else -1]
    times = []
    for key in [away] * 5 + [back] * 5:
        lab.page.wait_for_timeout(40)
        times.append(lab.page.evaluate(TIME_ONE_MOVE, [cell, slider.label, key]))
    return times


def run(only):
    if find_browser() is None:
        print("  skipped: no Chromium on PATH")
        return
    root = Path(__file__).resolve().parents[2]
    with tempfile.TemporaryDirectory() as folder, open_lab(folder) as lab:
        for name, definition in bl.explore.catalogue().items():
            if only and not name.startswith(tuple(only)):
                continue
            control = first_slider(definition)
            baseline = f"import sys; sys.path.append({str(root)!r})\n"
            baseline += (
                f"from tests.benchmarks.sliders import plain_interact\nplain_interact({name!r}, {control!r})"
            )
            write_notebook(
                Path(folder, f"{name}.ipynb"), f"import bltools as bl\nbl.explore.{name}()", baseline
            )
            lab.open(f"{name}.ipynb")
            lab.run_all()
            lab.page.wait_for_selector(".bltools-explorer img")
            lab.page.wait_for_selector(".widget-interact img")
            lab.page.wait_for_timeout(1000)
            times = ([], [])
            for cell in (0, 1, 0, 1, 0):  # in turns, so that a busy spell slows both alike
                times[cell].extend(ten_moves(lab, cell, definition.controls[control]))
            ours, plain = map(statistics.median, times)
            report(f"{name}: interact / explorer", plain / ours, f"{plain:.0f} / {ours:.0f} ms", at_least=6)
            lab.shut_kernel()
