// Draws a scene (see _drawing/scene.py) as SVG, with hover and zoom. Arrays arrive as base64 of 32-bit floats.

const escaped = (text) => String(text).replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
const paint = (colour) => (colour === "ink" ? "currentColor" : colour);

function floats(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}

function written(value, figures = 4) {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e5)) return String(Number(value.toPrecision(figures))).replace("-", "−");
  const [digits, power] = value.toExponential(figures - 1).split("e");
  const raised = [...String(Number(power))].map((digit) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(digit)]).join("");
  return `${Number(digits) === 1 ? "" : `${Number(digits)}×`}10${raised}`.replace("-", "−");
}

// Most of a picture is the same after a move, and the browser need not lay that out again.
function fill(element, html) {
  if (element.filledWith !== html) element.innerHTML = element.filledWith = html;
}

// ---- Axes

function axis([low, high], isLog, start, end) {
  const scaled = isLog ? Math.log10 : Number;
  const slope = (end - start) / (scaled(high) - scaled(low));
  const pixel = (value) => start + slope * (scaled(value) - scaled(low));
  const value = (place) => (isLog ? (v) => 10 ** v : Number)(scaled(low) + (place - start) / slope);
  return { low: Math.min(low, high), high: Math.max(low, high), isLog, start, end, pixel, value };
}

function ticks({ low, high, isLog }, most) {
  const multiples = (step, from, to) => {
    const first = Math.ceil(from / step - 1e-6);
    return Array.from({ length: Math.floor(to / step + 1e-6) - first + 1 }, (_, i) => (first + i) * step);
  };
  if (isLog && high > 5 * low) {
    const decades = Math.log10(high / low);
    const digits = 3 * decades <= most ? [1, 2, 5] : [1];
    return multiples(Math.ceil(decades / most), Math.log10(low) - 1, Math.log10(high))
      .flatMap((power) => digits.map((digit) => digit * 10 ** power))
      .filter((tick) => tick > 0.999 * low && tick < 1.001 * high);
  }
  const least = (high - low) / most;
  const step = [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(least))).find((s) => s >= 0.999 * least);
  return multiples(step, low, high);
}

function text(x, y, words, anchor = "middle", more = "") {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}" ${more}>${escaped(words)}</text>`;
}

// A long title is set smaller, since SVG does not wrap.
function title(x, y, words, room, turn = 0) {
  const size = Math.max(8, Math.min(13, (1.75 * room) / String(words).length));
  return text(x, y, words, "middle", `font-size="${size}" transform="rotate(${turn} ${x} ${y})"`);
}

function frameOf(panel, x, y) {
  const [width, height] = [x.end - x.start, y.start - y.end];
  const grid = [];
  let words = title(x.start + width / 2 - 8, y.start + 29, panel.xlabel, width + 40);
  words += title(9, y.end + height / 2, panel.ylabel, height + 20, -90);
  for (const tick of ticks(x, Math.max(3, Math.min(10, width / 42)))) {
    grid.push(`M${x.pixel(tick)} ${y.start + 4}V${panel.bar ? y.start : y.end}`);
    words += text(x.pixel(tick), y.start + 13, written(tick, 7));
  }
  for (const tick of ticks(y, Math.max(3, Math.min(8, height / 24)))) {
    grid.push(`M${x.start - 4} ${y.pixel(tick)}H${panel.bar ? x.start : x.end}`);
    words += text(x.start - 6, y.pixel(tick), written(tick, 7), "end");
  }
  return `<path class="grid" d="${grid.join("")}"/>${words}${panel.bar ? colourBar(panel.bar, x.end + 7, y) : ""}`;
}

function colourBar({ ticks, colours, label }, left, y) {
  const band = (y.start - y.end) / colours.length;
  const bands = colours.map(
    (colour, i) => `<rect x="${left}" y="${y.start - (i + 1) * band}" width="11" height="${band + 0.5}" fill="${colour}"/>`,
  );
  const marks = ticks.map(([edge, words]) => text(left + 14, y.start - edge * band, words, "start"));
  return bands.join("") + marks.join("") + title(left + 55, (y.start + y.end) / 2, label, y.start - y.end + 20, -90);
}

// ---- Marks

