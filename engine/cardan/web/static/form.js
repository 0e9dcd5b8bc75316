// The form as a duty: dotted keys and the text as typed. The server reads the numbers and units.
export const form = document.getElementById("duty");
const CLASS_KEYS = ["share", "torque", "power", "speed", "angle"];
const CLASS_FIELD = /^(.*spectrum)\.(\d{1,3})\.\w+$/;

const all = (selector, root = form) => [...root.querySelectorAll(selector)];
const controls = () => all("[name]:not([name=mode])");
const control = (name) => controls().find((each) => each.name === name);
const spectrumBox = (name) => all("[data-spectrum]").find((box) => box.dataset.spectrum === name);
const mode = () => form.elements.mode.value;
export const modeOf = (duty) => (Object.keys(duty).some((key) => key.startsWith("vehicle.")) ? "vehicle" : "stationary");

export function readForm() {
  const filled = controls().filter((each) => !each.matches(":disabled") && each.value.trim());
  return Object.fromEntries(filled.map((each) => [each.name, each.value]));
}

// Returns the keys that the form has no place for, so that they are not lost in silence.
export function fillForm(duty, wanted = modeOf(duty)) {
  form.elements.mode.value = wanted;
  for (const box of all("[data-spectrum]")) {
    box.querySelector("tbody").replaceChildren();
    numberClasses(box);
  }
  for (const each of controls()) each.value = "";
  setFields(duty);
  const held = readForm();
  return Object.keys(duty).filter((key) => duty[key].trim() && !(key in held));
}

export function setFields(fields) {
  for (const [name, value] of Object.entries(fields)) {
    const [, spectrum, number] = name.match(CLASS_FIELD) ?? [];
    const box = spectrumBox(spectrum);
    while (box && all("tbody tr", box).length < Number(number)) addClass(box);
    const target = control(name);
    if (target) {
      target.value = value;
      unfold(target);
    }
  }
  showWhatApplies();
}

function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

export function showWhatApplies() {
  const sketches = all("[data-layout]");
  for (const sketch of sketches) sketch.hidden = sketch.dataset.layout !== control("vehicle.layout").value;
  const shafts = sketches.find((sketch) => !sketch.hidden)?.dataset.shafts.split(" ") ?? [];
  for (const group of all("[data-mode]")) group.hidden = group.disabled = group.dataset.mode !== mode();
  for (const group of all("[data-needs]")) group.hidden = group.disabled = !shafts.includes(group.dataset.needs);
}

function addClass(box) {
  const row = box.querySelector("tbody").insertRow();
  for (const _ of CLASS_KEYS) row.insertCell().append(document.createElement("input"));
  const remove = Object.assign(document.createElement("button"), { type: "button", textContent: "×" });
  remove.dataset.removeClass = "";
  row.insertCell().append(remove);
  numberClasses(box);
  return row;
}

function numberClasses(box) {
  const rows = all("tbody tr", box);
  box.querySelector("table").hidden = !rows.length;
  rows.forEach((row, index) => {
    all("input", row).forEach((input, column) => {
      input.name = `${box.dataset.spectrum}.${index + 1}.${CLASS_KEYS[column]}`;
      input.setAttribute("aria-label", `Class ${index + 1} ${CLASS_KEYS[column]}`);
      input.setAttribute("aria-describedby", `${box.dataset.spectrum}-error`);
    });
    row.querySelector("button").setAttribute("aria-label", `Remove class ${index + 1}`);
  });
}

// The operating point becomes the first class, and the last class the operating point again.
function move(from, to) {
  for (const key of CLASS_KEYS.slice(1)) {
    const [source, target] = [control(from + key), control(to + key)];
    if (source.value && !target.value) [target.value, source.value] = [source.value, ""];
  }
}

// Returns whether the click changed the duty.
export function editSpectrum(button) {
  const box = button.closest("[data-spectrum]");
  if (!box) return false;
  const isOwn = box.dataset.spectrum === "spectrum";
  const count = all("tbody tr", box).length;
  if ("addClass" in button.dataset) {
    const share = addClass(box).querySelector("input");
    if (!count) share.value = "100";
    if (!count && isOwn) move("", "spectrum.1.");
    share.focus();
  } else {
    if (count === 1 && isOwn) move("spectrum.1.", "");
    button.closest("tr").remove();
    numberClasses(box);
    box.querySelector("[data-add-class]").focus();
  }
  return true;
}

export function showErrors(problems) {
  for (const place of all(".error")) place.textContent = "";
  for (const each of controls()) each.removeAttribute("aria-invalid");
  for (const { field, message } of problems) {
    const [, spectrum, number] = field.match(CLASS_FIELD) ?? [];
    const place = document.getElementById(`${spectrum ?? field}-error`);
    if (!place) continue;
    const label = spectrum ? `Class ${number} ${field.split(".").pop()}: ` : "";
    place.textContent += `${label}${message[0].toUpperCase()}${message.slice(1)}\n`;
    control(field)?.setAttribute("aria-invalid", "true");
    unfold(place);
  }
}
