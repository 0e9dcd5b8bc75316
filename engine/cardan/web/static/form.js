// The form as a duty: dotted keys and the text as typed. The server reads the numbers and units.
import { byId, text } from "./server.js";

export const form = byId("duty");
const CLASS_FIELD = /^(.+)\.(\d{1,3})\.(\w+)$/;
const OWN_UNIT = /[^\d\s.,;+\-ex×]/;
const OF_A_DOUBT = /(^|\.)log\.doubts\./;
const READS_A_LOG = /^(motor\.\w+|log\.gaps)$/;
const WHOLE_SHARE = "100";

const all = (selector, root = form) => [...root.querySelectorAll(selector)];
const controls = (root = form) => all("[name]", root);
const control = (name, root = form) => controls(root).find((each) => each.name === name);
const spectrumBox = (name, root = form) => all("[data-spectrum]", root).find((box) => box.dataset.spectrum === name);
const columns = (box) => all("[data-key]", box).map((head) => head.dataset);

export const STARTS = new Map(all("template[data-start]", document).map((each) => [each.dataset.start, each]));
export const exampleOf = (start) => JSON.parse(STARTS.get(start).dataset.example);
export const taskOf = (start) => STARTS.get(start).dataset.task;

// For a duty that names no start: the one with a place for most of its keys, and of those the one with the fewest fields.
export function startFor(duty) {
  const ranked = [...STARTS].filter(([start]) => taskOf(start) !== "calc").map(([start, { content }]) => {
    const homeless = Object.keys(duty).filter((key) => !control(key, content) && !spectrumBox(key.match(CLASS_FIELD)?.[1], content));
    return { start, homeless: homeless.length, fields: controls(content).length };
  });
  return ranked.sort((a, b) => a.homeless - b.homeless || a.fields - b.fields)[0].start;
}

export function readForm() {
  const filled = controls().filter((each) => !each.matches(":disabled") && each.value.trim());
  return Object.fromEntries(filled.map((each) => [each.name, each.value]));
}

// Returns the keys that the form has no place for, so that they are not lost in silence.
export function fillForm(start, duty) {
  form.replaceChildren(STARTS.get(start).content.cloneNode(true));
  setFields(duty);
  const held = readForm();
  return Object.keys(duty).filter((key) => duty[key].trim() && !(key in held));
}

// On a narrow screen, a fold that opens would push the answer away from under the finger.
export function setFields(fields, isUnfolded = true) {
  for (const [name, value] of Object.entries(fields)) {
    const [, spectrum, number] = name.match(CLASS_FIELD) ?? [];
    const box = spectrumBox(spectrum);
    while (box && all("tbody tr", box).length < Number(number)) addClass(box);
    // A table's doubts stay with its classes, and show in the answer.
    if (OF_A_DOUBT.test(name) && !control(name)) form.append(Object.assign(document.createElement("input"), { type: "hidden", name }));
    const target = control(name);
    if (!target) continue;
    // A choice has other spellings, which the server knows.
    if (target.options && ![...target.options].some((option) => option.value === value)) target.add(new Option(value, value));
    target.value = value;
    if (value && isUnfolded) unfold(target);
  }
  showWhatApplies();
}

function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

export function showWhatApplies() {
  for (const group of all("[data-if]")) {
    group.hidden = group.disabled = !group.dataset.is.split(" ").includes(control(group.dataset.if).value);
  }
  for (const unit of all(".control .unit")) unit.hidden = OWN_UNIT.test(unit.previousElementSibling.value);
}

function addClass(box) {
  const row = box.querySelector("tbody").insertRow();
  for (const _ of columns(box)) row.insertCell().append(document.createElement("input"));
  const remove = Object.assign(document.createElement("button"), { type: "button", textContent: "×" });
  row.insertCell().append(remove);
  numberClasses(box);
  return row;
}

function numberClasses(box) {
  const rows = all("tbody tr", box);
  box.querySelector("table").hidden = !rows.length;
  rows.forEach((row, index) => {
    const number = index + 1;
    all("input", row).forEach((input, column) => {
      const { key, title } = columns(box)[column];
      input.name = `${box.dataset.spectrum}.${number}.${key}`;
      input.setAttribute("aria-label", text("class_field", { number, title }));
      input.setAttribute("aria-describedby", `${box.dataset.spectrum}-error`);
    });
    row.querySelector("button").setAttribute("aria-label", text("remove_class", { number }));
  });
}

// The operating point becomes the first class, and the last class the operating point again.
function move(box, from, to) {
  for (const { key } of columns(box)) {
    // The duty's name is not that of a class.
    if (key === "name") continue;
    const [source, target] = [control(from + key), control(to + key)];
    if (source?.value && target && !target.value) [target.value, source.value] = [source.value, ""];
  }
  showWhatApplies();
}

// Puts the fields of a table in place of the classes. Returns the keys that the form has no place for.
export function setSpectrum(name, fields) {
  const [box, prefix] = [spectrumBox(name), name.replace(/spectrum$/, "")];
  const own = Object.entries(fields).map(([key, value]) => [prefix + key, value]);
  box?.querySelector("tbody").replaceChildren();
  forgetDoubts(name);
  setFields(Object.fromEntries(own), false);
  return own.filter(([key, value]) => value && !control(key)).map(([key]) => key);
}

function forgetDoubts(spectrum) {
  for (const each of controls()) if (each.name.startsWith(spectrum.replace(/spectrum$/, "log.doubts."))) each.remove();
}

// Returns the keys of the form that bear on how a log is read, as the words of a command.
export function wordsBeside(spectrum) {
  const prefix = spectrum.replace(/spectrum$/, "");
  const own = Object.entries(readForm()).filter(([key]) => key.startsWith(prefix) && READS_A_LOG.test(key.slice(prefix.length)));
  return own.map(([key, value]) => `${key.slice(prefix.length)}=${value.replace(/\s/g, "")}`).join(" ");
}

// Returns whether the click changed the duty.
export function editSpectrum(button) {
  const box = button.closest("[data-spectrum]");
  if (!box) return false;
  const isOwn = !box.dataset.spectrum.includes(".");
  const first = `${box.dataset.spectrum}.1.`;
  const count = all("tbody tr", box).length;
  if ("addClass" in button.dataset) {
    const share = addClass(box).querySelector("input");
    if (!count) share.value = WHOLE_SHARE;
    if (!count && isOwn) move(box, "", first);
    share.focus();
  } else {
    if (count === 1 && isOwn) move(box, first, "");
    if (count === 1) forgetDoubts(box.dataset.spectrum);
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
    const [, spectrum] = field.match(CLASS_FIELD) ?? [];
    const place = byId(`${spectrum ?? field}-error`);
    if (!place) continue;
    const label = spectrum ? `${control(field)?.getAttribute("aria-label") ?? field}: ` : "";
    place.textContent += `${label}${message[0].toUpperCase()}${message.slice(1)}\n`;
    control(field)?.setAttribute("aria-invalid", "true");
    unfold(place);
  }
}