function pixels(mark, x, y) {
  const xy = (mark.points ??= floats(mark.xy));
  const bounded = (place) => Math.round(10 * Math.max(-1e5, Math.min(1e5, place))) / 10;
  const points = [];
  for (let i = 0; i < xy.length; i += 2) {
    const [across, up] = [x.pixel(xy[i]), y.pixel(xy[i + 1])];
    points.push(Number.isFinite(across + up) ? [bounded(across), bounded(up)] : null);
  }
  return points;
}

function arrowPath([x0, y0], [x1, y1], both) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const [u, v] = [x1 - x0, y1 - y0].map((part) => (part / length) * Math.min(5, length));
  const head = (x, y, a, b) => `M${x - a - b / 2} ${y - b + a / 2}L${x} ${y}L${x - a + b / 2} ${y - b - a / 2}`;
  return length < 1 ? "" : `M${x0} ${y0}L${x1} ${y1}${head(x1, y1, u, v)}${both ? head(x0, y0, -u, -v) : ""}`;
}

function markOf(mark, points) {
  const colour = paint(mark.colour);
  const path = (d, style) => `<path d="${d}" opacity="${mark.opacity ?? 1}" ${style}/>`;
  const stroked = (d, width, dash = []) =>
    (mark.halo || mark.kind === "arrows" ? path(d, `class="halo" stroke-width="${width + 1.6}"`) : "") +
    path(d, `fill="none" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dash.join(" ")}"`);
  const joined = () => points.map((point, i) => (point ? `${points[i - 1] ? "L" : "M"}${point[0]} ${point[1]}` : "")).join("");
  const atEach = (shape) => points.map((point) => (point ? `M${point}${shape}` : "")).join("");
  switch (mark.kind) {
    case "line":
      return stroked(joined(), mark.width, mark.dash);
    case "points":
      return stroked(atEach("m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"), 1.3);
    case "marker":
      return path(atEach(mark.shape ? "m-3-3h6v6h-6z" : "m0-6l6 6l-6 6l-6-6z"), `fill="${colour}"`);
    case "fill":
      return path(joined(), `fill="${colour}" fill-rule="evenodd" stroke="${mark.outline ?? "none"}" stroke-width="0.8"`);
    case "arrows": {
      const isHead = (point, i) => i % 2 && point && points[i - 1];
      return stroked(points.map((p, i) => (isHead(p, i) ? arrowPath(points[i - 1], p, mark.both) : "")).join(""), 1.1);
    }
    default:
      return points[0] ? text(...points[0], mark.text, { left: "start", right: "end" }[mark.align], 'class="label"') : "";
  }
}

function keyOf(mark) {
  const points = { line: [[0, 7], [30, 7]], fill: [[8, 1], [22, 1], [22, 13], [8, 13]] }[mark.kind] ?? [[15, 7]];
  return `<span><svg width="30" height="14" aria-hidden="true">${markOf(mark, points)}</svg> ${escaped(mark.label)}</span>`;
}

// ---- One panel, with its hover and zoom

class PanelView {
  constructor(parent) {
    this.el = parent.appendChild(document.createElement("div"));
    this.el.innerHTML = `<small></small><div tabindex="0" role="img"></div><b class="band" hidden></b>
      <output hidden></output><button type="button" hidden>Reset zoom</button>`;
    [this.caption, this.sheet, this.band, this.tip, this.unzoom] = this.el.children;
    for (const one of [this.sheet, this.unzoom]) one.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes their keys
    this.unzoom.onclick = this.sheet.ondblclick = () => this.zoomTo(null);
    this.sheet.onpointerleave = this.sheet.onblur = () => (this.tip.hidden = true);
    this.sheet.onpointerdown = (event) => this.press(event);
    this.sheet.onpointermove = (event) => this.move(this.place(event));
    this.sheet.onpointerup = (event) => this.release(this.place(event));
    this.sheet.onkeydown = (event) => this.key(event);
  }

  show(panel, width, height) {
    const content = JSON.stringify([panel, width, height], (key, value) => (key === "points" ? undefined : value));
    if (content === this.content) return;
    const name = `${panel.ylabel} against ${panel.xlabel}`;
    if (name !== this.name) this.zoom = null;
    Object.assign(this, { panel, width, height, name, content });
    this.el.style.width = `${width}px`;
    fill(this.caption, escaped(panel.caption));
    this.sheet.setAttribute("aria-label", `${name}. Arrow keys read values, plus zooms in, and minus zooms out.`);
    this.draw();
  }

