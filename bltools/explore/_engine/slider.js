// A slider with a box beside it. A typed number is used exactly, or refused: never snapped or clamped.

function render({ model, el }) {
  el.className += " bltools-slider";
  el.innerHTML = `<label></label><input type="range"><input type="text" inputmode="decimal" spellcheck="false">
    <button type="button" hidden></button><div role="alert" hidden></div>`;
  const [label, range, box, play, refusal] = el.children;
  const get = (trait) => model.get(trait);
  const scaled = (value) => (get("log") ? Math.log10(value) : value);
  const [low, high] = [get("low"), get("high")];
  const notches = Math.max(1, Math.ceil((scaled(high) - scaled(low)) / get("step") - 1e-6));
  const notchOf = (value) => (value >= high ? notches : Math.round((scaled(value) - scaled(low)) / get("step")));
  const written = (value) => (Math.abs(value) >= 1e5 ? value.toExponential().replace("+", "") : String(value));

  function valueAt(notch) {
    const place = scaled(low) + notch * get("step");
    const round = Number(get("log") ? (10 ** place).toPrecision(3) : place.toFixed(10));
    return notch <= 0 ? low : notch >= notches ? high : Math.min(high, Math.max(low, round));
  }

  function name() {
    label.textContent = get("description");
    range.setAttribute("aria-label", get("description"));
    box.setAttribute("aria-label", `${get("description")}, typed`);
    range.disabled = box.disabled = get("disabled");
  }

  function show() {
    range.value = notchOf(get("value"));
    range.setAttribute("aria-valuetext", (box.value = written(get("value"))));
    refusal.hidden = true;
  }

  function send(value) {
    model.set("value", value);
    model.save_changes();
    show();
  }

  let timer = null;
  function setPlaying(isPlaying) {
    clearInterval(timer);
    timer = null;
    play.textContent = isPlaying ? "Pause" : "Play";
    play.setAttribute("aria-label", `${play.textContent}: ${get("description")}`);
    if (!isPlaying) return;
    if (get("value") >= high) send(low);
    const advance = () => (get("value") >= high ? setPlaying(false) : send(valueAt(notchOf(get("value")) + 1)));
    timer = setInterval(advance, Math.min(700, Math.max(60, 6000 / notches)));
  }

  Object.assign(range, { min: 0, max: notches, step: 1 });
  range.oninput = () => (setPlaying(false), send(valueAt(Number(range.value))));
  function takeTyped() {
    const text = box.value.trim().replace("−", "-");
    const isDoubtful = /^-?[1-9]\d{0,2},\d{3}$/.test(text); // 1,500 may be either
    const value = text === "" || isDoubtful ? NaN : Number(text.replace(",", "."));
    if (value >= low && value <= high) return send(value);
    const fault = isDoubtful ? "needs a point, or no comma" : `is not a number from ${written(low)} to ${written(high)}`;
    show();
    refusal.textContent = `“${text}” ${fault}, so ${box.value} stays.`;
    refusal.hidden = false;
  }
  box.onchange = takeTyped;
  box.onkeydown = (event) => {
    if (event.key !== "Enter") return; // in a notebook, Enter does not count as a change
    event.preventDefault();
    event.stopPropagation();
    takeTyped();
  };
  refusal.onclick = show;
  play.hidden = !get("play");
  play.onclick = () => setPlaying(timer === null);
  for (const one of [range, box, play]) one.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes their keys
  model.on("change:value", show);
  for (const trait of ["description", "disabled"]) model.on(`change:${trait}`, name);
  name();
  setPlaying(false);
  show();
  return () => setPlaying(false);
}

export default { render };
