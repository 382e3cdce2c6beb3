"use strict";

const BARS = 12;
const UNSTATED = "Not stated";
const STATUSES = {
  findings: ["Findings", "error"],
  clean: ["Clean", "good"],
  incomplete: ["Incomplete", "unknown"],
  unreadable: ["Unreadable", "unknown"],
  "not-applicable": ["No calculation", "rest"],
};
const FAULTS = {
  fail: ["Misses a limit or exemption", (report) => report.outcome === "fail"],
  limit: ["Over a limit", (report) => report.missed === "limit"],
  exemption: ["Not exempt", (report) => report.missed === "exemption"],
  errors: ["Has errors", (report) => report.errors > 0],
  warnings: ["Has warnings", (report) => report.warnings > 0],
  notes: ["Has notes", (report) => report.notes > 0],
};
const GRADES = [["Errors", "error"], ["Warnings", "warning"], ["Incomplete", "unknown"], ["Clean or notes", "rest"]];
const MARGINS = [
  [0.001, "≤0.1%"], [0.01, "0.1–1%"], [0.1, "1–10%"], [0.25, "10–25%"], [0.5, "25–50%"],
  [0.8, "50–80%"], [1, "80–100%"], [2, "100–200%"], [Infinity, ">200%"],
];

const byId = (id) => document.getElementById(id);
const parsed = (script) => JSON.parse(script.textContent);
const count = new Intl.NumberFormat("en").format;
const significant = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 }).format;
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

// Rounded so that only all is 100% and only none is 0%.
function share(part, whole) {
  const percent = Math.round((100 * part) / (whole || 1));
  if (part > 0 && percent === 0) return "<1%";
  return part < whole && percent === 100 ? ">99%" : `${percent}%`;
}

// Report text reaches the page only as text nodes.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function button(className, onclick, ...children) {
  return Object.assign(element("button", className, ...children), { type: "button", onclick });
}

// The data

const layout = parsed(byId("layout"));
const reports = [];
for (const script of document.querySelectorAll("script.rows")) {
  for (const values of parsed(script)) reports.push(reportOf(values, reports.length));
  script.remove();
}

function reportOf(values, rank) {
  const report = { rank };
  layout.fields.forEach((field, index) => (report[field] = values[index]));
  const ratio = report.worst_ratio;
  report.rules = report.rules ? report.rules.split(" ") : [];
  report.labName = report.lab || UNSTATED;
  report.year = report.issued ? report.issued.slice(0, 4) : UNSTATED;
  report.margin = ratio === null ? null : MARGINS.find(([top]) => ratio <= top)[1];
  report.grade = report.errors ? 0 : report.warnings ? 1 : report.status === "incomplete" ? 2 : 3;
  report.calculates = report.status !== "unreadable" && report.status !== "not-applicable";
  report.identifier = report.fcc_id || report.ic_id;
  report.text = [report.path, report.fcc_id, report.ic_id, report.product, report.lab].join("\n").toLowerCase();
  return report;
}

function detailsOf(report) {
  const script = document.querySelectorAll("script.details")[Math.floor(report.rank / layout.batch)];
  return parsed(script)[report.rank % layout.batch];
}

function distinct(rows) {
  const seen = new Set();
  return rows.filter(({ result_id: id }) => id === null || (!seen.has(id) && seen.add(id)));
}