  draw() {
    const { panel, width, height } = this;
    const [left, right, bottom, top] = [58, width - (panel.bar ? 72 : 18), height - 38, 7];
    let limits = this.zoom ?? [panel.xlim, panel.ylim];
    if (panel.equal) {
      const sizes = [right - left, bottom - top];
      const scale = Math.max(...limits.map(([low, high], i) => (high - low) / sizes[i]));
      limits = limits.map(([low, high], i) => [-1, 1].map((side) => (low + high + side * scale * sizes[i]) / 2));
    }
    const [x, y] = (this.axes = [axis(limits[0], panel.xlog, left, right), axis(limits[1], panel.ylog, bottom, top)]);
    const box = `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
    const marks = panel.marks.map((mark) => markOf(mark, pixels(mark, x, y))).join("");
    const view = `${left} ${top} ${right - left} ${bottom - top}`;
    const inner = `<svg class="marks" ${box} viewBox="${view}"></svg><rect class="box" ${box}/>`;
    fill(this.sheet, `<svg width="${width}" height="${height}">${frameOf(panel, x, y)}${inner}</svg>`);
    fill(this.sheet.querySelector(".marks"), marks);
    this.unzoom.hidden = !this.zoom;
    this.tip.hidden = true;
  }

  zoomTo(corners) {
    const ends = (one, i) => corners.map((corner) => one.value(corner[i])).sort((a, b) => a - b);
    const limits = corners && this.axes.map(ends);
    if (limits?.some(([low, high]) => high - low < 1e-5 * Math.abs(high))) return; // finer than the numbers sent
    this.zoom = limits;
    this.draw();
  }

  place(event) {
    const { left, top } = this.sheet.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  press(event) {
    if (event.pointerType === "touch") return this.move(this.place(event)); // a finger scrolls, or taps to read
    if (event.button !== 0) return;
    this.anchor = this.place(event);
    this.sheet.setPointerCapture(event.pointerId);
  }

  release(place) {
    const anchor = this.anchor;
    [this.anchor, this.band.hidden] = [null, true];
    if (anchor && place.every((part, i) => Math.abs(part - anchor[i]) > 6)) this.zoomTo([anchor, place]);
  }

  move(place) {
    if (!this.anchor) return this.tell(this.nearest(place));
    const [left, top] = place.map((part, i) => Math.min(part, this.anchor[i]));
    const [width, height] = place.map((part, i) => Math.abs(part - this.anchor[i]));
    this.band.style.cssText = `left:${left}px;top:${top + this.sheet.offsetTop}px;width:${width}px;height:${height}px`;
    [this.band.hidden, this.tip.hidden] = [false, true];
  }

  // What can be read: each curve's points within the axes, and then the field's.
  readable() {
    const [x, y] = this.axes;
    const isCurve = (mark) => "label" in mark && mark.kind !== "fill" && (mark.label || mark.width > 2 || mark.dash?.length);
    const isInside = ({ at }) => at && at[0] >= x.start && at[0] <= x.end && at[1] <= y.start && at[1] >= y.end;
    return [...this.panel.marks.filter(isCurve), ...(this.panel.bar ? [this.panel.bar] : [])]
      .map((mark) => pixels(mark, x, y).map((at, index) => ({ mark, index, at })).filter(isInside))
      .filter((points) => points.length);
  }

  nearest(place) {
    const distance = ({ at, mark }) => Math.hypot(at[0] - place[0], at[1] - place[1]) + (mark.values ? 5 : 0);
    const best = this.readable().flat().reduce((a, b) => (a && distance(a) <= distance(b) ? a : b), null);
    return best && distance(best) < 45 ? best : null;
  }

  tell(point) {
    this.tip.hidden = !point;
    if (!point) return;
    const { mark, index, at } = (this.cursor = point);
    const place = [this.panel.xlabel, this.panel.ylabel].map((name, i) => `${name}: ${written(mark.points[2 * index + i])}`);
    const head = mark.values ? `${mark.label}: ${written(floats(mark.values)[index])}` : mark.label;
    this.tip.textContent = [head, ...(this.panel.equal ? [] : place)].filter(Boolean).join("\n") || place.join("\n");
    const isLeft = this.el.offsetLeft + at[0] > this.el.parentNode.clientWidth / 2; // towards the middle of the picture
    this.tip.className = `${isLeft ? "left" : ""} ${at[1] < this.height / 2 ? "below" : ""}`;
    this.tip.style.cssText = `left:${at[0]}px;top:${at[1] + this.sheet.offsetTop}px`;
  }

  key(event) {
    const [along, across] = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowDown: [0, 1], ArrowUp: [0, -1] }[event.key] ?? [];
    if (along !== undefined) {
      const curves = this.readable();
      const now = Math.max(0, curves.findIndex((points) => points[0].mark === this.cursor?.mark));
      const points = curves[(now + across + curves.length) % curves.length] ?? [];
      const place = points.findIndex((point) => point.index >= (this.cursor?.index ?? 0));
      this.tell(points[Math.max(0, Math.min(points.length - 1, place + along))]);
    } else if (event.key === "+") {
      const middle = this.cursor?.at ?? [this.width / 2, this.height / 2];
      this.zoomTo([-1, 1].map((side) => this.axes.map((one, i) => middle[i] + (side * (one.end - one.start)) / 4)));
    } else if (event.key === "-") this.zoomTo(null);
    else return;
    event.preventDefault();
  }
}

// ---- The whole picture

// Rows of [index, width, height]. Panels stack when they would be too narrow to read.
function layOut(panels, width) {
  const indices = panels.map((_, index) => index);
  const [wide, others] = [true, false].map((isWide) => indices.filter((i) => panels[i].wide === isWide));
  const share = (i) => (panels[i].bar ? 1.35 : 1);
  let columns = Math.max(1, Math.min(others.length, wide.length ? 4 : 3, Math.floor(width / 205)));
  if (others.length === 4 && columns === 3) columns = 2;
  const rows = wide.map((i) => [i]);
  for (let start = 0; start < others.length; start += columns) rows.push(others.slice(start, start + columns));
  const height = width < 500 ? 240 : rows.length === 1 ? 310 : 182;
  return rows.flatMap((row) => {
    const total = row.reduce((sum, i) => sum + share(i), 0);
    return row.map((i) => [i, Math.floor((width * share(i)) / total), height]);
  });
}

function render({ model, el }) {
  el.className += " bltools-picture";
  el.innerHTML = `<div class="panels" role="group"></div><div class="legend"></div><div class="readout"></div>
    <div class="notes" role="status" tabindex="0"></div><div class="asleep" role="alert" hidden></div>`;
  const [panels, legend, readout, notes, asleep] = el.children;
  const views = [];
  let [frame, width, patience] = [null, 0, null];

  function draw() {
    const scene = frame.scene ?? { panels: [], legend: [] };
    while (views.length < scene.panels.length) views.push(new PanelView(panels));
    while (views.length > scene.panels.length) views.pop().el.remove();
    layOut(scene.panels, width || 860).forEach(([index, ...size], order) => {
      views[index].el.style.order = order;
      views[index].show(scene.panels[index], ...size);
    });
    panels.setAttribute("aria-label", scene.description ?? "No picture");
    fill(legend, scene.legend.map(keyOf).join(""));
  }

  function wake() {
    clearTimeout(patience);
    [patience, asleep.hidden] = [null, true];
  }

  function update() {
    frame = JSON.parse(model.get("frame"));
    wake();
    draw();
    el.classList.toggle("stale", frame.isStale);
    readout.innerHTML = frame.readout.map(([name, value]) => `<span>${escaped(name)}: <b>${escaped(value)}</b></span>`).join("");
    notes.innerHTML = frame.notes.map(([kind, words]) => `<div class="${kind}">${escaped(words)}</div>`).join("");
  }

  function sleep(words) {
    asleep.textContent = `${words} This picture does not follow the controls.`;
    asleep.hidden = false;
  }

  // A control that moves and brings no answer means a kernel that is busy or gone.
  function expectAnswer(event) {
    if (patience || !el.closest(".bltools-explorer")?.contains(event.target)) return;
    patience = setTimeout(() => {
      patience = setTimeout(() => sleep("Python is busy or has stopped. If this stays, run the cell again."), 1500);
      model.send("are you there");
    }, 700);
  }

  const resizing = new ResizeObserver(() => {
    if (!el.clientWidth || el.clientWidth === width) return;
    width = el.clientWidth;
    draw();
  });
  model.on("change:frame", update);
  model.on("msg:custom", wake);
  model.on("comm_live_update", () => sleep("Python has stopped; run the cell again."));
  for (const name of ["input", "click"]) document.addEventListener(name, expectAnswer, true);
  update();
  resizing.observe(el);
  return () => {
    resizing.disconnect();
    for (const name of ["input", "click"]) document.removeEventListener(name, expectAnswer, true);
  };
}

export default { render };
