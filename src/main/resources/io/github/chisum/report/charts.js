"use strict";
// The kinds of chart that the layers share.
const BIN = 1 / 32;
// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"];
const TEXT = { color: "#1c1c1c", fontSize: 12 };
const rounded = (value) =>
  signed(Number.isInteger(value) ? count(value) : Number(value.toPrecision(5)));

function axis(name, nameGap, more) {
  return {
    type: "value",
    name,
    nameGap,
    nameLocation: "middle",
    nameTextStyle: { ...TEXT, fontSize: 14 },
    axisLine: { show: true, onZero: false, lineStyle: { color: "#555" } },
    axisTick: { show: true },
    splitLine: { show: false },
    axisLabel: { ...TEXT, hideOverlap: true, formatter: rounded },
    ...more,
  };
}

// Without a viewBox, a chart could not be scaled for printing.
function setViewBox(drawing) {
  drawing
    .getDom()
    .querySelector("svg")
    .setAttribute("viewBox", `0 0 ${drawing.getWidth()} ${drawing.getHeight()}`);
}

// Says which fields the charts within an element are about. A saved chart has the text as its caption, and the tag in its name.
function setSubject(element, { ranges }, fields = "", tag = "") {
  const span = ranges.length ? [ranges[0][0], ranges.at(-1)[1]] : [0, 0];
  element.dataset.subject = `From ${data.family} in ${spanText(span)}${ranges.length > 1 ? ", with gaps" : ""}${fields && `\n${fields}`}`;
  element.dataset.tag = `${tag} N ${span.join(" to ")}`;
}

// The dot of a key would hide its dashes.
const legendKey = ({ name, lineStyle }) =>
  lineStyle.type === "dashed" ? { name, itemStyle: { opacity: 0 }, lineStyle } : { name };

// A saved chart stands alone, so it is drawn again with a caption and a legend of every curve that is on. The text that ECharts itself
// offers for saving is no XML where a label has a "<".
function savedChart(option, title, caption, selected) {
  const series = option.series.filter(({ name }) => selected[name] !== false);
  const drawing = echarts.init(document.createElement("div"), null, {
    renderer: "svg",
    width: 800,
    height: 560,
  });
  drawing.setOption({
    ...option,
    backgroundColor: "#fff",
    title: {
      text: title,
      textStyle: { fontSize: 16 },
      subtext: caption,
      left: 10,
      top: 8,
      subtextStyle: { ...TEXT, width: 780, overflow: "break", lineHeight: 16 },
    },
    grid: { left: 70, right: 40, top: 100, bottom: 110 },
    series,
    legend: { ...option.legend, show: true, data: series.map(legendKey), top: 500 },
  });
  const svg = drawing.getDom().querySelector("svg");
  svg.removeAttribute("style");
  const text = new XMLSerializer().serializeToString(svg);
  drawing.dispose();
  return `data:image/svg+xml;charset=UTF-8,${encodeURIComponent(text)}`;
}

// The description is the chart's text alternative, and the title heads it when it is saved.
function chart(parent, description, xAxis, yAxis, series, legend, { title, tooltip } = {}) {
  const figure = add(parent, "figure");
  const box = add(figure, "div", "", "chart");
  const drawing = echarts.init(box, null, { renderer: "svg" });
  const option = {
    animation: false,
    textStyle: { fontFamily: "Georgia, DejaVu Serif, serif" },
    grid: { left: 62, right: 20, top: legend ? 56 : 14, bottom: 46 },
    legend: {
      show: Boolean(legend),
      data: series.filter(({ name }) => legend?.includes(name)).map(legendKey),
      top: 0,
      textStyle: TEXT,
      itemWidth: 22,
      itemHeight: 8,
      itemGap: 6,
    },
    tooltip: {
      trigger: "axis",
      confine: true,
      valueFormatter: (value) => (typeof value === "number" ? rounded(value) : "none"),
      axisPointer: { label: { formatter: ({ value }) => `${xAxis.name} = ${rounded(value)}` } },
      ...tooltip,
    },
    xAxis,
    yAxis,
    series,
  };
  drawing.setOption(option);
  setViewBox(drawing);
  box.setAttribute("role", "img");
  box.setAttribute("aria-label", description);
  const link = add(figure, "a", "Save SVG");
  link.href = "#";
  const { subject, tag } = parent.closest("[data-subject]").dataset;
  const name = `${yAxis.name} by ${xAxis.name} ${tag}`.replace(
    /[√<≥/]/g,
    (sign) => ` ${{ "√": "sqrt", "<": "below", "≥": "from", "/": "over" }[sign]} `,
  );
  link.download = `${name.normalize("NFKD").replace(/\W+/g, "-")}.svg`;
  // A middle click and the menu of a link send no click.
  for (const event of ["click", "auxclick", "contextmenu", "pointerdown"]) {
    link.addEventListener(event, () => {
      const { selected } = drawing.getOption().legend[0];
      link.href = savedChart(option, title ?? `${yAxis.name} by ${xAxis.name}`, subject, selected);
    });
  }
}

function line(name, points, colour, more) {
  return {
    type: "line",
    name,
    data: points,
    color: colour,
    symbol: "circle",
    symbolSize: 4,
    lineStyle: { width: 1.5 },
    ...more,
  };
}

function dashed(name, points, colour) {
  return line(name, points, colour, { symbol: "none", lineStyle: { width: 1, type: "dashed" } });
}

// The bin in which a share of the values has been passed.
function quantile(bins, share) {
  let left = share * total(bins, (bin) => bin[1]);
  return bins.find((bin) => (left -= bin[1]) <= 0)[0];
}

