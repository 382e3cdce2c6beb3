// Ties the findings to the marks. Listeners sit on the document, so a review may be replaced at any time.
"use strict";

const review = (() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const marksOf = (ids = "") => ids.split(" ").filter(Boolean).flatMap((id) => all(`[data-marks~="${id}"]`));

  function scrollTo(mark) {
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    mark?.scrollIntoView({ block: "center", inline: "center", behavior: still ? "instant" : "smooth" });
  }

  function clear() {
    for (const element of all(".chosen, .lit")) element.classList.remove("chosen", "lit");
  }

  // `pointer` is an element of the panel that names a figure and its inputs.
  function choose(pointer, { scroll = true } = {}) {
    clear();
    if (!pointer) return;
    const targets = marksOf(pointer.dataset.target);
    for (const element of [pointer, ...targets]) element.classList.add("chosen");
    for (const mark of marksOf(pointer.dataset.inputs)) mark.classList.add("lit");
    if (scroll) scrollTo(targets[0]);
  }

  function open(item, pointer = item.querySelector("[data-target]"), options = {}) {
    for (const other of all(".panel details[open]")) other.open = false;
    if (item) item.open = true;
    choose(pointer, options);
  }

  function openFromSource(pointer, item = pointer?.closest("details")) {
    if (!pointer) return;
    open(item, pointer, { scroll: false });
    (item?.querySelector("summary") ?? pointer).focus({ preventScroll: true });
    (item ?? pointer).scrollIntoView({ block: "nearest" });
    pointer.scrollIntoView({ block: "nearest" });
  }

  function goToFinding(link) {
    const item = document.getElementById(`finding-${link.dataset.finding}`);
    if (!item) return;
    openFromSource(item.querySelector("[data-target]") ?? item, item);
    if (link.closest(".panel")) scrollTo(document.querySelector(".source .chosen"));
  }

  function toggle(summary) {
    const item = summary.parentElement;
    if (item.open) {
      open(null, null);
    } else {
      open(item);
      item.scrollIntoView({ block: "nearest" });
      summary.scrollIntoView({ block: "nearest" }); // An entry may be taller than the panel.
    }
  }

  function zoom(button) {
    button.setAttribute("aria-pressed", button.closest(".source").classList.toggle("zoomed"));
    scrollTo(document.querySelector(".source .chosen"));
  }

  const clicks = {
    ".panel summary": toggle,
    ".panel .place": (button) => choose(button.parentElement),
    ".panel .gap": (button) => open(null, button),
    "[data-show]": (button) => scrollTo(marksOf(button.dataset.show)[0]),
    ".zoom": zoom,
    "[data-finding]": goToFinding,
    "[data-marks]": (mark) => {
      const ids = mark.dataset.marks.split(" ");
      const id = ids.find((each) => all(`[data-target~="${each}"], [data-inputs~="${each}"]`).length);
      const users = all(`[data-inputs~="${id}"]`);
      const inOpenItem = users.find((user) => user.classList.contains("chosen"));
      openFromSource(document.querySelector(`[data-target~="${id}"]`) ?? inOpenItem ?? users[0]);
    },
  };

  document.addEventListener("click", (event) => {
    for (const [selector, act] of Object.entries(clicks)) {
      const element = event.target.closest(selector);
      if (element) {
        event.preventDefault();
        return act(element);
      }
    }
  });

  document.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const entries = all(".panel summary, .panel .gap");
    if (!step || !entries.includes(event.target)) return;
    event.preventDefault();
    const next = entries[entries.indexOf(event.target) + step];
    next?.focus();
    if (next && !next.parentElement.open) next.click();
  });

  let closedBeforePrinting = [];
  addEventListener("beforeprint", () => {
    closedBeforePrinting = all(".findings details:not([open])");
    for (const item of closedBeforePrinting) item.open = true;
  });
  addEventListener("afterprint", () => {
    for (const item of closedBeforePrinting) item.open = false;
  });

  // The results are seldom on the first page.
  function start() {
    const [first] = marksOf(document.querySelector(".panel [data-target]")?.dataset.target);
    first?.scrollIntoView({ block: "center", inline: "center" });
  }

  start();
  return { open, start };
})();
