// Sends the form to the server and shows what comes back. Nothing is computed here.
import { EXAMPLES } from "./examples.js";
import { editSpectrum, fillForm, form, modeOf, readForm, setFields, showErrors, showWhatApplies } from "./form.js";

const TYPING_PAUSE_MS = 150;
const MOST_SCENARIOS = 8;
const MOST_PINS = 20;
const byId = (id) => document.getElementById(id);
const answer = byId("answer");
const drafts = { ...EXAMPLES };
let view = { pins: [], scenarios: [], all_sizes: false };
let shownMode = "stationary";
let latest = 0;
let timer;

const question = () => ({ duty: readForm(), catalogue: byId("catalogue").value, strict: byId("strict").checked });
const describe = ({ place, field, message }) => [place, field, message].filter(Boolean).join(": ");
const notify = (text) => (byId("notice").textContent = text);

// Rejects with a list of problems, whatever went wrong.
async function post(path, body) {
  const isFile = body instanceof Blob;
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json" };
  const problem = (message) => [{ field: "", message }];
  const reply = await fetch(path, { method: "POST", headers, body: isFile ? body : JSON.stringify(body) }).catch(() => {
    throw problem("The server does not answer. Is `cardan serve` still running?");
  });
  if (reply.ok) return reply;
  throw [413, 422].includes(reply.status) ? (await reply.json()).detail : problem(`The server failed (${reply.status}).`);
}

// Every change takes a new number at once, so a reply to an older duty is dropped even while the next still waits.
function changed(pause = 0) {
  const number = ++latest;
  answer.setAttribute("aria-busy", "true");
  clearTimeout(timer);
  timer = setTimeout(() => refresh(number), pause);
}

async function refresh(number) {
  const asked = question();
  writeAddress(asked);
  try {
    const html = await (await post("view/answer", { ...asked, ...view })).text();
    if (number !== latest) return;
    showErrors([]);
    showAnswer(html);
    for (const figure of answer.querySelectorAll("[data-chart]")) drawChart(figure, asked);
  } catch (problems) {
    if (number !== latest) return;
    showErrors(problems);
    showProblems(problems);
  }
  answer.setAttribute("aria-busy", "false");
}

function showAnswer(html) {
  const open = [...answer.querySelectorAll("details[open]")].map((fold) => fold.id);
  const focused = answer.contains(document.activeElement) ? document.activeElement.id : null;
  // The server's templates escape all that users typed.
  answer.innerHTML = html;
  for (const id of open) byId(id)?.setAttribute("open", "");
  if (focused !== null) (byId(focused) ?? answer).focus({ preventScroll: true });
  const box = answer.querySelector(".answer");
  announce([...box.querySelectorAll("strong, .designation, .conflict")].map((each) => each.textContent).join(": "));
}

// The old answer goes: it belongs to another duty.
function showProblems(problems) {
  const box = Object.assign(document.createElement("div"), { className: "answer unknown" });
  for (const line of ["No answer yet.", ...problems.map(describe)]) {
    box.append(Object.assign(document.createElement("p"), { textContent: line }));
  }
  answer.replaceChildren(box);
  announce(`No answer yet: ${describe(problems[0])}`);
}

function announce(text) {
  byId("spoken").textContent = byId("jump").textContent = text;
  byId("jump").hidden = false;
}

async function drawChart(figure, asked) {
  try {
    const reply = await post("view/chart", { ...asked, joint: figure.dataset.chart, shaft: figure.dataset.shaft || null });
    figure.innerHTML = await reply.text();
  } catch (problems) {
    figure.textContent = problems.map(describe).join(" ");
  }
}

function writeAddress({ duty, catalogue, strict }) {
  const address = new URLSearchParams({ ...duty, catalogue, ...(strict && { strict: "yes" }) });
  if (view.pins.length || view.scenarios.length) address.set("view", JSON.stringify(view));
  history.replaceState(null, "", `#${address}`);
}

