"use strict";
// The text, the tables and the address of the page. Text from the data reaches it through textContent alone.
const data = JSON.parse(document.getElementById("data").textContent);

const byId = (id) => document.getElementById(id);
const count = (value) => value.toLocaleString("en-US");
const fieldCount = (value) => `${count(value)} field${value === 1 ? "" : "s"}`;
const signed = (value) => String(value).replaceAll("-", "−");
const fixed = (value) =>
  value === undefined ? "" : signed(value.toFixed(5).replace(/^-(?=[0.]+$)/, ""));
const smallShare = (value) =>
  value.toLocaleString("en-US", { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
const sumName = (k) => `E${String(k).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit])}`;
const power = (base, exponent) =>
  base + String(exponent).replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign] ?? "⁻");
const total = (rows, value) => rows.reduce((sum, row) => sum + value(row), 0);

function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  if (className) {
    element.className = className;
  }
  return element;
}

function note(parent, text) {
  add(parent, "p", text, "note");
}

function clear(parent) {
  parent.querySelectorAll(".chart").forEach((box) => echarts.dispose(box));
  parent.replaceChildren();
}

// A column without any value is left out, as those of the model are where none applies.
function addTable(parent, names, rows) {
  if (rows.length) {
    const box = add(parent, "div", "", "table");
    const hint = add(box, "p", "Scroll sideways to see every column →", "hint");
    const table = add(box, "table");
    const [head, body] = [add(table, "thead"), add(table, "tbody")];
    const shown = (cells) => cells.filter((cell, i) => rows.some((row) => row[i] !== ""));
    [names, ...rows].forEach((row, i) => {
      const line = add(i ? body : head, "tr");
      shown(row).forEach((cell) => add(line, i ? "td" : "th", cell));
    });
    const showHint = () => {
      hint.hidden = table.offsetWidth <= box.clientWidth + 1;
    };
    showHint();
    addEventListener("resize", showHint);
  }
}

const spanText = ([from, to]) => `${count(from)} ≤ N ≤ ${count(to)}`;

// Says which fields a part of the page is about.
function scopeText({ ranges, current }) {
  const spans = ranges.map(spanText);
  const where =
    spans.length > 1
      ? `${spans.length} ranges with gaps between them: ${spans.join("; ")}`
      : `the range ${spans[0]}`;
  if (!spans.length) {
    return "The table has no finished block of this part.";
  }
  return current
    ? `This part covers ${data.family} in ${where}.`
    : `The table has ${data.family} in ${where}, but these statistics are from an earlier state of it.`;
}

// The address holds the view, as in #class=7&sum=0&base=10&signs=pm. A bare #7 names a class.
function view() {
  return new URLSearchParams(location.hash.slice(1).replace(/^(?=\d+$)/, "class="));
}

let lastChosen;

// What was chosen last stands last, so that a link opens at that part of the page.
function choose(changes) {
  const kept = [...view()].filter(([name]) => !(name in changes));
  lastChosen = new URLSearchParams(
    [...kept, ...Object.entries(changes)].filter(([, value]) => value),
  ).toString();
  location.hash = lastChosen;
}

// Says below an element that the address asks for something that the table lacks, unless it was found.
function warnOfLink(element, found, wanted, shown) {
  if (element.nextElementSibling.matches(".warning")) {
    element.nextElementSibling.remove();
  }
  if (!found) {
    element.after(
      add(document.body, "p", `This table has no ${wanted}, so this shows ${shown}.`, "warning"),
    );
  }
}

// The part of the page that each name of the address belongs to.
const places = new Map();

// After Back or Forward the browser returns to where the reader was, so only a new address moves the page.
function reveal() {
  if (!history.state?.seen && view().toString() !== lastChosen) {
    places.get([...view().keys()].at(-1))?.scrollIntoView();
  }
  history.replaceState({ seen: true }, "");
  const lacking = [...view()].find(
    ([name]) => ["class", "base"].includes(name) && !places.has(name),
  );
  warnOfLink(byId("lead"), !lacking, lacking?.join(" "), "what it has");
}
addEventListener("hashchange", () => setTimeout(reveal));
addEventListener("load", reveal);

// Draws now, and again whenever one of the named values in the address changes.
function follow(names, draw, place) {
  let drawn;
  const update = () => {
    const values = names.map((name) => view().get(name));
    if (values.join() !== drawn) {
      drawn = values.join();
      draw(...values);
    }
  };
  if (place) {
    names.forEach((name) => places.set(name, place));
  }
  addEventListener("hashchange", update);
  update();
}

// Menus have autocomplete off, or after Back a browser would put an earlier choice into them.
function fillMenu(menu, options, chosen) {
  menu.replaceChildren();
  options.forEach(([value, text]) => {
    add(menu, "option", text).value = value;
  });
  menu.value = chosen;
}

byId("lead").textContent =
  `The table “${data.table}” has ${fieldCount(total(data.methods, (row) => row.fields))}.`;
data.warnings.forEach((warning) => add(byId("warnings"), "p", `Warning: ${warning}`, "warning"));
const METHODS = {
  direct: "takes h from a short sum of χ, and confirms it by Dirichlet's full formula.",
  sieve:
    "counts the reduced forms of all the fields of a range at once. A sample of them is computed again in another way.",
  series:
    "adds up a quickly converging series for each field, with a proved bound on its error. A sample is computed again by the full formula, where that is within reach.",
  shanks:
    "finds the order of the class group by Shanks's baby steps and giant steps, and proves it by an upper bound on h. A sample is computed again in another way.",
};
data.methods.forEach(({ method }) =>
  add(byId("methods"), "p", `The method “${method}” ${METHODS[method]}`, "caption"),
);
addTable(
  byId("methods"),
  ["method", "blocks", "fields", "confirmed by the full formula", "again by the series"],
  data.methods.map((row) => [
    row.method,
    ...[row.blocks, row.fields, row.fullChecks, row.seriesChecks].map(count),
  ]),
);
// A link to the terms would put its own name in the place of the view.
document.querySelector("a[href='#terms']").addEventListener("click", (event) => {
  event.preventDefault();
  history.pushState({ seen: true }, "");
  byId("terms").focus({ preventScroll: true });
  byId("terms").scrollIntoView();
});
// A check is explained only if some part of the page names it.
addEventListener("DOMContentLoaded", () => {
  const checks = [...document.querySelectorAll(".scope")]
    .map((part) => part.textContent)
    .join()
    .toLowerCase();
  document.querySelectorAll("dt[data-word]").forEach((term) => {
    term.hidden = term.nextElementSibling.hidden = !(
      checks + (checks.includes("checksum") ? "companion" : "")
    ).includes(term.dataset.word);
  });
});
