// Requests to the server, and the texts that it handed over with the page.
export const byId = (id) => document.getElementById(id);
const TEXTS = JSON.parse(document.body.dataset.texts);

export const text = (name, values = {}) => TEXTS[name].replace(/\{(\w+)\}/g, (_, key) => values[key]);
export const notify = (message) => (byId("notice").textContent = message);

// Rejects with an Error for the reader, whatever went wrong. Addresses are relative, for a page under a path prefix.
export async function post(path, body, query = []) {
  const isFile = body instanceof Blob;
  const headers = { "Content-Type": isFile ? "application/octet-stream" : "application/json" };
  const readers = [["lang", document.documentElement.lang], ["units", byId("units").value]].filter(([, value]) => value);
  const address = `${path}?${new URLSearchParams([...query, ...readers])}`;
  const reply = await fetch(address, { method: "POST", headers, body: isFile ? body : JSON.stringify(body) }).catch(() => {
    throw new Error(text("no_server"));
  });
  if (reply.ok) return reply;
  throw new Error(await reason(reply));
}

async function reason(reply) {
  if (reply.headers.has("Cardan-Message")) return decodeURIComponent(reply.headers.get("Cardan-Message"));
  if (reply.status === 413) return text("too_large");
  if (reply.status !== 422) return text("server_failed", { status: reply.status });
  const { detail } = await reply.json();
  return detail.map(({ field, message }) => [field, message].filter(Boolean).join(": ")).join("\n");
}

export async function download(reply, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(await reply.blob()), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function reporting(work) {
  notify("");
  try {
    await work();
  } catch (error) {
    notify(error.message);
    byId("notice").scrollIntoView({ block: "nearest" });
  }
}