// For each value of a field, the number of reports of each grade.
function gradesBy(rows, field) {
  const groups = new Map();
  for (const report of rows) {
    if (!groups.has(report[field])) groups.set(report[field], GRADES.map(() => 0));
    groups.get(report[field])[report.grade]++;
  }
  return groups;
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const totalOf = (rows, value) => rows.reduce((total, report) => total + value(report), 0);

// Filters

const form = byId("filters");
const ruleName = (code) => `${code} ${layout.rules[code] ?? ""}`;

function offer(name, values, label = String) {
  for (const value of values) form.elements[name].add(new Option(label(value), value));
}

function toggleFilter(name, value) {
  form.elements[name].value = form.elements[name].value === value ? "" : value;
  refilter();
}

function matcher() {
  const { text, status, fault, rule, lab, year, margin } = Object.fromEntries(new FormData(form));
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  return (report) =>
    (!status || report.status === status) &&
    (!fault || FAULTS[fault][1](report)) &&
    (!rule || report.rules.includes(rule)) &&
    (!lab || report.labName === lab) &&
    (!year || report.year === year) &&
    (!margin || report.margin === margin) &&
    words.every((word) => report.text.includes(word));
}

function refilter() {
  for (const control of form.elements) control.classList.toggle("set", Boolean(control.value));
  byId("clear").disabled = !form.querySelector(".set");
  showRows();
  drawTiles(table.rows);
  drawCharts(distinct(table.rows));
}

// The table

function ratioText(ratio) {
  if (ratio === null) return "";
  if (ratio >= 1e4) return `${ratio.toExponential(1)}×`;
  return ratio < 1e-4 ? "<0.01%" : `${significant(100 * ratio)}%`;
}

function outcomeCell({ outcome, missed, status }) {
  if (outcome === "fail") return element("strong", "error", FAULTS[missed]?.[0] ?? "Fail");
  if (outcome !== "pass") return "";
  // What went unchecked may yet fail.
  return status === "incomplete" ? element("span", "unknown", "Pass so far") : "Pass";
}

function pathCell({ path }) {
  const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
  return button("path", null, element("span", "clip", path.slice(cut)), element("span", "quiet clip", path.slice(0, cut)));
}

function statusCell({ status, errors, warnings }) {
  const [name, tone] = STATUSES[status];
  return element("span", status === "findings" && !errors ? (warnings ? "warning" : "") : tone, name);
}

const counter = (field, tone) => (report) => (report[field] ? element("span", tone, count(report[field])) : "");
const COLUMNS = [
  { title: "Rank", field: "rank", width: 68, number: true, first: 1, cell: (report) => count(report.rank + 1) },
  { title: "File", field: "path", cell: pathCell },
  { title: "FCC ID or IC", field: "identifier", width: 140 },
  { title: "Lab", field: "lab", width: "13%", minor: true },
  { title: "Issued", field: "issued", width: 94, minor: true },
  { title: "Status", field: "status", width: 108, cell: statusCell },
  { title: "Outcome", field: "outcome", width: 112, cell: outcomeCell },
  { title: "Of limit", field: "worst_ratio", width: 80, number: true, cell: (report) => ratioText(report.worst_ratio) },
  { title: "Errors", field: "errors", width: 68, number: true, cell: counter("errors", "error") },
  { title: "Warnings", field: "warnings", width: 88, number: true, cell: counter("warnings", "warning") },
  { title: "Unverified", field: "unverified", width: 96, number: true, cell: counter("unverified", "unknown") },
];
const classesOf = ({ number, minor }) => `${number ? "number" : ""} ${minor ? "minor" : ""}`;
const table = { sorted: reports, rows: reports, column: null, direction: 1, start: 0 };
const pageSize = () => Number(byId("page-size").value);

function sortBy(column) {
  table.direction = column === table.column ? -table.direction : (column.first ?? (column.number ? -1 : 1));
  table.column = column;
  const { direction } = table;
  const keys = reports.map(({ [column.field]: value }) => (typeof value === "string" ? value.toLowerCase() : value));
  const known = reports.filter(({ rank }) => keys[rank] !== null);
  known.sort((a, b) => (keys[a.rank] < keys[b.rank] ? -direction : keys[a.rank] > keys[b.rank] ? direction : 0));
  table.sorted = known.concat(reports.filter(({ rank }) => keys[rank] === null));
  for (const { header } of COLUMNS) header.removeAttribute("aria-sort");
  column.header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
}

function showRows() {
  table.rows = table.sorted.filter(matcher());
  showPage(0);
}

function showPage(start) {
  const page = table.rows.slice(start, start + pageSize());
  const order = table.column.field === "rank" && table.direction > 0 ? ", worst first" : "";
  const range = `${count(start + 1)}–${count(start + page.length)} of ${count(table.rows.length)}${order}`;
  table.start = start;
  byId("range").textContent = page.length ? range : "No file matches";
  byId("previous").disabled = start === 0;
  byId("next").disabled = start + page.length >= table.rows.length;
  byId("reports").tBodies[0].replaceChildren(...page.map(rowOf));
}

function rowOf(report) {
  const row = element("tr", "report");
  for (const column of COLUMNS) {
    const { field, cell } = column;
    const content = element("td", `clip ${classesOf(column)}`, cell ? cell(report) : (report[field] ?? ""));
    content.title = field === "path" ? report.path : content.textContent;
    row.append(content);
  }
  const opener = row.querySelector(".path");
  opener.ariaExpanded = "false";
  row.onclick = () => {
    const open = opener.ariaExpanded === "true";
    opener.ariaExpanded = String(!open);
    if (open) row.nextSibling.remove();
    else row.after(detailRowOf(report));
  };
  return row;
}

function detailRowOf(report) {
  const [verdict, reason, findings] = detailsOf(report);
  const facts = [
    report.path,
    report.product,
    report.lab,
    report.issued,
    report.outcome === "fail" && report.stated_outcome === "pass" && "the report says that it passes",
    report.figures && `${count(report.figures - report.unverified)} of ${plural(report.figures, "figure")} recomputed`,
    report.ignored && `${plural(report.ignored, "finding")} set aside`,
  ];
  const cell = element("td", "", element("p", "quiet", facts.filter(Boolean).join(" · ")));
  cell.colSpan = COLUMNS.filter(({ header }) => header.offsetWidth).length;
  for (const sentence of new Set([verdict, reason])) if (sentence) cell.append(element("p", "", sentence));
  for (const [code, severity, page, line, message] of findings) {
    const place = element("span", "quiet", page ? ` page ${page}` : line ? ` line ${line}` : "");
    cell.append(element("p", "", element("strong", severity, `${code} ${severity}`), ` ${message}`, place));
  }
  return element("tr", "detail", cell);
}

// Totals and charts

function drawTiles(rows) {
  const having = (test) => totalOf(rows, (report) => Number(test(report)));
  const fault = (name, label, tone) => [having(FAULTS[name][1]), label, tone, () => toggleFilter("fault", name)];
  const status = (name, label) => [
    having((report) => report.status === name), label, STATUSES[name][1], () => toggleFilter("status", name),
  ];
  const tiles = [
    [rows.length, rows.length < reports.length ? `of ${plural(reports.length, "file")}` : "files", "", clearFilters],
    fault("fail", "failing or not exempt", "error"),
    fault("errors", "with errors", "error"),
    fault("warnings", "with warnings", "warning"),
    status("clean", "clean"),
    status("incomplete", "incomplete"),
    status("unreadable", "unreadable"),
    status("not-applicable", "with no calculation"),
  ];
  byId("tiles").replaceChildren(
    ...tiles.map(([number, label, tone, onclick]) =>
      button("tile", onclick, element("strong", number ? tone : "", count(number)), element("span", "quiet", label)),
    ),
  );
}

// An item is {key, label, parts: [[number, tone]], value}. A click on it filters `filter` by its key.
function drawChart(id, filter, items, upright = false) {
  const largest = Math.max(1, ...items.map(({ parts }) => sum(parts.map(([number]) => number))));
  const marks = items.map(({ key, label = key, parts, value, hint = `${label}: ${value}` }) => {
    const track = element("span", "track");
    for (const [number, tone] of parts.filter(([number]) => number)) {
      const fill = track.appendChild(element("span", `fill ${tone}`));
      if (upright) fill.style.height = `${(145 * number) / largest}px`;
      else fill.style.width = `${(100 * number) / largest}%`;
    }
    const pieces = [element("span", "label", label), track, element("span", "value", value)];
    const mark = button(upright ? "column" : "bar", () => toggleFilter(filter, key), ...(upright ? pieces.reverse() : pieces));
    return Object.assign(mark, { title: hint });
  });
  byId(id).className = upright ? "columns" : "";
  byId(id).replaceChildren(...(marks.length ? marks : [element("p", "quiet", "None")]));
}

function gradedItem([key, grades], value) {
  const hint = `${key}: ${grades.map((number, grade) => `${GRADES[grade][0]} ${count(number)}`).join(", ")}`;
  return { key, parts: grades.map((number, grade) => [number, GRADES[grade][1]]), value, hint };
}

function drawLeaders(id, filter, items) {
  drawChart(id, filter, items.slice(0, BARS));
  if (items.length > BARS) byId(id).append(element("p", "quiet", `and ${count(items.length - BARS)} more, in the filter above`));
}

function drawCharts(rows) {
  const calculations = rows.filter((report) => report.calculates);
  const faulty = ([errors, warnings]) => errors + warnings;

  const rules = new Map();
  for (const report of rows) for (const code of report.rules) rules.set(code, (rules.get(code) ?? 0) + 1);
  const commonest = [...rules].sort((a, b) => b[1] - a[1]);
  drawLeaders("by-rule", "rule", commonest.map(([key, number]) => (
    { key, label: ruleName(key), parts: [[number, ""]], value: `${count(number)} · ${share(number, calculations.length)}` }
  )));

  const labs = [...gradesBy(calculations, "labName")].sort((a, b) => faulty(b[1]) - faulty(a[1]) || sum(b[1]) - sum(a[1]));
  drawLeaders("by-lab", "lab", labs.map((lab) => gradedItem(lab, `${count(faulty(lab[1]))} of ${count(sum(lab[1]))}`)));

  const years = [...gradesBy(calculations, "year")].sort(([a], [b]) => (a < b ? -1 : 1));
  const yearLabel = (year) => (year === UNSTATED ? "No date" : years.length > 14 ? `’${year.slice(2)}` : year);
  const yearItem = (year) => ({ ...gradedItem(year, share(faulty(year[1]), sum(year[1]))), label: yearLabel(year[0]) });
  drawChart("by-year", "year", years.map(yearItem), true);

  const margins = gradesBy(rows, "margin");
  drawChart("by-margin", "margin", MARGINS.map(([top, key]) => {
    const number = sum(margins.get(key) ?? []);
    return { key, parts: [[number, top > 1 ? "error" : top > 0.8 ? "warning" : ""]], value: count(number) };
  }), true);

  drawCoverage(rows);
}

function drawCoverage(rows) {
  const statuses = gradesBy(rows, "status");
  drawChart("by-status", "status", Object.entries(STATUSES).map(([key, [label, tone]]) => {
    const number = sum(statuses.get(key) ?? []);
    return { key, label, parts: [[number, tone]], value: `${count(number)} · ${share(number, rows.length)}` };
  }));
  const [figures, unverified, gaps, ignored] = ["figures", "unverified", "gaps", "ignored"].map(
    (field) => totalOf(rows, (report) => report[field]),
  );
  byId("coverage").textContent =
    `${count(unverified)} of the ${plural(figures, "figure")} that were read (${share(unverified, figures)}) could not be recomputed. ` +
    (gaps ? `In ${plural(gaps, "other place")}, something was seen and not checked. ` : "") +
    "Nothing is known of the figures in an unreadable file." +
    (ignored ? ` The scan's settings set aside ${plural(ignored, "finding")}.` : "");
}

// Across reports

function drawCases(name, { total, cases }) {
  const findInTable = (path) => () => {
    form.reset();
    form.elements.text.value = path;
    refilter();
    scrollTo(0, 0);
  };
  const lineOf = ([fccId, value, path]) => element("p", "", element("strong", "", value || fccId), " ", button("", findInTable(path), path));
  const caseOf = ({ about, reports: members, more }) => {
    const ids = [...new Set(members.map(([fccId]) => fccId))];
    const topic = element("span", "quiet", name === "disagreement" ? `on the ${about}` : about);
    const title = element("summary", "", ids.slice(0, 3).join(", "), ids.length > 3 ? ", … " : " ", topic);
    return element("details", "", title, ...members.map(lineOf), more ? element("p", "quiet", `and ${count(more)} more`) : "");
  };
  const rest = total > cases.length ? `The first ${count(cases.length)} are here; rfcheck export --patterns lists all.` : "";
  byId(name).append(element("p", "", total ? `${plural(total, "case")}. ${rest}` : "None found."), ...cases.map(caseOf));
}

// Start

function clearFilters() {
  form.reset();
  refilter();
}

const valuesOf = (field) => [...new Set(reports.map((report) => report[field]))].sort(new Intl.Collator("en").compare);
offer("status", Object.keys(STATUSES), (status) => STATUSES[status][0]);
offer("fault", Object.keys(FAULTS), (fault) => FAULTS[fault][0]);
offer("rule", Object.keys(layout.rules).sort(), ruleName);
offer("lab", valuesOf("labName"));
offer("year", valuesOf("year"));
offer("margin", MARGINS.map(([, label]) => label), (label) => `${label} of the limit`);

for (const column of COLUMNS) {
  const sort = () => (sortBy(column), showRows());
  column.header = element("th", classesOf(column), button("", sort, column.title));
  column.header.style.width = typeof column.width === "number" ? `${column.width}px` : column.width;
  byId("reports").tHead.rows[0].append(column.header);
}
for (const legend of document.querySelectorAll(".legend")) {
  legend.append(...GRADES.flatMap(([name, tone]) => [element("span", `fill ${tone}`), name]));
}
for (const [name, pattern] of Object.entries(parsed(byId("patterns")))) drawCases(name, pattern);

form.oninput = refilter;
form.onsubmit = (event) => event.preventDefault();
byId("clear").onclick = clearFilters;
byId("previous").onclick = () => showPage(Math.max(0, table.start - pageSize()));
byId("next").onclick = () => showPage(table.start + pageSize());
byId("page-size").onchange = () => showPage(0);
sortBy(COLUMNS[0]);
refilter();
