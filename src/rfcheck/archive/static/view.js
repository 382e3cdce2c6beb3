// The view is all that the reader has chosen. It is kept in the address, after the #.

const NO_FILTERS = { text: "", status: "", fault: "", rule: "", lab: "", year: "", margin: "" };
const FIRST_VIEW = { ...NO_FILTERS, sort: "rank", order: "up", start: "0", size: "10", open: "" };
const form = byId("filters");
let view = FIRST_VIEW;
let source;
let files; // In the whole scan
let drawings = 0;
let wasTyping = false;

function attempt(work) {
  warn("");
  return work().catch((error) => warn(error.message));
}

function viewInAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const allowed = {
    sort: (value) => COLUMNS.some(({ field }) => field === value),
    order: (value) => value === "down",
    fault: (value) => Object.hasOwn(FAULTS, value),
    start: (value) => /^\d{1,9}$/.test(value),
    size: (value) => [...byId("page-size").options].some((option) => option.value === value),
  };
  const chosen = [...given].filter(([name, value]) => Object.hasOwn(FIRST_VIEW, name) && (allowed[name]?.(value) ?? true));
  return { ...FIRST_VIEW, ...Object.fromEntries(chosen) };
}

// Only a step of its own is one that Back undoes.
function remember(changes, { isStep = false } = {}) {
  view = { ...view, ...changes };
  const hash = new URLSearchParams(Object.entries(view).filter(([name, value]) => value !== FIRST_VIEW[name]));
  history[isStep ? "pushState" : "replaceState"](null, "", `${location.href.split("#")[0]}#${hash}`);
}

function change(changes, { isTyping = false } = {}) {
  remember({ start: "0", open: "", ...changes }, { isStep: !(isTyping && wasTyping) });
  wasTyping = isTyping;
  attempt(draw);
}

const toggleFilter = (name, value) => change({ [name]: view[name] === value ? "" : value });

function showControls() {
  for (const name of Object.keys(NO_FILTERS)) {
    const control = form.elements[name];
    // A link may ask for what this scan does not have. It then shows no rows, and says what it asked for.
    if (control.options && ![...control.options].some(({ value }) => value === view[name])) control.add(new Option(view[name]));
    if (control.value !== view[name]) control.value = view[name];
    control.classList.toggle("set", Boolean(view[name]));
  }
  const set = [...form.querySelectorAll(".set")].map((one) => `${one.ariaLabel}: ${one.selectedOptions?.[0].text ?? one.value}`);
  byId("printed-filters").textContent = set.join(" · ");
  byId("clear").ariaDisabled = String(!set.length);
  byId("page-size").value = view.size;
}

async function draw() {
  const drawing = ++drawings;
  const main = document.querySelector("main");
  main.ariaBusy = "true";
  showControls();
  try {
    const groups = await source.groups(view.text);
    if (drawing !== drawings) return;
    const total = totalOf(groups.filter((group) => matches(group, view)), (group) => group.files);
    if (Number(view.start) >= total) remember({ start: "0" });
    const rows = await source.rows(view, Number(view.start), Number(view.size));
    if (drawing !== drawings) return;
    drawTable(rows, Number(view.start), total);
    drawSummary(groups, files);
  } finally {
    if (drawing === drawings) main.ariaBusy = "false";
  }
}

function offerFilters(groups) {
  const valuesOf = (field) => [...new Set(groups.map((group) => group[field]))].sort(compare);
  const offer = (name, values, label = String) => {
    const control = form.elements[name];
    control.replaceChildren(control.options[0], ...values.map((value) => new Option(label(value), value)));
  };
  offer("status", Object.keys(STATUSES), (status) => STATUSES[status][0]);
  offer("fault", Object.keys(FAULTS), (fault) => FAULTS[fault][0]);
  offer("rule", Object.keys(layout.rules).sort(), ruleName);
  offer("lab", valuesOf("lab_group"));
  offer("year", valuesOf("year"));
  offer("margin", [...layout.margins.map(([key]) => key), layout.solved], (key) => (key === layout.solved ? key : `${key} of the limit`));
}

function listenForPrinting() {
  const showAll = (rows) => drawTable(rows, 0, rows.length);
  const printAll = () => attempt(async () => (showAll(await source.everyRow(view)), print()));
  byId("print").onclick = printAll;
  addEventListener("afterprint", () => attempt(draw));
  // The browser's own Print does not wait for a server.
  if (!source.openReview) return addEventListener("beforeprint", () => showAll(source.everyRow(view)));
  addEventListener("keydown", (event) => {
    if (event.key !== "p" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    printAll();
  });
}

function listen() {
  const onPress = (id, act) => (byId(id).onclick = () => byId(id).ariaDisabled === "true" || act());
  const turn = (pages) => change({ start: String(Math.max(0, Number(view.start) + pages * Number(view.size))) });
  form.oninput = ({ target }) => change({ [target.name]: target.value }, { isTyping: target.name === "text" });
  form.onsubmit = (event) => event.preventDefault();
  onPress("clear", () => change(NO_FILTERS));
  onPress("previous", () => turn(-1));
  onPress("next", () => turn(1));
  onPress("export", () => attempt(async () => saveAsCsv(await source.everyRow(view))));
  byId("page-size").onchange = ({ target }) => change({ size: target.value });
  addEventListener("resize", () => document.querySelectorAll("tr.detail > td").forEach((cell) => (cell.colSpan = columnsShown())));
  addEventListener("popstate", () => {
    [view, wasTyping] = [viewInAddress(), false];
    attempt(draw);
  });
  listenForPrinting();
}

// The link that the server prints may be pasted into a tab that is open already.
addEventListener("hashchange", () => /^#(key|ticket)=/.test(location.hash) && location.reload());

attempt(async () => {
  source = byId("layout") ? ownRows() : await servedRows();
  remember(viewInAddress());
  byId("origin").textContent = layout.origin;
  const notices = layout.unfinished.map((path) => element("p", "notice", `The scan of ${path} has not finished, so files may be missing.`));
  byId("unfinished").replaceChildren(...notices);
  const groups = await source.groups("");
  files = totalOf(groups, (group) => group.files);
  offerFilters(groups);
  listen();
  await draw();
  for (const [name, pattern] of Object.entries(await source.patterns())) drawCases(name, pattern);
});
