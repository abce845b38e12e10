"use strict";
const ofFields = data.layers.fields[0];
const POWERS_OF_TEN = {
  type: "log",
  axisLabel: { ...TEXT, formatter: (value) => power(10, Math.round(Math.log10(value))) },
};

// The share of the values below each left edge, or at or above it. A logarithmic axis cannot show 0.
function tail(bins, upper, least) {
  const counts = new Map(bins);
  const size = total(bins, (bin) => bin[1]);
  const points = [];
  let passed = 0;
  for (let edge = bins.at(upper ? -1 : 0)[0]; passed < size / 2; edge += upper ? -BIN : BIN) {
    passed += counts.get(edge) ?? 0;
    points.push([upper ? edge : edge + BIN, passed / size]);
  }
  return points.filter(([, share]) => share >= least).sort((a, b) => a[0] - b[0]);
}

function showTails(sum, k) {
  if (!sum?.tails.length) {
    note(
      byId("tails"),
      "No octave has the 100 fields of this class that a chart of the tails needs.",
    );
    return;
  }
  const most = Math.max(...sum.tails.map(({ bins }) => total(bins, (bin) => bin[1])));
  const least = 10 ** -Math.min(10, Math.ceil(Math.log10(most)) + 2);
  const label = `${sumName(k)} / √N`;
  for (const upper of [false, true]) {
    const series = sum.tails.map(({ octave, bins }, i) =>
      line(octaveText(ofFields.scope, octave), tail(bins, upper, least), COLOURS[i]),
    );
    if (sum.limit) {
      series.push(dashed("limit", tail(sum.limit.overRoot, upper, least), "#000"));
    }
    const name = `share with ${label} ${upper ? "≥" : "<"} x`;
    const scale = { ...POWERS_OF_TEN, min: least, max: 1 };
    chart(
      byId("tails"),
      `The ${upper ? "upper" : "lower"} tail of ${label} on a logarithmic scale: ${series.map((one) => one.name).join(", ")}.`,
      axis("x", 28, { scale: true }),
      axis(name, 44, scale),
      series,
      series.map((one) => one.name),
    );
  }
}

function showMoments(kind) {
  const positive = (one) => one && 1 - one.negative - one.zero;
  addTable(
    byId("moments"),
    [
      "sum",
      ...["negative", "zero", "positive", "mean", "variance"].flatMap((name) => [name, "limit"]),
    ],
    kind.sums.map((sum, k) => [
      sumName(k),
      ...[
        (one) => one?.negative,
        (one) => one?.zero,
        positive,
        (one) => one?.mean,
        (one) => one?.variance,
      ].flatMap((value) => [fixed(value(sum)), fixed(value(sum.limit))]),
    ]),
  );
  const drawn = [
    ["negative", "share of negative sums"],
    ["mean", "mean of E / √N"],
    ["variance", "variance of E / √N"],
  ].map(([key, label]) =>
    byOctave(
      byId("settling"),
      ofFields.scope,
      label,
      kind.sums.map((sum, k) => ({
        name: sumName(k),
        points: sum.octaves
          .filter((one) => one.fields >= 20 && sum.zero < 1)
          .map((one) => [one.octave, one[key]]),
        level: sum.limit?.[key],
      })),
    ),
  );
  if (!drawn[0]) {
    note(
      byId("settling"),
      "There are no charts by octave, since fewer than two octaves have 20 of these fields.",
    );
  }
}

function classNamed(residue) {
  return (
    ofFields.classes.find((kind) => kind.residues.split(", ").includes(residue)) ??
    ofFields.classes[0]
  );
}

function showClass(residue) {
  const kind = classNamed(residue);
  const found = residue === null || kind.residues.split(", ").includes(residue);
  warnOfLink(byId("classes"), found, `class ${residue}`, `the class ${kind.residues}`);
  ["overRoot", "overH", "moments", "settling"].forEach((id) => clear(byId(id)));
  byId("classes")
    .querySelectorAll("button")
    .forEach((button, i) => {
      button.setAttribute("aria-pressed", String(ofFields.classes[i] === kind));
    });
  setSubject(
    byId("twelfths"),
    ofFields.scope,
    `Sums over the twelfths, for N ≡ ${kind.residues} mod 24`,
    `class ${kind.residues}`,
  );
  document.querySelectorAll(".chosen").forEach((span) => {
    span.textContent =
      `The table has ${fieldCount(kind.fields)} with N ≡ ${kind.residues} mod 24, where ` +
      `χ(2) = ${signed(kind.chi2)} and χ(3) = ${signed(kind.chi3)}.`;
  });
  kind.sums.forEach((sum, k) => {
    if (sum.zero === 1) {
      ["overRoot", "overH"].forEach((id) => constant(byId(id), sumName(k), "0", kind.fields));
      return;
    }
    distribution(
      byId("overRoot"),
      `${sumName(k)} / √N`,
      sum.overRoot,
      "limit",
      sum.limit?.overRoot,
    );
    if (sum.law && !sum.law.includes("E")) {
      constant(byId("overH"), sumName(k), sum.law, kind.fields);
    } else {
      distribution(byId("overH"), `${sumName(k)} / h`, sum.overH, "limit", sum.limit?.overH);
    }
  });
  showMoments(kind);
}

