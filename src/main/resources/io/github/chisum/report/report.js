"use strict";
// Text from the data reaches the page through textContent alone.
const data = JSON.parse(document.getElementById("data").textContent);
const BIN = 1 / 32;
// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"];
const TEXT = { color: "#1c1c1c", fontSize: 12 };

const byId = (id) => document.getElementById(id);
const count = (value) => value.toLocaleString("en-US");
const signed = (value) => String(value).replace("-", "−");
const sumName = (k) => `E${String(k).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit])}`;
const total = (rows, value) => rows.reduce((sum, row) => sum + value(row), 0);

function add(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function clear(parent) {
  parent.querySelectorAll(".chart").forEach((box) => echarts.dispose(box));
  parent.replaceChildren();
}

function fillTable(table, names, rows) {
  const head = add(table, "tr");
  names.forEach((name) => add(head, "th", name));
  for (const row of rows) {
    const line = add(table, "tr");
    row.forEach((cell) => add(line, "td", cell));
  }
}

function axis(name, nameGap, more) {
  return {
    type: "value", name, nameGap, nameLocation: "middle", nameTextStyle: { ...TEXT, fontSize: 14 },
    axisLine: { show: true, onZero: false, lineStyle: { color: "#555" } },
    axisTick: { show: true }, splitLine: { show: false },
    axisLabel: { ...TEXT, formatter: (value) => signed(Number(value.toPrecision(6))) },
    ...more,
  };
}

function chart(parent, xAxis, yAxis, series, legend) {
  const box = add(parent, "div");
  box.className = "chart";
  echarts.init(box, null, { renderer: "svg" }).setOption({
    animation: false,
    textStyle: { fontFamily: "Georgia, DejaVu Serif, serif" },
    grid: { left: 58, right: 14, top: legend ? 34 : 14, bottom: 46 },
    legend: { show: Boolean(legend), data: legend, textStyle: TEXT, itemWidth: 16, itemHeight: 8, itemGap: 8 },
    xAxis, yAxis, series,
  });
}

function line(name, points, colour, more) {
  return {
    type: "line", name, data: points, color: colour, symbol: "circle", symbolSize: 4,
    lineStyle: { width: 1.5 }, ...more,
  };
}

function dashed(points, value, colour) {
  const ends = points.length ? [points[0][0], points.at(-1)[0]] : [];
  return line("", ends.map((x) => [x, value]), colour, { symbol: "none", lineStyle: { width: 1, type: "dashed" } });
}

// The bin in which a share of the values has been passed.
function quantile(bins, share) {
  let left = share * total(bins, (bin) => bin[1]);
  return bins.find((bin) => (left -= bin[1]) <= 0)[0];
}

// The density in every bin between two edges, empty bins included.
function densities(bins, from, to, width = BIN) {
  const counts = new Map(bins);
  const size = total(bins, (bin) => bin[1]);
  return Array.from({ length: Math.round((to - from) / width) }, (unused, i) => {
    const edge = from + i * width;
    return [edge, (counts.get(edge) ?? 0) / size / width];
  });
}

function distribution(parent, label, bins, model) {
  const [low, high] = [quantile(bins, 0.001), quantile(bins, 0.999) + BIN];
  const step = [0.25, 0.5, 1, 2, 4].find((width) => (high - low) / width <= 6) ?? 8;
  const [from, to] = [Math.floor(low / step) * step, Math.ceil(high / step) * step];
  const bars = densities(bins, from, to).flatMap(([edge, y]) => [[edge, y], [edge + BIN, y]]);
  const curve = densities(model, from, to).map(([edge, y]) => [edge + BIN / 2, y]);
  chart(parent, axis(label, 28, { min: from, max: to, interval: step }), axis("density", 40), [
    line("table", bars, COLOURS[0], { symbol: "none", lineStyle: { width: 0.7 }, areaStyle: { opacity: 0.3 } }),
    line("model", curve, COLOURS[1], { symbol: "none" }),
  ]);
}

function constant(parent, k, value, fields) {
  const box = add(parent, "div");
  box.className = "constant";
  add(box, "strong", `${sumName(k)} = ${value}`);
  add(box, "span", `in all ${count(fields)} fields`);
}

function octaveAxis() {
  return axis("log₂ N", 28, { scale: true, minInterval: 1 });
}

function showCoverage() {
  const fields = total(data.methods, (row) => row.fields);
  const gaps = data.ranges.length - 1;
  const where = gaps ? `in ${gaps + 1} ranges of N with gaps between them` : `with ${data.ranges[0]}`;
  byId("lead").textContent = `All ${count(fields)} imaginary quadratic fields ${where}.`;
  data.warnings.forEach((warning) => add(byId("warnings"), "p", `Warning: ${warning}`).classList.add("warning"));
  data.checks.forEach((check) => add(byId("checks"), "li", check));
  byId("ranges").textContent = `The table ${data.table} covers ${data.ranges.join("; ")}.`;
  fillTable(byId("methods"), ["method", "blocks", "fields", "confirmed by the full formula", "again by the series"],
    data.methods.map((row) => [row.method, ...[row.blocks, row.fields, row.fullChecks, row.seriesChecks].map(count)]));
}

showCoverage();
addEventListener("resize", () => {
  document.querySelectorAll(".chart").forEach((box) => echarts.getInstanceByDom(box).resize());
});
