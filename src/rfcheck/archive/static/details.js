// An opened row: each finding with its evidence, and the way on to the marked pages.

const PLACE_COLUMNS = { transmitter: "Transmitter", stated: "Stated", expected: "Should be", working: "Working" };

function detailRowOf(report) {
  const facts = [
    report.path,
    report.identifier,
    report.product,
    report.model,
    report.lab,
    report.issued,
    report.outcome === "fail" && report.stated_outcome === "pass" && "the report says that it passes",
    report.figures && `${count(report.figures - report.unverified)} of ${plural(report.figures, "figure")} recomputed`,
    report.ignored && `${plural(report.ignored, "finding")} set aside`,
  ];
  const cell = element("td", "", element("p", "quiet", facts.filter(Boolean).join(" · ")));
  cell.colSpan = columnsShown();
  for (const sentence of new Set([report.verdict, report.reason])) if (sentence) cell.append(element("p", "", sentence));
  const findings = cell.appendChild(element("div"));
  if (report.result_id !== null) cell.append(onward(report));
  attempt(async () => findings.append(...(await source.findings(report)).map((finding) => findingOf(report, finding))));
  return element("tr", "detail", cell);
}

const columnsShown = () => [...byId("reports").tHead.rows[0].cells].filter((header) => header.offsetWidth).length;

function findingOf(report, { code, severity, message, clause, places, more }) {
  const title = element("p", "", element("strong", severity, `${code} ${severity}`), ` ${message}`);
  const notes = [more && `And ${plural(more, "more place")}`, clause && `Clause: ${clause}`].filter(Boolean);
  const evidence = places.length ? placesOf(report, places) : "";
  return element("div", "finding", title, evidence, ...notes.map((note) => element("p", "quiet", note)));
}

function placesOf(report, places) {
  const fields = Object.keys(PLACE_COLUMNS).filter((field) => places.some((place) => place[field]));
  const line = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  const where = (place) => {
    const words = [place.file, place.where].filter(Boolean).join(", ");
    return source.openReview && words ? button("link", () => attempt(() => source.openReview(report, place.link)), words) : words;
  };
  const header = line("th", ["Where", ...fields.map((field) => PLACE_COLUMNS[field])]);
  return element("table", "places", header, ...places.map((place) => line("td", [where(place), ...fields.map((field) => place[field])])));
}

function onward(report) {
  if (source.openReview) {
    return element("p", "onward", button("link", () => attempt(() => source.openReview(report)), "Open the review"));
  }
  const path = forAShell(report.path);
  const command = path ? [element("code", "", `rfcheck check ${path} --format html -o review.html`), " where the scan was run, or "] : [];
  return element("p", "onward quiet", "For the marked pages, run ", ...command, "browse the scan with ", element("code", "", "rfcheck serve --db"), ".");
}

// Null for a name that no quoting keeps as text in both of Windows' shells.
function forAShell(path) {
  const name = path.startsWith("-") ? `./${path}` : path;
  if (!layout.windows) return `'${name.replaceAll("'", "'\\''")}'`;
  return /["“”„$`%]/.test(name) ? null : `"${name}"`;
}
