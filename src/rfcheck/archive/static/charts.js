// Totals, charts and patterns. They are drawn from groups of rows that are alike in all that is charted: a group
// has its number of `files`, and of `reports`, in which identical files count once.

const BARS = 12;
const compare = new Intl.Collator("en").compare;
const calculates = ({ status }) => status !== "unreadable" && status !== "not-applicable";
const gradeOf = ({ errors, warnings, status }) => (errors ? 0 : warnings ? 1 : status === "incomplete" ? 2 : 3);
const reportsIn = (groups, test) => totalOf(groups.filter(test), (group) => group.reports);

// `groups` are those that the search leaves, and `files` is the size of the whole scan.
function drawSummary(groups, files) {
  const left = groups.filter((group) => matches(group, view));
  drawTiles(left, files);
  drawRules(left);
  drawStandings(groups);
  drawMargins(left);
  drawCoverage(left);
}

function drawTiles(groups, files) {
  const having = (test) => totalOf(groups.filter(test), (group) => group.files);
  const fault = (name, label, tone) => [having(FAULTS[name][1]), label, tone, () => toggleFilter("fault", name)];
  const status = (name, label) => [
    having((report) => report.status === name), label, STATUSES[name][1], () => toggleFilter("status", name),
  ];
  const shown = having(() => true);
  const tiles = [
    [shown, shown < files ? `of ${plural(files, "file")}` : "files", "", () => change(NO_FILTERS)],
    fault("fail", "failing or not exempt", "error"),
    fault("errors", "with errors", "error"),
    fault("warnings", "with warnings", "warning"),
    status("clean", "clean"),
    status("incomplete", "incomplete"),
    status("unreadable", "unreadable"),
    status("not-applicable", "with no calculation"),
  ];
  redraw(
    byId("tiles"),
    ...tiles.map(([number, label, tone, onclick], index) =>
      keyed(index, button("tile", onclick, element("strong", number ? tone : "", count(number)), element("span", "quiet", label))),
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
    return keyed(key, Object.assign(mark, { title: hint, ariaPressed: String(view[filter] === key) }));
  });
  byId(id).className = upright ? "columns" : "";
  redraw(byId(id), ...(marks.length ? marks : [element("p", "quiet", "None")]));
}

function drawLeaders(id, filter, items) {
  drawChart(id, filter, items.slice(0, BARS));
  if (items.length > BARS) byId(id).append(element("p", "quiet", `and ${count(items.length - BARS)} more, in the filter above`));
}

// For each value of a field: its reports of each grade, how many of them count against it, and of how many.
// A filter on a rule or a result says what counts, and leaves the whole as it is.
function standings(groups, field) {
  const isNarrowed = Boolean(view.rule || view.fault);
  const found = new Map();
  for (const group of groups.filter((one) => calculates(one) && matches(one, { ...view, rule: "", fault: "" }))) {
    const key = group[field];
    if (!found.has(key)) found.set(key, { key, grades: GRADES.map(() => 0), counted: 0, whole: 0 });
    const standing = found.get(key);
    standing.grades[gradeOf(group)] += group.reports;
    standing.whole += group.reports;
    if (isNarrowed ? matches(group, view) : group.errors || group.warnings) standing.counted += group.reports;
  }
  return [...found.values()].map(({ key, grades, counted, whole }) => {
    if (isNarrowed) return { key, counted, whole, parts: [[counted, ""], [whole - counted, "rest"]] };
    const hint = `${key}: ${grades.map((number, grade) => `${GRADES[grade][0]} ${count(number)}`).join(", ")}`;
    return { key, counted, whole, hint, parts: grades.map((number, grade) => [number, GRADES[grade][1]]) };
  });
}

function drawStandings(groups) {
  const narrowing = [view.rule && `with ${ruleName(view.rule)}`, view.fault && `under “${FAULTS[view.fault]?.[0]}”`].filter(Boolean);
  for (const words of document.querySelectorAll(".counted")) words.textContent = narrowing.join(" and ") || "with errors or warnings";
  const legend = () => GRADES.flatMap(([name, tone]) => [element("span", `fill ${tone}`), name]);
  for (const line of document.querySelectorAll(".legend")) line.replaceChildren(...(narrowing.length ? [] : legend()));

  const isUnstated = ({ key }) => Number(key === layout.unstated);
  const labs = standings(groups, "lab_group").filter((lab) => lab.counted || !narrowing.length);
  labs.sort((a, b) => isUnstated(a) - isUnstated(b) || b.counted - a.counted || b.whole - a.whole || compare(a.key, b.key));
  drawLeaders("by-lab", "lab", labs.map((lab) => ({ ...lab, value: `${count(lab.counted)} of ${count(lab.whole)}` })));

  const years = standings(groups, "year").sort((a, b) => compare(a.key, b.key));
  const label = (year) => (year === layout.unstated ? "No date" : years.length > 14 ? `’${year.slice(2)}` : year);
  drawChart("by-year", "year", years.map((year) => ({ ...year, label: label(year.key), value: share(year.counted, year.whole) })), true);
}

function drawRules(groups) {
  const calculations = reportsIn(groups, calculates);
  const rules = new Map();
  for (const group of groups) for (const code of codesOf(group)) rules.set(code, (rules.get(code) ?? 0) + group.reports);
  const commonest = [...rules].sort((a, b) => b[1] - a[1] || compare(a[0], b[0]));
  drawLeaders("by-rule", "rule", commonest.map(([key, number]) => (
    { key, label: ruleName(key), parts: [[number, ""]], value: `${count(number)} · ${share(number, calculations)}` }
  )));
}

function drawMargins(groups) {
  const item = (key, tone, label = key) => {
    const number = reportsIn(groups, (group) => group.margin === key);
    return { key, label, parts: [[number, tone]], value: count(number) };
  };
  const shares = layout.margins.map(([key, top]) => item(key, top > 1 ? "error" : top > 0.8 ? "warning" : ""));
  drawChart("by-margin", "margin", [...shares, item(layout.solved, "rest", "Distance")], true);
}

function drawCoverage(groups) {
  drawChart("by-status", "status", Object.entries(STATUSES).map(([key, [label, tone]]) => {
    const number = reportsIn(groups, (group) => group.status === key);
    return { key, label, parts: [[number, tone]], value: `${count(number)} · ${share(number, reportsIn(groups, () => true))}` };
  }));
  const [figures, unverified, gaps, ignored] = ["figures", "unverified", "gaps", "ignored"].map(
    (field) => totalOf(groups, (group) => (group.reports ? group[field] : 0)),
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
    change({ ...NO_FILTERS, text: path });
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
  byId(name).replaceChildren(element("p", "", total ? `${plural(total, "case")}. ${rest}` : "None found."), ...cases.map(caseOf));
}
