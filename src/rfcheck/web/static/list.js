// The list of reviews.
import { all, confirmed, one, send, showPage, tell, warn, whileBusy } from "./connection.js";
import { upload } from "./uploads.js";

const POLL_MILLISECONDS = 700;
let timer;
let drawn = null;
let waiting = 0;
let retried = null; // It stays in view while it has no result for the search to match.

export async function open() {
  const answer = await (await send("/desk/reviews")).json();
  showPage("list-page");
  drawn = null;
  one("#search").value = history.state?.search ?? "";
  one("#search").addEventListener("input", filter);
  draw(answer);
  if (history.state?.opened) document.getElementById(history.state.opened)?.focus();
}

export async function refresh() {
  draw(await (await send("/desk/reviews")).json());
}

function draw(answer) {
  clearTimeout(timer);
  waiting = answer.waiting;
  if (answer.html !== drawn) {
    const focused = document.activeElement?.id;
    one("#reviews").innerHTML = drawn = answer.html; // The server has escaped every word that came from a file.
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }
  one(".welcome").hidden = answer.count > 0;
  filter();
  if (waiting) timer = setTimeout(() => refresh().catch((error) => warn(error.message)), POLL_MILLISECONDS);
}

function filter() {
  const search = one("#search").value;
  const words = search.toLowerCase().split(/\s+/);
  const lines = all("#reviews li");
  for (const line of lines) {
    const text = all(".grade, .what", line).map((part) => part.textContent).join(" ").toLowerCase();
    line.hidden = !words.every((word) => text.includes(word)) && !line.matches(`.waiting[data-review="${retried}"]`);
  }
  const shown = lines.filter((line) => !line.hidden).length;
  const count = `${search ? `${shown} of ` : ""}${lines.length} review${lines.length === 1 ? "" : "s"}`;
  one("#count").textContent = lines.length ? `${count}, the worst first${waiting ? ` · ${waiting} still to check` : ""}` : "";
  if (search !== (history.state?.search ?? "")) history.replaceState({ ...history.state, search }, "");
}

export function add(uploads) {
  return whileBusy(async () => {
    const problems = [];
    let added;
    for (const [at, each] of uploads.entries()) {
      tell(`Adding ${each.name} (${at + 1} of ${uploads.length})…`, { stays: true });
      try {
        added = (await (await upload("/desk/reviews", each)).json()).id;
      } catch (error) {
        const named = error.message.toLowerCase().startsWith(each.name.toLowerCase());
        problems.push(named ? error.message : `${each.name} was not added. ${error.message}`);
      }
      if (at % 10 === 9) await refresh();
    }
    tell("");
    await refresh();
    warn(problems.join("\n"));
    if (added && uploads.length === 1) location.assign(`/reviews/${added}`);
  });
}

const reviewOf = (button) => button.closest("[data-review]");

export const buttons = {
  retry: (_, button) => whileBusy(async () => {
    retried = reviewOf(button).dataset.review;
    await send(`/desk/reviews/${retried}/retry`, { method: "POST" });
    await refresh();
  }),
  async remove(_, button) {
    const { review, name } = reviewOf(button).dataset;
    const links = all("#reviews li:not([hidden]) a").map((link) => link.id);
    const at = links.indexOf(`open-${review}`);
    if (!(await confirmed(`Remove ${name}, with your decisions and the copies of its files? This cannot be undone.`))) return;
    await whileBusy(async () => {
      await send(`/desk/reviews/${review}`, { method: "DELETE" });
      await refresh();
      document.getElementById(links[at + 1] ?? links[at - 1] ?? "add-files")?.focus();
      tell(`Removed ${name}.`);
    });
  },
};

document.addEventListener("click", (event) => {
  const link = event.target.closest("#reviews a");
  if (link) history.replaceState({ ...history.state, opened: link.id }, "");
});

document.addEventListener("keydown", (event) => {
  if (!one("#reviews") || event.target.closest("dialog")) return;
  const stops = [one("#search"), ...all("#reviews li:not([hidden]) a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const at = stops.indexOf(event.target.closest("#reviews li")?.querySelector("a") ?? event.target);
  if (event.key === "/" && event.target !== stops[0]) stops[0].focus();
  else if (step && at >= 0) stops[at + step]?.focus();
  else return;
  event.preventDefault();
});
