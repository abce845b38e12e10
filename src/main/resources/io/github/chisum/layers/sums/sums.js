"use strict";
function showSums(bases) {
  const [baseChoice, classChoice] = [byId("sums-base"), byId("sums-class")];
  const fixed = (value) => signed(value.toFixed(5).replace(/^-(?=[0.]+$)/, ""));

  function showSigns() {
    const { base, classes } = bases[baseChoice.selectedIndex];
    const { sums } = classes[classChoice.selectedIndex];
    ["sums-charts", "sums-moments"].forEach((id) => clear(byId(id)));
    sums.forEach((sum, k) => {
      if (sum.zero === sum.fields) {
        constant(byId("sums-charts"), k, "0", sum.fields);
      } else {
        distribution(byId("sums-charts"), `${sumName(k)}(${base}) / √N`, sum.bins, sum.modelBins);
      }
    });
    fillTable(byId("sums-moments"), ["sum", "negative", "mean of E / √N", "model", "variance", "model"],
      sums.map((sum, k) => [sumName(k),
        ...[sum.negative / sum.fields, sum.mean, sum.modelMean, sum.variance, sum.modelVariance].map(fixed)]));
  }

  function showBase() {
    const { primes, classes } = bases[baseChoice.selectedIndex];
    clear(classChoice);
    for (const { signs, sums } of classes) {
      const values = primes.map((p, i) => `χ(${p}) = ${{ "+": "1", "-": "−1", 0: "0" }[signs[i]]}`);
      add(classChoice, "option", `${values.join(", ")} (${count(sums[0].fields)})`);
    }
    showSigns();
  }

  bases.forEach(({ base }) => add(baseChoice, "option", base));
  baseChoice.addEventListener("change", showBase);
  classChoice.addEventListener("change", showSigns);
  showBase();
}

showSums(data.layers.sums);
