// Sends the form to the server and shows what comes back. Nothing is computed here.
import {
  STARTS, editSpectrum, exampleOf, fillForm, form, readForm, setFields, setSpectrum, showErrors, showWhatApplies, startFor, taskOf,
  wordsBeside,
} from "./form.js";
import { byId, download, notify, post, reporting, text } from "./server.js";
import { closeTable, refreshTable, showTable } from "./table.js";

const TYPING_PAUSE_MS = 150;
const MOST_SCENARIOS = 8;
const answer = byId("answer");
const offers = [...document.querySelectorAll("[name=start]")];
const drafts = {};
// For each key under `only`, what it held before each choice.
let earlier = {};
let view = { scenarios: [] };
let start;
let answered;
let latest = 0;
let timer;

const question = () => ({ duty: readForm(), catalogue: byId("catalogue").value, strict: byId("strict").checked });
const isBusy = () => answer.getAttribute("aria-busy") === "true";
const fileName = (suffix) => `${readForm().name ?? "cardan"}${suffix}`;

// Every change takes a new number at once, so a reply to an older duty is dropped even while the next still waits.
function changed(pause = 0) {
  const number = ++latest;
  answer.setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(() => refresh(number), pause);
}

async function refresh(number) {
  const asked = { ...question(), start };
  writeAddress();
  try {
    const reply = await post("view/answer", { ...asked, ...view });
    const html = await reply.text();
    if (number !== latest) return;
    answered = asked;
    document.body.dataset.units = reply.headers.get("Cardan-Units");
    showAnswer(html);
  } catch (error) {
    if (number !== latest) return;
    showFailure(error.message);
  }
  answer.setAttribute("aria-busy", "false");
}

function showAnswer(html) {
  const folds = [...answer.querySelectorAll("details[open], details.fold[id^=options]")].map((fold) => [fold.id, fold.open]);
  const focused = answer.contains(document.activeElement) ? document.activeElement.id : null;
  // The server's templates escape all that users typed.
  answer.innerHTML = html;
  for (const [id, isOpen] of folds) byId(id)?.toggleAttribute("open", isOpen);
  if (focused !== null) ((focused && byId(focused)) || answer).focus({ preventScroll: true });
  showErrors([...answer.querySelectorAll(".problem")].map((each) => ({ field: each.dataset.field, message: each.lastChild.textContent })));
  const gist = answer.querySelector(".answer").querySelectorAll("strong, .designation, .conflict, .problem, .outputs div:first-child");
  announce([...gist].slice(0, 2).map((each) => each.textContent).join(": "));
  fetchWhatIsOpen();
}

// The old answer goes: it belongs to another duty.
function showFailure(message) {
  const box = Object.assign(document.createElement("div"), { className: "answer unknown" });
  box.append(...[text("no_answer"), message].map((textContent) => Object.assign(document.createElement("p"), { textContent })));
  answer.replaceChildren(box);
  showErrors([]);
  announce(`${text("no_answer")}: ${message}`);
}

function announce(message) {
  byId("spoken").textContent = byId("jump").textContent = message;
  byId("jump").hidden = false;
}

// What is slow to make is fetched only once it can be seen.
function fetchWhatIsOpen() {
  for (const place of answer.querySelectorAll("[data-fetch]:not(details:not([open]) *)")) {
    const { fetch: path, shaft } = place.dataset;
    delete place.dataset.fetch;
    post(path, { ...answered, shaft: shaft || null })
      .then(async (reply) => (place.innerHTML = await reply.text()))
      .catch((error) => (place.textContent = error.message));
  }
}

function writeAddress() {
  const { duty, catalogue, strict } = question();
  const units = byId("units").value;
  const address = new URLSearchParams({ start, ...duty, catalogue, ...(strict && { strict: "yes" }), ...(units && { units }) });
  if (view.scenarios.length) address.set("view", JSON.stringify(view));
  history.replaceState(null, "", `#${address}`);
}

// Returns whether the list has the value; if not, it stands at its first.
function pick(id, value) {
  const known = [...byId(id).options].map((option) => option.value);
  byId(id).value = known.includes(value) ? value : known[0];
  return known.includes(value);
}

// Values that the server puts into fields are metric, so only the switch can remember how the duty was written.
function keepUnits(written) {
  if (written !== "metric" && !byId("units").value) pick("units", written);
}

function readAddress() {
  const { start: named, catalogue, strict, units, view: pinned, ...duty } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const [first] = STARTS.keys();
  const lost = STARTS.has(named) ? open(named, duty) : Object.keys(duty).length ? open(startFor(duty), duty) : open(first, exampleOf(first));
  byId("strict").checked = Boolean(strict);
  pick("units", units);
  if (!pick("catalogue", catalogue) && catalogue) lost.push(text("lost_catalogue", { name: catalogue }));
  try {
    const { pins = [], scenarios = [] } = JSON.parse(pinned ?? "{}");
    view = { scenarios: [...scenarios] };
    if (pins.length) lost.push(text("lost_pins"));
  } catch {
    lost.push(text("lost_pins"));
  }
  notify(lost.length ? text("lost_from_link", { keys: lost.join(", ") }) : "");
}

