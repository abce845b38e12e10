"use strict";
// The text, the tables and the address of the page. Text from the data reaches it through textContent alone.
const data = JSON.parse(document.getElementById("data").textContent);

const byId = (id) => document.getElementById(id);
const count = (value) => value.toLocaleString("en-US");
const fieldCount = (value) => `${count(value)} field${value === 1 ? "" : "s"}`;
const signed = (value) => String(value).replaceAll("-", "−");
const fixed = (value) => (value === undefined ? "" : signed(value.toFixed(5).replace(/^-(?=[0.]+$)/, "")));
const sumName = (k) => `E${String(k).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit])}`;
const power = (base, exponent) => base + String(exponent).replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign] ?? "⁻");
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
    const table = add(add(parent, "div", "", "table"), "table");
    const shown = (cells) => cells.filter((cell, i) => rows.some((row) => row[i] !== ""));
    [names, ...rows].forEach((row, i) => {
      const line = add(table, "tr");
      shown(row).forEach((cell) => add(line, i ? "td" : "th", cell));
    });
  }
}

// Says which fields a part of the page is about.
function scopeText({ ranges, current }) {
  const spans = ranges.map(([from, to]) => `${count(from)} ≤ N ≤ ${count(to)}`);
  const where = spans.length > 1 ? `${spans.length} ranges with gaps between them: ${spans.join("; ")}` : `the range ${spans[0]}`;
  if (!spans.length) {
    return "The table has no finished block of this part.";
  }
  return current ? `This part covers ${data.family} in ${where}.`
    : `The table has ${data.family} in ${where}, but these statistics are from an earlier state of it.`;
}

// The address holds the view, as in #class=7&sum=0&base=10&signs=pm. A bare #7 names a class.
function view() {
  return new URLSearchParams(location.hash.slice(1).replace(/^(?=\d+$)/, "class="));
}

function choose(changes) {
  const next = Object.entries({ ...Object.fromEntries(view()), ...changes }).filter(([, value]) => value);
  location.hash = new URLSearchParams(next).toString();
}

// Draws now, and again whenever one of the named values in the address changes.
function follow(names, draw) {
  let drawn;
  const update = () => {
    const values = names.map((name) => view().get(name));
    if (values.join() !== drawn) {
      drawn = values.join();
      draw(...values);
    }
  };
  addEventListener("hashchange", update);
  update();
}

// Menus have autocomplete off, or after Back a browser would put an earlier choice into them.
function fillMenu(menu, options, chosen) {
  menu.replaceChildren();
  options.forEach(([value, text]) => { add(menu, "option", text).value = value; });
  menu.value = chosen;
}

byId("lead").textContent = `The table “${data.table}” has ${fieldCount(total(data.methods, (row) => row.fields))}.`;
data.warnings.forEach((warning) => add(byId("warnings"), "p", `Warning: ${warning}`, "warning"));
addTable(byId("methods"), ["method", "blocks", "fields", "confirmed by the full formula", "again by the series"],
  data.methods.map((row) => [row.method, ...[row.blocks, row.fields, row.fullChecks, row.seriesChecks].map(count)]));
// A link to the terms would put its own name in the place of the view.
document.querySelector("a[href='#terms']").addEventListener("click", (event) => {
  event.preventDefault();
  byId("terms").scrollIntoView();
});