// The density at the middle of every bin between two edges, empty bins included.
function densities(bins, from, to, width = BIN) {
  const counts = new Map(bins);
  const size = total(bins, (bin) => bin[1]);
  return Array.from({ length: Math.round((to - from) / width) }, (unused, i) => {
    const edge = from + i * width;
    return [edge + width / 2, (counts.get(edge) ?? 0) / size / width];
  });
}

function bars(name, points) {
  return line(name, points, COLOURS[0], {
    step: "middle",
    symbol: "none",
    lineStyle: { width: 0.7 },
    areaStyle: { opacity: 0.3 },
  });
}

function distribution(parent, label, bins, modelName, model) {
  const [low, high] = [quantile(bins, 0.001), quantile(bins, 0.999) + BIN];
  const step = [0.25, 0.5, 1, 2, 4].find((width) => (high - low) / width <= 6) ?? 8;
  const [from, to] = [Math.floor(low / step) * step, Math.ceil(high / step) * step];
  const series = [bars("table", densities(bins, from, to))];
  if (model) {
    series.push(line(modelName, densities(model, from, to), COLOURS[1], { symbol: "none" }));
  }
  const description =
    `The distribution of ${label}. Its median is near ${rounded(quantile(bins, 0.5))}, ` +
    `and nearly all values lie between ${rounded(low)} and ${rounded(high)}.`;
  chart(
    parent,
    description,
    axis(label, 28, { min: from, max: to, interval: step }),
    axis("density", 40),
    series,
  );
}

function constant(parent, name, value, fields) {
  const box = add(parent, "div", "", "constant");
  add(box, "strong", `${name} = ${value}`);
  add(box, "span", fields === 1 ? "in the one field" : `in all ${count(fields)} fields`);
}

// Names an octave, or the part of it that the ranges cover.
function octaveText({ ranges }, octave) {
  const [low, high] = [2 ** octave, 2 ** (octave + 1) - 1];
  const parts = ranges.filter(([from, to]) => to >= low && from <= high);
  const span = [Math.max(low, parts[0]?.[0] ?? low), Math.min(high, parts.at(-1)?.[1] ?? high)];
  const whole = span[0] === low && span[1] === high;
  return (
    (whole ? `${power(2, octave)} ≤ N < ${power(2, octave + 1)}` : spanText(span)) +
    (parts.length > 1 ? ", with gaps" : "")
  );
}

// The middle, in log₂ N, of the part of an octave that the ranges cover.
function octaveMiddle({ ranges }, octave) {
  const parts = ranges
    .map((range) => range.map(Math.log2))
    .filter(([from, to]) => to >= octave && from < octave + 1);
  return parts.length
    ? (Math.max(octave, parts[0][0]) + Math.min(octave + 1, parts.at(-1)[1])) / 2
    : octave + 0.5;
}

// Breaks a curve wherever the table has a gap between two of its points. The place of an N is its x.
function brokenAtGaps({ ranges }, points, place) {
  const gaps = ranges.slice(1).map(([from], i) => [place(ranges[i][1]), place(from)]);
  return points.flatMap((point, i) =>
    i && gaps.some(([from, to]) => from < point[0] && to > points[i - 1][0])
      ? [[point[0], "-"], point]
      : [point],
  );
}

// Draws curves, each { name, points: [[octave, value]], level }, with the level as a dashed line. Equal curves would hide
// each other, so they become one with all their names. Returns false, and draws nothing, unless a curve has two points.
function byOctave(parent, scope, label, curves, more, title) {
  if (!curves.some(({ points }) => points.length > 1)) {
    return false;
  }
  const equal = new Map();
  curves.forEach((curve, i) => {
    const key =
      curve.points.map(([octave, value]) => [octave, fixed(value)]).join() + fixed(curve.level);
    const first = equal.get(key);
    if (curve.points.length) {
      equal.set(
        key,
        first
          ? { ...first, name: `${first.name}, ${curve.name}` }
          : { ...curve, colour: COLOURS[i] },
      );
    }
  });
  const distinct = [...equal.values()];
  const series = distinct.flatMap(({ name, points, level, colour }) => {
    const placed = points.map(([octave, value]) => [octaveMiddle(scope, octave), value]);
    const own = line(name, brokenAtGaps(scope, placed, Math.log2), colour);
    return level === undefined
      ? [own]
      : [
          own,
          dashed(
            `limit of ${name}`,
            placed.map(([x]) => [x, level]),
            colour,
          ),
        ];
  });
  const last = distinct.map(({ name, points }) => `${name}: ${fixed(points.at(-1)[1])}`).join("; ");
  chart(
    parent,
    `The ${label} by octave of N. The last values are ${last}.`,
    axis("log₂ N", 28, { scale: true, minInterval: 1 }),
    axis(label, 46, more),
    series,
    distinct.map(({ name }) => name),
    { title },
  );
  return true;
}

function resizeCharts(size) {
  document.querySelectorAll(".chart").forEach((box) => {
    const drawing = echarts.getInstanceByDom(box);
    drawing.resize(size);
    // A printer does not wait for the next frame.
    drawing.getZr().flush();
    setViewBox(drawing);
  });
}

const FITTING = { width: "auto", height: "auto" };
let printing = false;
addEventListener("resize", () => printing || resizeCharts(FITTING));
// Two charts of this size stand side by side on A4 or Letter, with their text at about 9 points.
addEventListener("beforeprint", () => {
  printing = true;
  resizeCharts({ width: 345, height: 250 });
});
addEventListener("afterprint", () => {
  printing = false;
  resizeCharts(FITTING);
});
