// Where the rows come from: the page itself, or the server of `rfcheck serve --db`. Both answer the same questions.

const rowOf = (values) => Object.fromEntries(layout.fields.map((field, index) => [field, values[index]]));

function ownRows() {
  const parsed = (script) => JSON.parse(script.textContent);
  layout = parsed(byId("layout"));
  // The scripts stay in the page, so that a saved copy of it has them.
  const reports = [...document.querySelectorAll("script.rows")].flatMap((script) => parsed(script).map(rowOf));
  reports.forEach((report, rank) => {
    Object.assign(report, { rank, text: layout.searched.map((field) => report[field]).join("\n").toLowerCase() });
  });

  function found(text) {
    const words = text.toLowerCase().split(/\s+/).filter(Boolean);
    return reports.filter((report) => words.every((word) => report.text.includes(word)));
  }

  function sorted(rows, { sort, order }) {
    const direction = order === "up" ? 1 : -1;
    const keys = reports.map(({ [sort]: value }) => (typeof value === "string" ? value.toLowerCase() : value));
    const known = rows.filter(({ rank }) => keys[rank] !== null);
    known.sort((a, b) => (keys[a.rank] < keys[b.rank] ? -direction : keys[a.rank] > keys[b.rank] ? direction : 0));
    return known.concat(rows.filter(({ rank }) => keys[rank] === null));
  }

  const everyRow = (view) => sorted(found(view.text).filter((report) => matches(report, view)), view);
  return {
    everyRow,
    rows: (view, start, size) => everyRow(view).slice(start, start + size),
    groups(text) {
      const seen = new Set();
      const isFirst = ({ result_id: id }) => id === null || (!seen.has(id) && Boolean(seen.add(id)));
      return found(text).map((report) => Object.assign(report, { files: 1, reports: Number(isFirst(report)) }));
    },
    findings: ({ rank }) => parsed(document.querySelectorAll("script.details")[Math.floor(rank / layout.batch)])[rank % layout.batch],
    patterns: () => parsed(byId("patterns")),
  };
}

async function servedRows() {
  const { send, takeKey } = await import("/static/connection.js");
  await takeKey(location.hash);
  const ask = async (what, fields = {}, method = "GET") =>
    (await send(`/desk/scan/${what}?${new URLSearchParams(fields)}`, { method })).json();
  const which = ({ entry_id, path }) => ({ entry_id, path });
  const rows = async (view, start, size) =>
    (await ask("rows", { ...view, start, size })).map((values) => ({ ...rowOf(values), rank: values.at(-1) }));
  layout = await ask("layout");
  let last = {};
  return {
    rows,
    everyRow: (view) => rows(view, 0, -1),
    async groups(text) {
      if (last.text !== text) last = { text, groups: await ask("groups", { text }) };
      return last.groups;
    },
    findings: (report) => ask("findings", which(report)),
    patterns: () => ask("patterns"),
    async openReview(report, { file, page } = {}) {
      const { id } = await ask("review", which(report), "POST");
      const place = new URLSearchParams({ ...(file && { file }), ...(page && { page }) }).toString();
      location.assign(`/reviews/${id}${place && `?${place}`}`);
    },
  };
}
