"use strict";
function showExtremes({ summary, histograms }) {
  for (const [quantity, label, width, limits] of [
    ["s_max", "greatest S / √N", BIN, { min: 0 }],
    ["s_max_at", "its place / N", 1 / 256, { min: 0, max: 0.5, interval: 0.1 }],
  ]) {
    const { all, prime } = histograms[quantity];
    const to = all.at(-1)[0] + width;
    const steps = (bins) => densities(bins, 0, to, width).flatMap(([edge, y]) => [[edge, y], [edge + width, y]]);
    chart(byId("extremes-charts"), axis(label, 28, limits), axis("density", 40), [
      line("all N", steps(all), COLOURS[0], { symbol: "none", lineStyle: { width: 0.7 }, areaStyle: { opacity: 0.3 } }),
      line("prime N", prime.length ? steps(prime) : [], COLOURS[1], { symbol: "none", lineStyle: { width: 1 } }),
    ], ["all N", "prime N"]);
  }
  const kinds = [["composite N", false], ["prime N", true]]
    .map(([name, prime]) => [name, summary.filter((row) => row.prime === prime)]);
  chart(byId("extremes-shares"), octaveAxis(), axis("share never negative", 44),
    kinds.map(([name, rows], i) => line(name,
      rows.filter((row) => row.fields >= 30).map((row) => [row.octave + 0.5, row.never_negative / row.fields]), COLOURS[i])),
    kinds.map(([name]) => name));
  fillTable(add(add(byId("extremes-shares"), "div"), "table"), ["", "fields", "never negative"], kinds.map(([name, rows]) => [
    name, count(total(rows, (row) => row.fields)), count(total(rows, (row) => row.never_negative)),
  ]));
}

showExtremes(data.layers.extremes[0]);
