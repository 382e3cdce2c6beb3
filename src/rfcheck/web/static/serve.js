// The page of `rfcheck serve`. It holds the files and the reviewer's changes, and sends both with every request.
"use strict";

const CHECKED_AT_ONCE = 2;
const one = (selector, root = document) => root.querySelector(selector);
const fromTemplate = (id) => one(`#${id}`).content.firstElementChild.cloneNode(true);
const main = one("main");
const entries = [];
let current = null;
let latestView = 0;

async function post(path, file, changes) {
  const { uploadBytes, megabytes } = document.body.dataset;
  if (file.size > Number(uploadBytes)) throw new Error(`Over the limit of ${megabytes} MB for an upload.`);
  const body = new FormData();
  body.append("file", file);
  body.append("corrections", JSON.stringify(changes.corrections));
  for (const [name, value] of Object.entries(changes.supplied)) body.append(name, value);
  for (const key of changes.dismissed) body.append("dismissed", key);
  const response = await fetch(path, { method: "POST", body }).catch(() => {
    throw new Error("It could not be sent. Either rfcheck has stopped, or this is a folder or a file that has changed.");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({ detail: "rfcheck failed on this file." }));
  throw new Error(problem.detail);
}

function warn(message) {
  one("#alert span").textContent = message;
  one("#alert").hidden = !message;
}

// The list of files

function add(files) {
  const added = [...files].map((file) => {
    const item = one("#files").appendChild(fromTemplate("file"));
    const changes = { corrections: {}, supplied: {}, dismissed: [] };
    const entry = { file, changes, button: one("button", item), stage: "waiting" };
    one(".name", item).textContent = entry.button.title = file.name;
    entry.button.addEventListener("click", () => select(entry));
    label(entry, { summary: "Waiting" });
    return entry;
  });
  if (!added.length) return;
  entries.push(...added);
  one(".bar").hidden = false;
  select(added[0]);
  checkWaiting();
}

function label(entry, { summary, tone = "" }) {
  one(".state", entry.button).textContent = summary;
  entry.button.className = tone;
}

function checkWaiting() {
  const at = (stage) => entries.filter((entry) => entry.stage === stage);
  at("waiting").slice(0, CHECKED_AT_ONCE - at("checking").length).forEach(check);
  Object.assign(one("progress"), { max: entries.length, value: at("done").length });
  one("#progress span").textContent = `${at("done").length} of ${entries.length} done`;
}

async function check(entry) {
  entry.stage = "checking";
  label(entry, { summary: "Checking…" });
  try {
    label(entry, await (await post("/summary", entry.file, entry.changes)).json());
  } catch (error) {
    entry.problem = error.message;
    label(entry, { summary: "Not checked", tone: "unverified" });
  }
  entry.stage = "done";
  if (entry === current) select(entry);
  checkWaiting();
}

async function select(entry) {
  current = entry;
  latestView++;
  warn("");
  document.title = `${entry.file.name} – rfcheck`;
  for (const each of entries) each.button.setAttribute("aria-current", each === entry);
  showPlaceholder(entry, entry.problem ? `Not checked. ${entry.problem}` : "Checking…");
  if (entry.stage !== "done" || entry.problem) return;
  try {
    if (await show(entry, entry.changes)) review.start();
  } catch (error) {
    if (entry === current) showPlaceholder(entry, error.message);
  }
}

function showPlaceholder(entry, message) {
  main.ariaBusy = false;
  main.replaceChildren(fromTemplate("placeholder"));
  one("h1", main).textContent = entry.file.name;
  one("p", main).textContent = message;
}

// The review

// Changes are kept only once the server has taken them. Says whether this is still the review that is wanted.
async function show(entry, changes) {
  const view = ++latestView;
  const answer = await (await post("/review", entry.file, changes)).json();
  entry.changes = changes;
  label(entry, answer);
  if (view !== latestView) return false;
  main.innerHTML = answer.html; // The server has escaped every word that came from the file.
  for (const input of main.querySelectorAll("[data-supply] input:not([type=password])")) {
    input.value = changes.supplied[input.name] ?? "";
  }
  return true;
}

async function whileBusy(work) {
  if (main.ariaBusy === "true") return;
  warn("");
  main.ariaBusy = true;
  try {
    await work();
  } catch (error) {
    warn(error.message);
  } finally {
    main.ariaBusy = false;
  }
}

function change(changes, { keepChoice = false } = {}) {
  return whileBusy(async () => {
    const target = keepChoice && one(".panel .chosen")?.dataset.target;
    const { scrollTop = 0, scrollLeft = 0, className } = one(".source") ?? {};
    if (!(await show(current, { ...current.changes, ...changes }))) return;
    if (!className) review.start();
    else if (one(".source")) {
      Object.assign(one(".source"), { className, scrollTop, scrollLeft });
      one(".zoom")?.setAttribute("aria-pressed", className.includes("zoomed"));
    }
    const pointer = target && one(`.panel details [data-target="${target}"]`);
    if (pointer) review.open(pointer.closest("details"), pointer, { scroll: false });
    one("summary", pointer ? pointer.closest("details") : main)?.focus({ preventScroll: !pointer });
    if (pointer) pointer.scrollIntoView({ block: "nearest" });
  });
}

function edit(button) {
  const { correct: id, value, unit } = button.dataset;
  const editor = fromTemplate("editor");
  const input = Object.assign(one("input", editor), { value, ariaLabel: button.ariaLabel });
  one("span", editor).textContent = unit;
  editor.addEventListener("submit", (event) => {
    event.preventDefault();
    change({ corrections: { ...current.changes.corrections, [id]: input.value.trim() } }, { keepChoice: true });
  });
  editor.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    editor.replaceWith(button);
    button.focus();
  });
  button.replaceWith(editor);
  input.focus();
  input.select();
}

function download(kind) {
  return whileBusy(async () => {
    const response = await post(`/api/document/${kind}`, current.file, current.changes);
    const name = decodeURIComponent(response.headers.get("Content-Disposition").split("UTF-8''").at(-1));
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

const buttons = {
  choose: () => one("#picker").click(),
  close: () => warn(""),
  correct: (_, button) => edit(button),
  dismiss: (key) => change({ dismissed: [...current.changes.dismissed, key] }),
  restore: (key) => change({ dismissed: current.changes.dismissed.filter((each) => each !== key) }),
  undo: () => change({ corrections: {}, supplied: { password: current.changes.supplied.password ?? "" } }),
  download,
};

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  for (const [name, value] of Object.entries(button?.dataset ?? {})) buttons[name]?.(value, button);
});

document.addEventListener("submit", (event) => {
  if (!event.target.matches("[data-supply]")) return;
  event.preventDefault();
  change({ supplied: { ...current.changes.supplied, ...Object.fromEntries(new FormData(event.target)) } });
});

one("#picker").addEventListener("change", (event) => {
  add(event.target.files);
  event.target.value = "";
});

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") add(event.dataTransfer.files);
  });
}

addEventListener("beforeunload", (event) => {
  const changed = ({ changes }) => changes.dismissed.length || Object.keys(changes.corrections).length;
  if (entries.some(changed)) event.preventDefault();
});
