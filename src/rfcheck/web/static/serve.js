// The page of `rfcheck serve`: the list at /, and a review at its own address.
import { one, showPage, takeKey, tell, warn, whileBusy } from "./connection.js";
import * as desk from "./desk.js";
import * as list from "./list.js";
import { chosen, dropped } from "./uploads.js";

const page = location.pathname === "/" ? list : desk;
let isOpen = false;

function open(link = location.hash) {
  return whileBusy(async () => {
    await takeKey(link);
    if (location.hash) history.replaceState(history.state, "", location.pathname + location.search);
    tell("Opening…", { stays: true });
    try {
      await page.open();
      isOpen = true;
    } catch (error) {
      showPage(error.status === 401 ? "locked-page" : "notice-page");
      if (error.status !== 401) one("main h1").textContent = error.message;
      else if (link) warn("That link is not the one that rfcheck printed when it last started.");
    }
    tell("");
  });
}

const buttons = {
  ...page.buttons,
  choose: (picker) => document.getElementById(picker).click(),
  closeAlert: () => warn(""),
};

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  for (const [name, value] of Object.entries(button?.dataset ?? {})) buttons[name]?.(value, button);
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target.matches("[data-key]")) open(event.target.elements.link.value.trim());
});

document.addEventListener("change", ({ target }) => {
  if (target.type !== "file" || !target.files.length) return;
  const uploads = chosen(target.files);
  if (target.id === "letterhead-picker") desk.setLetterhead(uploads[0]);
  else page.add(uploads);
  target.value = "";
});

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type !== "drop" || !isOpen) return;
    dropped(event.dataTransfer).then(page.add, (error) => warn(`What was dropped could not be read. ${error.message}`));
  });
}

// Coming back to a tab, or by Back, shows what has been saved meanwhile. A failure shows at the next change.
const catchUp = () => isOpen && !document.hidden && page.refresh().catch(() => {});
document.addEventListener("visibilitychange", catchUp);
addEventListener("pageshow", (event) => event.persisted && catchUp());
addEventListener("hashchange", () => open());
addEventListener("storage", () => isOpen || open());
open();
