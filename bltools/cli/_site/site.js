// Brings an exported page to life. It follows picture.js, whose `render` it feeds with recorded frames.

// ---- Explorers

// The inverse of `_packed` in explorers.py.
async function unpacked(text) {
  const deflated = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const first = bytes.indexOf(10);
  let place = bytes.indexOf(10, first + 1) + 1;
  const [recordings, sizes] = [bytes.subarray(0, first), bytes.subarray(first, place)].map((part) =>
    JSON.parse(new TextDecoder().decode(part)),
  );
  const arrays = sizes.map((size) => bytes.subarray(place, (place += 3 * size)));
  function asSent(planes) {
    const size = planes.length / 3;
    let letters = "";
    for (let i = 0; i < size; i++) letters += String.fromCharCode(0, planes[i], planes[size + i], planes[2 * size + i]);
    return btoa(letters);
  }
  const frameText = (frame) => JSON.stringify(frame, (_, value) => (value?.array >= 0 ? asSent(arrays[value.array]) : value));
  return { recordings, frameText };
}

function play(holder, { title, frames, start, slider, presets }, frameText) {
  holder.classList.add("bltools-explorer");
  holder.innerHTML = `<b>${escaped(title)}</b><div class="controls">
    <label>Preset <select><option value="">As the text has it</option></select></label>
    <label><span></span><input type="range" min="0" max="${frames.length - 1}"><span class="value"></span>
    <button type="button">Play</button></label></div><div></div>`;
  const [menu, range, value, button] = ["select", "input", ".value", "button"].map((one) => holder.querySelector(one));
  const listeners = {};
  let [frame, timer] = [frames[start], null];

  function show(chosen, number) {
    frame = chosen;
    value.textContent = slider ? written(number) : "";
    range.setAttribute("aria-valuetext", value.textContent);
    listeners["change:frame"]?.();
  }

  function moveTo(notch) {
    [range.value, menu.value] = [notch, ""];
    show(frames[notch], slider?.values[notch]);
  }

  function setPlaying(isPlaying) {
    clearInterval(timer);
    button.textContent = isPlaying ? "Pause" : "Play";
    const isAtEnd = () => Number(range.value) === frames.length - 1;
    if (isPlaying && (isAtEnd() || menu.value)) moveTo(0);
    timer = isPlaying ? setInterval(() => (isAtEnd() ? setPlaying(false) : moveTo(Number(range.value) + 1)), 250) : null;
  }

  presets.forEach(({ name }, index) => menu.add(new Option(name, index)));
  menu.onchange = () => {
    setPlaying(false);
    const preset = presets[menu.value];
    if (!preset) return moveTo(start);
    if (slider) range.value = Math.max(0, slider.values.findLastIndex((one) => one <= preset.value));
    show(preset.frame, preset.value);
  };
  range.oninput = () => (setPlaying(false), moveTo(Number(range.value)));
  button.onclick = () => setPlaying(timer === null);
  range.parentNode.hidden = !slider;
  range.previousSibling.textContent = slider?.label ?? "";
  range.setAttribute("aria-label", slider?.label ?? "");
  moveTo(start);
  const model = {
    get: () => frameText(frame),
    on: (name, listener) => (listeners[name] = listener),
    send: () => listeners["msg:custom"](), // there is no kernel to be late
  };
  render({ model, el: holder.lastChild });
}

// ---- Exercises and predictions

// The numbers that the text may mean: 1,500 is either. Only the question's own unit is understood here.
function readings(typed, unit) {
  const plain = (text) => text.normalize("NFKC").replace(/[−–]/g, "-").replace(/[\s()^·]/g, "");
  let text = plain(typed.replace(/[x×*]\s*10\s*(\^|\*\*|(?=[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]))/, "e"));
  if (unit && text.endsWith(plain(unit))) text = text.slice(0, -plain(unit).length);
  const spellings = [text.replace(",", "."), ...(/^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text) ? [text.replaceAll(",", "")] : [])];
  return spellings.filter((one) => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(one)).map(Number);
}

function mark(form) {
  const { unit, bounds, verdicts, unreadable } = JSON.parse(form.dataset.verdicts);
  const found = readings(form.querySelector("input").value, unit).map((number) => verdicts[bounds.filter((bound) => bound < number).length]);
  const [status, message] = found.find(([one]) => one === "right") ?? found.at(-1) ?? ["unanswered", unreadable];
  const output = form.querySelector("output");
  output.className = status;
  output.textContent = `${{ right: "✓", wrong: "✗" }[status] ?? "○"} ${message}`;
}

for (const form of document.querySelectorAll(".exercise form")) form.onsubmit = (event) => (event.preventDefault(), mark(form));

// A prediction's choices are fold-outs in a row. The first to be opened is the reader's answer.
let group = null;
for (const choice of document.querySelectorAll("main details")) {
  const status = { "✓": "right", "✗": "wrong" }[choice.querySelector(":scope > p")?.textContent.trim()[0]];
  if (!status) continue;
  const own = (group = choice.previousElementSibling === group?.last ? group : {});
  own.last = choice;
  choice.ontoggle = () => {
    choice.classList.add(status, ...(own.isAnswered ? [] : ["chosen"]));
    own.isAnswered = true;
  };
}

const { recordings, frameText } = await unpacked(document.getElementById("frames").textContent);
for (const holder of document.querySelectorAll(".recorded")) play(holder, recordings[holder.dataset.index], frameText);
