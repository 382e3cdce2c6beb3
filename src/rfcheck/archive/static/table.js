// The table of reports, and the same rows as CSV.

function shareCell({ share: ratio, safe_distance_mm: distance }) {
  if (distance !== null) return element("span", "quiet", `≥ ${count(Math.ceil(distance - 1e-9) / 10)} cm`);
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

function pathCell({ path, entry_id: id }) {
  const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
  const parts = [element("span", "clip", path.slice(cut)), element("span", "quiet clip", path.slice(0, cut))];
  return keyed(id, button("path", null, ...parts));
}

function statusCell({ status, errors, warnings }) {
  const [name, tone] = STATUSES[status];
  return element("span", status === "findings" && !errors ? (warnings ? "warning" : "") : tone, name);
}

const counter = (field, tone) => (report) => (report[field] ? element("span", tone, count(report[field])) : "");
const COLUMNS = [
  { title: "Rank", field: "rank", number: true, rises: true, cell: (report) => count(report.rank + 1) },
  { title: "File", field: "path", cell: pathCell },
  { title: "FCC ID or IC", field: "identifier" },
  { title: "Lab", field: "lab", cell: (report) => (report.lab ? report.lab_group : "") },
  { title: "Issued", field: "issued" },
  { title: "Status", field: "status", cell: statusCell },
  { title: "Outcome", field: "outcome", cell: outcomeCell },
  { title: "Of limit", field: "share", number: true, cell: shareCell },
  { title: "Errors", field: "errors", number: true, cell: counter("errors", "error") },
  { title: "Warnings", field: "warnings", number: true, cell: counter("warnings", "warning") },
  { title: "Unverified", field: "unverified", number: true, cell: counter("unverified", "unknown") },
];
const classesOf = ({ field, number }) => `of-${field} ${number ? "number" : ""}`;

function headerOf(column) {
  const isSorted = view.sort === column.field;
  const falls = isSorted ? view.order === "up" : column.number && !column.rises;
  const sort = () => change({ sort: column.field, order: falls ? "down" : "up" });
  const header = element("th", classesOf(column), keyed(column.field, button("", sort, column.title)));
  if (isSorted) header.ariaSort = view.order === "up" ? "ascending" : "descending";
  return header;
}

function drawTable(rows, start, total) {
  const order = view.sort === "rank" && view.order === "up" ? ", worst first" : "";
  const range = `${count(start + 1)}–${count(start + rows.length)} of ${count(total)}${order}`;
  byId("range").textContent = rows.length ? range : "No file matches";
  byId("previous").ariaDisabled = String(start === 0);
  byId("next").ariaDisabled = String(start + rows.length >= total);
  redraw(byId("reports").tHead.rows[0], ...COLUMNS.map(headerOf));
  const body = document.createDocumentFragment();
  for (const report of rows) body.append(...rowsOf(report));
  redraw(byId("reports").tBodies[0], body);
}

function rowsOf(report) {
  const row = element("tr", "report");
  for (const column of COLUMNS) {
    const { field, cell } = column;
    const content = element("td", `clip ${classesOf(column)}`, cell ? cell(report) : (report[field] ?? ""));
    content.title = field === "path" ? report.path : content.textContent;
    row.append(content);
  }
  const id = String(report.entry_id);
  const others = () => view.open.split(" ").filter((one) => one && one !== id);
  const opener = row.querySelector(".path");
  const wasOpen = view.open.split(" ").includes(id);
  opener.ariaExpanded = String(wasOpen);
  row.onclick = () => {
    const opens = opener.ariaExpanded !== "true";
    opener.ariaExpanded = String(opens);
    if (opens) row.after(detailRowOf(report));
    else row.nextSibling.remove();
    remember({ open: [...others(), ...(opens ? [id] : [])].join(" ") });
  };
  return wasOpen ? [row, detailRowOf(report)] : [row];
}

// As `rfcheck export` writes it: text is quoted, and none can be taken for a formula.
function saveAsCsv(rows) {
  const text = (value) => `"${(/^\s*[=+\-@＝＋－＠]/.test(value) ? `'${value}` : value).replaceAll('"', '""')}"`;
  const line = (values) => `${values.map((value) => (typeof value === "number" ? value : text(value ?? ""))).join(",")}\r\n`;
  const lines = rows.map((report) => line(layout.exported.map((field) => report[field])));
  const href = URL.createObjectURL(new Blob(["\ufeff", line(layout.exported), ...lines], { type: "text/csv" }));
  Object.assign(element("a"), { href, download: "reports.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
