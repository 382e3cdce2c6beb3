// One review. Every change is saved by the server before the page shows it.
import { all, confirmed, main, one, send, tell, whileBusy } from "./connection.js";
import * as numbers from "./numbers.js";
import { upload } from "./uploads.js";

const editor = one("#editor");
const home = `/desk${location.pathname}`;
let shown = {}; // The version, the report and the count of changes that are on the page.
let opener = null;

const at = (path) => `${home}/${path}?${new URLSearchParams({ version: shown.version, file: shown.file })}`;

export async function open() {
  await draw();
  review.start();
  scrollToPage(new URLSearchParams(location.search).getAll("page").at(-1));
  one("#password")?.focus();
}

async function draw() {
  shown = await (await send(home + location.search)).json();
  document.title = `${shown.title} – rfcheck`;
  main.innerHTML = shown.html; // The server has escaped every word that came from a file.
}

// Draws the review again, and leaves the reviewer where they were, with what they had typed.
async function redraw(from = document.activeElement) {
  const scrolled = all(".source, .panel").map(({ className, scrollTop, scrollLeft }) => ({ className, scrollTop, scrollLeft }));
  const key = one(".findings details[open]")?.dataset.key;
  const typed = all("textarea, [name=reason]", main).map(({ id, value }) => ({ id, value }));
  const [id, number, section] = [from?.id, from?.dataset?.number, from?.closest("section")?.classList[0]];
  const top = scrollY;
  await draw();
  scrollTo(0, top);
  const item = key && one(`[data-key="${key}"]`);
  if (item) review.open(item, undefined, { scroll: false });
  for (const each of typed) Object.assign(document.getElementById(each.id) ?? {}, { value: each.value });
  for (const { className, ...position } of scrolled) {
    Object.assign(one(`.${className.split(" ")[0]}`) ?? {}, { className }, position);
  }
  one(".zoom")?.setAttribute("aria-pressed", Boolean(one(".zoomed")));
  const again = (id && document.getElementById(id)) || all("[data-number]").find((each) => number && each.dataset.number === number);
  const near = section && one(`section.${section} :is(summary, button)`);
  if (from !== document.body) (again || (item && one("summary", item)) || near || one("#verdict")).focus({ preventScroll: Boolean(again) });
}

// Another tab may have changed it.
export async function refresh() {
  const { changes } = await (await send(`${home}/changes`)).json();
  if (changes !== shown.changes && !editor.open) await redraw();
}

function change(request, source) {
  const form = source.closest("form");
  if (source.dataset.sent) return; // A second click must not enter the same thing twice.
  source.dataset.sent = true;
  return whileBusy(async () => {
    try {
      await request();
    } catch (error) {
      if (form && error.status === 422) return refuse(form, error);
      if (error.status === 409) await redraw();
      throw error;
    } finally {
      delete source.dataset.sent;
    }
    const inEditor = editor.contains(source);
    const from = inEditor ? opener : form?.contains(document.activeElement) ? document.activeElement : source;
    form?.reset();
    if (inEditor) editor.close();
    await redraw(from);
    tell(`${form?.dataset.act === "password" ? "" : "Saved. "}${shown.news}`);
  });
}

const act = (name, fields, source) => (
  change(() => send(at(`acts/${name}`), { method: "POST", json: { file: shown.file, ...fields } }), source)
);

function refuse(form, { message, field, choices }) {
  one(".problem", form)?.remove();
  for (const marked of all("[aria-invalid]", form)) marked.removeAttribute("aria-invalid");
  const problem = Object.assign(document.createElement("p"), { className: "problem", role: "alert", textContent: message });
  const input = field && form.elements[field];
  for (const choice of input ? choices : []) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: choice });
    button.onclick = () => {
      input.value = choice;
      form.requestSubmit();
    };
    problem.append(" ", button);
  }
  (all(".buttons", form).at(-1) ?? form.lastElementChild).before(problem);
  if (!input) return;
  input.setAttribute("aria-invalid", true);
  input.closest("form details")?.setAttribute("open", "");
  (one("button", problem) ?? input).focus();
}

