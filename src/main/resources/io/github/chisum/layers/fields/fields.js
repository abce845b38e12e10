"use strict";
const ofFields = data.layers.fields[0];

function settling(kind, label, value, model) {
  const series = [];
  kind.sums.forEach((sum, k) => {
    if (!sum.alwaysZero) {
      const points = sum.octaves.filter((one) => one.fields >= 20).map((one) => [one.octave + 0.5, value(one)]);
      series.push(line(sumName(k), points, COLOURS[k]), dashed(points, model(sum), COLOURS[k]));
    }
  });
  chart(byId("settling"), octaveAxis(), axis(label, 44), series, series.map((one) => one.name).filter(Boolean));
}

function showClass(kind) {
  ["overRoot", "overH", "settling"].forEach((id) => clear(byId(id)));
  byId("classes").querySelectorAll("button").forEach((button, i) => {
    button.setAttribute("aria-pressed", String(ofFields.classes[i] === kind));
  });
  document.querySelectorAll(".chosen").forEach((span) => {
    span.textContent = `The ${count(kind.fields)} fields with N ≡ ${kind.residues} mod 24, where `
      + `χ(2) = ${signed(kind.chi2)} and χ(3) = ${signed(kind.chi3)}.`;
  });
  kind.sums.forEach((sum, k) => {
    if (sum.alwaysZero) {
      ["overRoot", "overH"].forEach((id) => constant(byId(id), k, "0", kind.fields));
      return;
    }
    distribution(byId("overRoot"), `${sumName(k)} / √N`, sum.overRoot, sum.modelOverRoot);
    if (sum.law && !sum.law.includes("E")) {
      constant(byId("overH"), k, sum.law, kind.fields);
    } else {
      distribution(byId("overH"), `${sumName(k)} / h`, sum.overH, sum.modelOverH);
    }
  });
  const modelNegative = (sum) => total(sum.modelOverRoot.filter((bin) => bin[0] < 0), (bin) => bin[1]) / ofFields.draws;
  settling(kind, "share of negative sums", (one) => one.negative, modelNegative);
  settling(kind, "mean of E / √N", (one) => one.mean, (sum) => sum.modelMean);
  settling(kind, "variance of E / √N", (one) => one.variance, (sum) => sum.modelVariance);
}

function showDivisibility() {
  const primes = [...new Set(ofFields.divisibility.map((row) => row.p))];
  const rowsOf = (p) => ofFields.divisibility.filter((row) => row.p === p);
  const series = primes.map((p, i) => line(`p = ${p}`, rowsOf(p).filter((row) => row.fields >= 100)
    .map((row) => [row.octave + 0.5, row.divisible / row.fields / row.cohen_lenstra]), COLOURS[i]));
  const legend = series.map((one) => one.name);
  series.push(dashed(series[0]?.data ?? [], 1, "#555"));
  chart(byId("divisibility"), octaveAxis(), axis("share / predicted share", 44, { scale: true }), series, legend);
  fillTable(add(byId("divisibility"), "table"), ["p", "share in this table", "Cohen–Lenstra"], primes.map((p) => [
    p,
    (total(rowsOf(p), (row) => row.divisible) / total(rowsOf(p), (row) => row.fields)).toFixed(4),
    rowsOf(p)[0].cohen_lenstra.toFixed(4),
  ]));
}

function showRecords() {
  const holders = [];
  for (const [key, label] of [["l1", "L(1, χ)"], ["e0", "E₀ / √N"]]) {
    const series = ["high", "low"].map((end, i) => {
      const rows = ofFields.records.filter((row) => row.quantity === `${key}_${end}`);
      const last = rows.at(-1);
      if (last) {
        holders.push([`${end}est ${label}`, signed(last.value.toFixed(5)), `−${count(last.n)}`, count(last.h)]);
      }
      return line(`${end}s`, rows.map((row) => [Math.log2(row.n), row.value]), COLOURS[i], { step: "end" });
    });
    chart(byId("records"), octaveAxis(), axis(label, 40), series, ["highs", "lows"]);
  }
  fillTable(byId("holders"), ["record", "value", "D", "h"], holders);
}

fillTable(byId("laws"), ["N mod 24", "χ(2)", "χ(3)", ...[1, 2, 3, 4, 5].map(sumName), "fields"], ofFields.classes.map((kind) => [
  kind.residues, signed(kind.chi2), signed(kind.chi3), ...kind.sums.slice(1).map((sum) => sum.law || "?"), count(kind.fields),
]));
showDivisibility();
showRecords();
ofFields.classes.forEach((kind) => {
  add(byId("classes"), "button", kind.residues).addEventListener("click", () => showClass(kind));
});
if (ofFields.classes.length) {
  // report.html#7 opens at the class of 7 mod 24.
  showClass(ofFields.classes.find((kind) => kind.residues.split(", ").includes(location.hash.slice(1))) ?? ofFields.classes[0]);
} else {
  byId("by-class").hidden = true;
}
