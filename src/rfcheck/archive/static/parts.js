// The page's scripts are joined into one, in the order that dashboard.py gives. These parts serve them all.
"use strict";

const STATUSES = {
  findings: ["Findings", "error"],
  clean: ["Clean", "good"],
  incomplete: ["Incomplete", "unknown"],
  unreadable: ["Unreadable", "unknown"],
  "not-applicable": ["No calculation", "rest"],
};
const FAULTS = {
  fail: ["Misses a limit or exemption", (report) => report.outcome === "fail"],
  limit: ["Over a limit", (report) => report.missed === "limit"],
  exemption: ["Not exempt", (report) => report.missed === "exemption"],
  errors: ["Has errors", (report) => report.errors > 0],
  warnings: ["Has warnings", (report) => report.warnings > 0],
  notes: ["Has notes", (report) => report.notes > 0],
};
const GRADES = [["Errors", "error"], ["Warnings", "warning"], ["Incomplete", "unknown"], ["Clean or notes", "rest"]];

let layout; // What the page is told of the scan, besides its rows.

const byId = (id) => document.getElementById(id);
const count = new Intl.NumberFormat("en").format;
const significant = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 }).format;
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

// Rounded so that only all is 100% and only none is 0%.
function share(part, whole) {
  const percent = Math.round((100 * part) / (whole || 1));
  if (part > 0 && percent === 0) return "<1%";
  return part < whole && percent === 100 ? ">99%" : `${percent}%`;
}

// Report text reaches the page only as text nodes.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function button(className, onclick, ...children) {
  return Object.assign(element("button", className, ...children), { type: "button", onclick });
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const totalOf = (items, value) => items.reduce((total, item) => total + value(item), 0);
const ruleName = (code) => `${code} ${layout.rules[code] ?? ""}`;
const codesOf = ({ rules }) => (rules ? rules.split(" ") : []);

// For a row or a group of rows. The search is not among these filters, since a group has no text.
function matches(item, { status, fault, rule, lab, year, margin }) {
  return (
    (!status || item.status === status) &&
    (!fault || Boolean(FAULTS[fault]?.[1](item))) &&
    (!rule || codesOf(item).includes(rule)) &&
    (!lab || item.lab_group === lab) &&
    (!year || item.year === year) &&
    (!margin || item.margin === margin)
  );
}

// What is drawn again gives the focus to its successor, which has the same `data-key`.
function redraw(parent, ...children) {
  const key = parent.contains(document.activeElement) && document.activeElement.dataset.key;
  parent.replaceChildren(...children);
  if (key) [...parent.querySelectorAll("[data-key]")].find((one) => one.dataset.key === key)?.focus({ preventScroll: true });
}

function keyed(key, node) {
  node.dataset.key = key;
  return node;
}

function warn(message) {
  byId("problem").textContent = message;
  byId("problem").hidden = !message;
}