function edit(dialog, fields, from) {
  return whileBusy(async () => {
    const answer = await send(at(`dialogs/${dialog}`), { method: "POST", json: { file: shown.file, ...fields } });
    const html = await answer.text();
    editor.close();
    editor.innerHTML = html;
    opener = from;
    offerUnits();
    // It keeps clear of the chosen number, and of that number's working in the panel.
    editor.classList.toggle("right", Boolean(from.closest(".source")));
    editor.classList.toggle("high", from.getBoundingClientRect().bottom > innerHeight - 320);
    editor.show();
  });
}

function offerUnits() {
  const { role, unit, value, radio } = one("form", editor).elements;
  if (!role) return;
  const units = JSON.parse(role.selectedOptions[0].dataset.units ?? "[]");
  for (const option of unit.options) option.hidden = option.disabled = !units.includes(option.value);
  if (units.length && (!units.includes(unit.value) || !one("[selected]", unit))) unit.value = units[0];
  unit.disabled = !units.length || role.value === "as-read";
  value.disabled = radio.disabled = role.value === "none";
}

function cancel() {
  editor.close();
  opener?.focus({ preventScroll: true });
}

export function add(uploads) {
  return whileBusy(async () => {
    if (uploads.length > 1) throw new Error("Drop one revision here. To start new reviews, drop the files on the list.");
    tell(`Comparing ${uploads[0].name}…`, { stays: true });
    await upload(at("versions"), uploads[0]);
    await showLatest();
  });
}

async function showLatest() {
  history.replaceState(null, "", location.pathname);
  editor.close();
  await open();
  one("#verdict").focus();
  tell(`Saved. ${shown.news}`);
}

export function setLetterhead(each) {
  return whileBusy(async () => {
    await upload("/desk/letterhead", each);
    await redraw(one("#downloads summary"));
    tell(`Word letters now use ${each.name}.`);
  });
}

function download(path) {
  return whileBusy(async () => {
    const response = await send(at(path));
    const name = decodeURIComponent(response.headers.get("Content-Disposition").split("UTF-8''").at(-1));
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

const fieldsOf = (button) => JSON.parse(button.dataset.fields ?? "{}");

export const buttons = {
  act: (name, button) => act(name, fieldsOf(button), button),
  dialog: (name, button) => edit(name, fieldsOf(button), button),
  undo: (id, button) => change(() => send(at(`decisions/${id}`), { method: "DELETE" }), button),
  noLetterhead: (_, button) => change(() => send("/desk/letterhead", { method: "DELETE" }), button),
  go: (id) => document.getElementById(id).focus(),
  split: () => whileBusy(async () => {
    await send(at("split"), { method: "POST" });
    location.assign("/");
  }),
  toNumbers: numbers.enter,
  cancel,
  download,
  async withdraw() {
    if (!(await confirmed("Remove this revision, with your decisions on it? The earlier version stays."))) return;
    await whileBusy(async () => {
      await send(at("versions"), { method: "DELETE" });
      await showLatest();
    });
  },
};

function scrollToPage(page) {
  one(`.page img[alt^="Page ${Number(page)} "]`)?.closest(".page").scrollIntoView();
}

function showAlso(page) {
  const query = new URLSearchParams(location.search);
  query.append("page", page);
  history.replaceState(null, "", `?${query}`);
  return whileBusy(async () => {
    await redraw();
    scrollToPage(page);
  });
}

function closeMenus(except) {
  for (const menu of all(".menu[open]").filter((each) => each !== except)) {
    if (menu.contains(document.activeElement)) one("summary", menu).focus();
    menu.open = false;
  }
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  const fields = Object.fromEntries(new FormData(form));
  if (form.dataset.act) act(form.dataset.act, fields, form);
  else if (form.matches("[data-more-pages]")) showAlso(Number(fields.page));
});

document.addEventListener("click", (event) => {
  const number = event.target.closest("[data-number]");
  if (number) edit("number", { place: number.dataset.number }, number);
  if (event.isTrusted) closeMenus(event.target.closest("summary")?.parentElement);
});

editor.addEventListener("change", (event) => event.target.name === "role" && offerUnits());

document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("#editor select")) {
    event.preventDefault();
    event.target.form.requestSubmit();
  }
  if (event.key !== "Escape" || one("#question").open) return;
  if (editor.open) cancel();
  closeMenus();
});
