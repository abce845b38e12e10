"use strict";
function showGroups({ ranks, sylow }) {
  const fields = (rows) => total(rows, (row) => row.fields);
  const all = fields(ranks.filter((row) => row.p === 3));
  const shares = (rows) => [
    count(fields(rows)), (fields(rows) / all).toPrecision(3), rows[0].cohen_lenstra.toPrecision(3),
    `−${count(Math.min(...rows.map((row) => row.least_n)))}`,
  ];
  const names = ["fields", "share", "Cohen–Lenstra", "first D"];
  const inOctave = (octave) => fields(ranks.filter((row) => row.p === 3 && row.octave === octave));
  const ofRank = (p, rank) => ranks.filter((row) => row.p === p && row.rank === rank);
  for (const rank of [1, 2]) {
    const series = [3, 5, 7].map((p, i) => line(`p = ${p}`, ofRank(p, rank)
      .filter((row) => inOctave(row.octave) * row.cohen_lenstra >= 30)
      .map((row) => [row.octave + 0.5, row.fields / inOctave(row.octave) / row.cohen_lenstra]), COLOURS[i]));
    chart(byId("ranks"), octaveAxis(), axis(`rank ${rank}: share / predicted`, 44, { scale: true }),
      [...series, dashed(series[0].data, 1, "#555")], series.map((one) => one.name));
  }
  for (const p of [3, 5]) {
    const present = [0, 1, 2, 3, 4, 5].filter((rank) => ofRank(p, rank).length);
    fillTable(add(add(byId("ranks"), "div"), "table"), [`${p}-rank`, ...names],
      present.map((rank) => [rank, ...shares(ofRank(p, rank))]));
    const commonest = sylow.filter((row) => row.p === p).sort((a, b) => b.fields - a.fields).slice(0, 10);
    fillTable(add(add(byId("sylow"), "div"), "table"), [`${p}-part`, ...names],
      commonest.map((row) => [`[${row.invariants.join(", ")}]`, ...shares([row])]));
  }
}

showGroups(data.layers.groups[0]);