function readAddress() {
  const { catalogue, strict, view: pinned, ...duty } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const lost = open(Object.keys(duty).length ? duty : EXAMPLES.stationary);
  byId("strict").checked = Boolean(strict);
  const known = [...byId("catalogue").options].map((option) => option.value);
  byId("catalogue").value = known.includes(catalogue) ? catalogue : known[0];
  if (catalogue && !known.includes(catalogue)) lost.push(`the catalogue ${catalogue}`);
  try {
    const { pins = [], scenarios = [] } = JSON.parse(pinned ?? "{}");
    view = { pins: [...pins], scenarios: [...scenarios], all_sizes: false };
  } catch {
    lost.push("its pins");
  }
  notify(lost.length ? `Not taken from the link: ${lost.join(", ")}.` : "");
}

function open(duty, mode = modeOf(duty)) {
  shownMode = mode;
  changed();
  return fillForm(duty, mode);
}

function download(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const reporting = (work) => async () => {
  notify("");
  try {
    await work();
  } catch (problems) {
    notify(problems.map(describe).join("\n"));
  }
};

function offerDownload(button, path, suffix) {
  byId(button).onclick = reporting(async () => {
    const asked = question();
    download(await (await post(path, asked)).blob(), (asked.duty.name ?? "shaft") + suffix);
  });
}

function offerUpload(button, input, work) {
  byId(button).onclick = () => byId(input).click();
  byId(input).onchange = reporting(async () => {
    const [file] = byId(input).files;
    byId(input).value = "";
    if (file) await work(file);
  });
}

offerDownload("report", "api/report", ".html");
offerDownload("save", "view/duty-file", ".yaml");
offerUpload("load", "duty-file", async (file) => {
  const lost = open(await (await post(`view/duty-fields?${new URLSearchParams({ filename: file.name })}`, file)).json());
  if (lost.length) notify(`Not taken from the file, as the form has no place for it here: ${lost.join(", ")}.`);
});
offerUpload("upload", "table-file", async (file) => {
  const { catalogue, strict } = question();
  notify(`Selecting for ${file.name} …`);
  const reply = await post(`api/batch/file?${new URLSearchParams({ filename: file.name, catalogue, strict })}`, file);
  download(await reply.blob(), decodeURIComponent(reply.headers.get("Content-Disposition").split("''")[1]));
  notify(decodeURIComponent(reply.headers.get("Cardan-Summary")));
});

form.onsubmit = (event) => event.preventDefault();
form.oninput = ({ target }) => {
  if (target.name === "mode") {
    drafts[shownMode] = readForm();
    open(drafts[target.value], target.value);
  } else {
    showWhatApplies();
    changed(TYPING_PAUSE_MS);
  }
};
form.onclick = ({ target }) => {
  if (target.matches("button") && editSpectrum(target)) changed();
};

answer.onclick = ({ target }) => {
  const action = target.closest("button")?.dataset;
  // While a newer answer is on its way, these buttons speak of an older duty.
  if (!action || (action.apply && answer.getAttribute("aria-busy") === "true")) return;
  if (action.apply) setFields(JSON.parse(action.apply));
  if (action.pin) {
    const others = view.pins.filter(([shaft, joint]) => shaft !== action.shaft || joint !== action.pin);
    view.pins = others.length < view.pins.length ? others : [...others, [action.shaft, action.pin]].slice(-MOST_PINS);
  }
  if ("pinScenario" in action) view.scenarios = [...view.scenarios, readForm()].slice(-MOST_SCENARIOS);
  if ("allSizes" in action) view.all_sizes = !view.all_sizes;
  if ("unpin" in action) view = { ...view, pins: [], scenarios: [] };
  changed();
};

byId("jump").onclick = () => {
  answer.scrollIntoView();
  answer.focus({ preventScroll: true });
};
window.onhashchange = readAddress;
readAddress();
