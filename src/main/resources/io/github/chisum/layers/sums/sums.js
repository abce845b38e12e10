"use strict";
function showSums(wantedBase, wantedSigns) {
  const bases = data.layers.sums;
  const { base, primes, classes, scope, curve, fromClassNumbers } =
    bases.find((one) => String(one.base) === wantedBase) ?? bases[0];
  // In an address, a plus sign would stand for a space.
  const letters = ({ signs }) => signs.replaceAll("+", "p").replaceAll("-", "m");
  const chosen = classes.find((one) => letters(one) === wantedSigns) ?? classes[0];
  const values = (signs) =>
    primes.map((p, i) => `χ(${p}) = ${{ "+": "1", "-": "−1", 0: "0" }[signs[i]]}`).join(", ");
  fillMenu(
    byId("sums-base"),
    bases.map((one) => [one.base, one.base]),
    base,
  );
  fillMenu(
    byId("sums-signs"),
    classes.map((one) => [letters(one), `${values(one.signs)} (${count(one.sums[0].fields)})`]),
    letters(chosen),
  );
  const hasBase = wantedBase === null || wantedBase === String(base);
  warnOfLink(
    byId("other-bases"),
    hasBase && (wantedSigns === null || wantedSigns === letters(chosen)),
    hasBase ? `signs ${wantedSigns}` : `base ${wantedBase}`,
    `base ${base} with ${values(chosen.signs)}`,
  );
  byId("sums-scope").textContent = scopeText(scope).replace("This part", `Base ${base}`);

  const [charts, moments] = [byId("sums-charts"), byId("sums-moments")];
  [charts, moments].forEach(clear);
  setSubject(
    charts,
    scope,
    `Base ${base}, for ${values(chosen.signs)}`,
    `signs ${letters(chosen)}`,
  );
  byId("sums-curve").textContent = curve;
  byId("sums-checks").textContent = fromClassNumbers
    ? "Sums that were made from class numbers gave those back, and that of each companion passed the group law. Any other sums"
    : "The sums of every field";
  const name = (k) => `${sumName(k)}(${base})`;
  if (chosen.sums[0].modelMean === undefined) {
    note(
      charts,
      "No model is shown: the residues of this family say something about χ at a prime where the model has it random.",
    );
  }
  if (chosen.sums[0].bins) {
    chosen.sums.forEach((sum, k) =>
      sum.zero === 1
        ? constant(charts, name(k), "0", sum.fields)
        : distribution(charts, `${name(k)} / √N`, sum.bins, curve, sum.modelBins),
    );
  } else {
    note(charts, "There are no charts, since fewer than 100 fields have these values of χ.");
  }
  addTable(
    moments,
    ["sum", "negative", "mean of E / √N", "model", "variance", "model"],
    chosen.sums.map((sum, k) => [
      name(k),
      ...[sum.negative, sum.mean, sum.modelMean, sum.variance, sum.modelVariance].map(fixed),
    ]),
  );
}

byId("sums-base").addEventListener("change", (event) =>
  choose({ base: event.target.value, signs: "" }),
);
byId("sums-signs").addEventListener("change", (event) =>
  choose({ base: byId("sums-base").value, signs: event.target.value }),
);
follow(["base", "signs"], showSums, byId("other-bases"));
