"use strict";
function showExtremes({ summary, histograms, scope }) {
  byId("extremes-scope").textContent = scopeText(scope);
  ["extremes-charts", "extremes-shares"].forEach((id) =>
    setSubject(byId(id), scope, "Extremes of the partial sums S of χ"),
  );
  const kinds = [
    ["composite N", false],
    ["prime N", true],
  ]
    .map(([name, prime]) => [name, summary.filter((row) => row.prime === prime)])
    .filter(([, rows]) => rows.length);
  for (const [quantity, label, width, limits, title] of [
    ["s_max", "greatest S / √N", BIN, { min: 0 }, "The greatest partial sum of χ, over √N"],
    [
      "s_max_at",
      "its place / N",
      1 / 256,
      { min: 0, max: 0.5, interval: 0.1 },
      "Where the greatest partial sum of χ is first reached, over N",
    ],
  ]) {
    const { all, prime } = histograms[quantity];
    const points = (bins) => densities(bins, 0, all.at(-1)[0] + width, width);
    const series =
      kinds.length === 1
        ? [bars(kinds[0][0], points(all))]
        : [
            bars("prime and composite N", points(all)),
            line("prime N", points(prime), COLOURS[1], {
              step: "middle",
              symbol: "none",
              lineStyle: { width: 1 },
            }),
          ];
    chart(
      byId("extremes-charts"),
      `The distribution of ${label}. Its median is near ${rounded(quantile(all, 0.5))}.`,
      axis(label, 28, limits),
      axis("density", 40),
      series,
      series.map((one) => one.name),
      { title },
    );
  }
  byOctave(
    byId("extremes-shares"),
    scope,
    "share never negative",
    kinds.map(([name, rows]) => ({
      name,
      points: rows
        .filter((row) => row.fields >= 30)
        .map((row) => [row.octave, row.never_negative / row.fields]),
    })),
    {},
    "Fields whose partial sums of χ are never negative",
  );
  addTable(
    byId("extremes-shares"),
    ["", "fields", "never negative"],
    kinds.map(([name, rows]) => [
      name,
      count(total(rows, (row) => row.fields)),
      count(total(rows, (row) => row.never_negative)),
    ]),
  );
}

showExtremes(data.layers.extremes[0]);