function open(wanted, duty) {
  if (start) drafts[start] = readForm();
  start = wanted;
  earlier = {};
  document.body.dataset.task = taskOf(start);
  const isCalculation = taskOf(start) === "calc";
  for (const offer of offers) offer.checked = offer.value === start.split(".")[0];
  byId("topics").hidden = !isCalculation;
  byId("save").disabled = isCalculation;
  if (isCalculation) byId("topic").value = start;
  changed();
  return fillForm(start, duty);
}

const switchTo = (wanted) => open(wanted, drafts[wanted] ?? exampleOf(wanted));

function offerUpload(button, input, work) {
  byId(button).onclick = () => byId(input).click();
  onFile(input, work);
}

function onFile(input, work) {
  byId(input).onchange = () => reporting(async () => {
    const [file] = byId(input).files;
    byId(input).value = "";
    if (file) await work(file);
  });
}

offerUpload("load", "duty-file", async (file) => {
  const { fields, units } = await (await post("view/duty-fields", file, [["filename", file.name]])).json();
  keepUnits(units);
  const lost = open(startFor(fields), fields);
  if (lost.length) notify(text("lost_from_file", { keys: lost.join(", ") }));
});
offerUpload("upload", "table-file", (file) => showTable(file, "duties", batchQuery, runBatch));
byId("words").onchange = () => reporting(refreshTable);

function batchQuery() {
  const { catalogue, strict } = question();
  const query = { catalogue, strict, words: byId("words").value, max_sizes: byId("most-sizes").value };
  return Object.entries(query).filter(([, value]) => value);
}

async function runBatch(file, query) {
  notify(text("working", { name: file.name }));
  const reply = await post("api/batch/file", file, query);
  await download(reply, decodeURIComponent(reply.headers.get("Content-Disposition").split("''")[1]));
  notify(decodeURIComponent(reply.headers.get("Cardan-Summary")));
}

function chooseSpectrum(name) {
  onFile("spectrum-file", (chosen) => showTable(chosen, "spectrum", () => [["words", wordsBeside(name)]], async (file, query) => {
    notify(text("working", { name: file.name }));
    const { fields, notes } = await (await post("view/spectrum-fields", file, query)).json();
    const lost = setSpectrum(name, fields);
    closeTable();
    notify([...notes, ...(lost.length ? [text("lost_from_file", { keys: lost.join(", ") })] : [])].join("\n"));
    changed();
  }));
  byId("spectrum-file").click();
}

byId("save").onclick = () => reporting(async () => download(await post("view/duty-file", question()), fileName(".yaml")));
byId("spreadsheet").onclick = ({ target }) => {
  byId("batch").hidden = !byId("batch").hidden;
  target.setAttribute("aria-expanded", !byId("batch").hidden);
};

async function downloadDocument(button) {
  const { download: path, suffix, title } = button.dataset;
  const name = fileName(` - ${title}.${suffix}`);
  button.disabled = true;
  await reporting(async () => download(await post(path, { ...question(), task: taskOf(start) }, [["format", suffix]]), name));
  button.disabled = false;
}

for (const offer of offers) offer.onchange = () => switchTo(STARTS.has(offer.value) ? offer.value : byId("topic").value);
byId("topic").onchange = ({ target }) => switchTo(target.value);
byId("clear").onclick = () => open(start, {});
for (const id of ["catalogue", "strict", "units"]) byId(id).onchange = () => changed();
byId("lang").onchange = ({ target }) => {
  writeAddress();
  location.search = new URLSearchParams({ lang: target.value });
};

form.onsubmit = (event) => event.preventDefault();
form.oninput = () => {
  showWhatApplies();
  changed(TYPING_PAUSE_MS);
};
form.onclick = ({ target }) => {
  if (target.matches("[data-load-spectrum]")) chooseSpectrum(target.closest("[data-spectrum]").dataset.spectrum);
  else if (target.matches("button") && editSpectrum(target)) changed();
};

function choose(key, part) {
  (earlier[key] ??= []).push(readForm()[key] ?? "");
  setFields({ [key]: part }, false);
}

function undo(button, key) {
  setFields({ [key]: earlier[key]?.pop() ?? "" }, false);
  // This button may go, so the keyboard stays in its list.
  if (button.dataset.undo) button.closest("section").querySelector("li button:enabled")?.focus();
}

answer.addEventListener("toggle", fetchWhatIsOpen, true);
answer.onclick = ({ target }) => {
  const button = target.closest("button");
  const action = button?.dataset;
  // While a newer answer is on its way, these buttons speak of an older duty.
  if (!action || ((action.apply || action.choose || action.undo) && isBusy())) return;
  if (action.download) return void downloadDocument(button);
  if (action.apply) {
    setFields(JSON.parse(action.apply));
    keepUnits(document.body.dataset.units);
  }
  const isChosenAgain = action.choose && readForm()[action.choose] === action.part;
  if (action.undo || isChosenAgain) undo(button, action.undo ?? action.choose);
  else if (action.choose) choose(action.choose, action.part);
  if ("pinScenario" in action) view.scenarios = [...view.scenarios, readForm()].slice(-MOST_SCENARIOS);
  if ("unpin" in action) view = { scenarios: [] };
  changed();
};

byId("jump").onclick = () => {
  answer.scrollIntoView();
  answer.focus({ preventScroll: true });
};
window.onhashchange = readAddress;
readAddress();
