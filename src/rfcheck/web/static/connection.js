// Requests to the server, with the secret, and the messages that tell how they went.

export const one = (selector, root = document) => root.querySelector(selector);
export const all = (selector, root = document) => [...root.querySelectorAll(selector)];
export const main = one("main");
const NEWS_MILLISECONDS = 5000;
let newsTimer;

export class Refusal extends Error {
  constructor(message, status = 0, { field, choices = [] } = {}) {
    super(message);
    Object.assign(this, { status, field, choices });
  }
}

// The secret comes after the # of a link, which a browser sends to no server.
export async function takeKey(link) {
  const fields = new URLSearchParams(link.includes("#") ? link.split("#")[1] : "");
  let key = fields.get("key");
  if (fields.has("ticket")) {
    const answer = await send("/ticket", { method: "POST", json: { ticket: fields.get("ticket") } });
    key = (await answer.json()).key;
  }
  if (key && /^[\w-]+$/.test(key)) localStorage.setItem("key", key);
}

export async function send(path, { method = "GET", json, body } = {}) {
  const headers = { Authorization: `Bearer ${localStorage.getItem("key")}` };
  if (json) headers["Content-Type"] = "application/json";
  const response = await fetch(path, { method, headers, body: json ? JSON.stringify(json) : body }).catch(() => {
    throw new Refusal(body ? "It could not be sent. Either rfcheck has stopped, or the file has changed or is too large."
      : "rfcheck does not answer, so this was not done. Start it again, and nothing that was saved is lost.");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({ detail: "rfcheck failed on this, which is a fault in rfcheck." }));
  throw new Refusal(problem.detail[0].toUpperCase() + problem.detail.slice(1), response.status, problem);
}

export function warn(message) {
  one("#alert span").textContent = message;
  one("#alert").hidden = !message;
}

export function tell(message, { stays = false } = {}) {
  one("#news").textContent = message;
  clearTimeout(newsTimer);
  if (!stays) newsTimer = setTimeout(() => (one("#news").textContent = ""), NEWS_MILLISECONDS);
}

// One piece of work at a time, in the order asked for, so that none is dropped.
let queue = Promise.resolve();
let waiting = 0;
export function whileBusy(work) {
  waiting++;
  main.setAttribute("aria-busy", true);
  queue = queue.then(() => (warn(""), work())).catch((error) => {
    tell("");
    warn(error.message);
  });
  return queue.then(() => main.setAttribute("aria-busy", --waiting > 0));
}

export function showPage(template) {
  main.replaceChildren(one(`#${template}`).content.cloneNode(true));
}

export function confirmed(question) {
  const dialog = one("#question");
  one("#question-text").textContent = question;
  dialog.returnValue = "";
  dialog.onclick = (event) => event.target.dataset.answer && dialog.close(event.target.dataset.answer);
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "yes")));
}