function showTwelfths() {
  if (!ofFields.classes[0].sums[0].limit) {
    note(
      byId("no-limit"),
      "No limit is shown: the residues of this family say something about χ at a prime above 3, where the model has it random.",
    );
    document.querySelectorAll(".limit").forEach((span) => span.remove());
  }
  addTable(
    byId("laws"),
    ["N mod 24", "χ(2)", "χ(3)", ...[1, 2, 3, 4, 5].map(sumName), "fields"],
    ofFields.classes.map((kind) => [
      kind.residues,
      signed(kind.chi2),
      signed(kind.chi3),
      ...kind.sums.slice(1).map((sum) => sum.law || "?"),
      count(kind.fields),
    ]),
  );
  ofFields.classes.forEach(({ residues }) => {
    add(byId("classes"), "button", residues).addEventListener("click", () =>
      choose({ class: residues.split(", ")[0] }),
    );
  });
  byId("tails-sum").addEventListener("change", (event) => choose({ sum: event.target.value }));
  follow(["class"], showClass, byId("classes").parentElement);
  follow(["class", "sum"], (residue, wanted) => {
    const { sums } = classNamed(residue);
    const varying = [...sums.keys()].filter((k) => sums[k].zero < 1);
    const chosen = varying.find((k) => String(k) === wanted) ?? varying[0];
    fillMenu(
      byId("tails-sum"),
      varying.map((k) => [k, `${sumName(k)}(12)`]),
      chosen,
    );
    warnOfLink(
      byId("tails-heading"),
      wanted === null || wanted === String(chosen),
      `varying sum ${wanted} in this class`,
      sumName(chosen),
    );
    clear(byId("tails"));
    showTails(sums[chosen], chosen);
  });
  follow(["sum"], () => {}, byId("tails-heading"));
}

function showDivisibility() {
  const primes = [...new Set(ofFields.divisibility.map((row) => row.p))];
  const rowsOf = (p) => ofFields.divisibility.filter((row) => row.p === p);
  byOctave(
    byId("divisibility"),
    ofFields.scope,
    "share / predicted share",
    primes.map((p, i) => ({
      name: `p = ${p}`,
      points: rowsOf(p)
        .filter((row) => row.fields >= 100)
        .map((row) => [row.octave, row.divisible / row.fields / row.cohen_lenstra]),
      level: i ? undefined : 1,
    })),
    { scale: true },
    "Fields whose h is divisible by p, over the share of Cohen and Lenstra",
  );
  addTable(
    byId("divisibility"),
    ["p", "share in this table", "Cohen–Lenstra"],
    primes.map((p) => [
      p,
      (total(rowsOf(p), (row) => row.divisible) / total(rowsOf(p), (row) => row.fields)).toFixed(4),
      rowsOf(p)[0].cohen_lenstra.toFixed(4),
    ]),
  );
  if (!primes.length) {
    note(byId("divisibility"), "The table has no field to count.");
  }
}

function showRecords() {
  const { ranges } = ofFields.scope;
  const [from, to] = [ranges[0]?.[0], ranges.at(-1)?.[1]];
  // In a narrow window, log₂ N hardly changes, and most records fall at its very start.
  const [place, xAxis] =
    to < 4 * from
      ? [(n) => n - from + 1, axis(`N − ${count(from - 1)}`, 28, { ...POWERS_OF_TEN, min: 1 })]
      : [Math.log2, axis("log₂ N", 28, { scale: true, minInterval: 1 })];
  const holders = [];
  for (const [key, label] of [
    ["l1", "L(1, χ)"],
    ["e0", "E₀ / √N"],
  ]) {
    const ends = ["high", "low"].map((end) => [
      end,
      ofFields.records.filter((row) => row.quantity === `${key}_${end}`),
    ]);
    if (ends[0][1].length) {
      const own = ends.map(([end, rows]) => [
        `${end}est ${label}`,
        fixed(rows.at(-1).value),
        `−${count(rows.at(-1).n)}`,
        count(rows.at(-1).h),
      ]);
      holders.push(...own);
      chart(
        byId("records"),
        `The records of ${label}. ${own.map(([name, value]) => `The ${name} is ${value}.`).join(" ")}`,
        xAxis,
        axis(label, 40),
        ends.map(([end, rows], i) =>
          line(
            `${end}s`,
            brokenAtGaps(
              ofFields.scope,
              rows.map((row) => [place(row.n), row.value, row.n, row.h]),
              place,
            ),
            COLOURS[i],
            { step: "end", symbolSize: 6, showAllSymbol: true },
          ),
        ),
        ["highs", "lows"],
        {
          title: `Successive highs and lows of ${label} as N grows`,
          tooltip: {
            trigger: "item",
            formatter: ({ value: [, value, n, h] }) =>
              `D = −${count(n)}, h = ${count(h)}, ${label} = ${fixed(value)}`,
          },
        },
      );
    }
  }
  addTable(byId("holders"), ["record", "value", "D", "h"], holders);
  if (!holders.length) {
    note(byId("records"), "The table has no field above N = 4, so it has no records.");
  }
}

byId("fields-scope").textContent = [
  scopeText(ofFields.scope).replace("This part covers", "The table has"),
  ...data.checks.map((check) => `The rows with ${check}`),
].join(" ");
byId("class-numbers-scope").textContent = scopeText(ofFields.scope);
setSubject(document.body, ofFields.scope);
if (ofFields.classes.length) {
  showTwelfths();
} else {
  byId("twelfths").hidden = true;
  note(
    byId("no-twelfths"),
    ofFields.twelfths
      ? "The table has no field above N = 4, so there are no sums to show."
      : "This table was made with --no-twelfths, so it has none of these sums.",
  );
}
showDivisibility();
showRecords();
