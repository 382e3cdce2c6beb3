// The report's numbers by keyboard: the arrows go to the nearest one in their direction, and Enter chooses it.
import { all, one } from "./connection.js";

const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const SIDEWAYS_COST = 4;

function middle(number) {
  const box = (one("rect", number) ?? number).getBoundingClientRect();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

function nearest(from, [right, down]) {
  const [x, y] = middle(from);
  let best = null;
  let least = Infinity;
  for (const number of all("[data-number]")) {
    const [dx, dy] = middle(number).map((value, axis) => value - [x, y][axis]);
    const ahead = dx * right + dy * down;
    // Up and down go line by line, so that no number is out of reach.
    const cost = down ? Math.round(ahead / 6) * 1e4 + Math.abs(dx) : ahead + Math.abs(dy) * SIDEWAYS_COST ** 3;
    if (ahead > (down ? 5 : 1) && (down || Math.abs(dy) < 8) && cost < least) [best, least] = [number, cost];
  }
  return best;
}

export function focusNumber(number) {
  number?.focus({ preventScroll: true });
  number?.scrollIntoView({ block: "center", inline: "nearest" });
}

export function enter() {
  const marked = one("[data-number].chosen") ?? one("[data-number]:not(.input)");
  focusNumber(marked ?? one("[data-number]"));
}

document.addEventListener("keydown", (event) => {
  const isNumber = event.target.matches("[data-number]");
  if (event.key === "Enter" && event.target.matches(".source")) enter();
  else if (isNumber && DIRECTIONS[event.key]) focusNumber(nearest(event.target, DIRECTIONS[event.key]));
  else if (isNumber && ["Enter", " "].includes(event.key)) event.target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  else return;
  event.preventDefault();
});
