// Brings each cited figure into view when its finding is opened. Listeners sit on the document, as in review.js.
"use strict";

(() => {
  function showFigures(item) {
    for (const pane of item.querySelectorAll(".pane")) {
      const figure = pane.querySelector(".cited")?.getBoundingClientRect();
      if (!figure) continue;
      const frame = pane.getBoundingClientRect();
      pane.scrollBy(figure.left - frame.left - frame.width / 2, figure.top - frame.top - frame.height / 2);
    }
    item.scrollIntoView({ block: "nearest" });
  }

  // A toggle does not bubble.
  document.addEventListener("toggle", ({ target }) => {
    if (target.matches(".filing .item[open]")) showFigures(target);
  }, true);

  document.addEventListener("click", ({ target }) => {
    const link = target.closest('.filing a[href^="#item-"]');
    if (link) document.querySelector(link.getAttribute("href")).open = true;
  });

  // Only one finding of a name can be open, and a printout needs them all.
  const items = () => document.querySelectorAll(".filing .item");
  addEventListener("beforeprint", () => items().forEach((item) => Object.assign(item, { name: "", open: true })));
  addEventListener("afterprint", () => items().forEach((item) => { item.name = "filing-item"; }));
})();
