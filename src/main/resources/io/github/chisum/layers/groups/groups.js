"use strict";
function showGroups({ ranks, sylow, scope }) {
  byId("groups-scope").textContent = scopeText(scope);
  setSubject(byId("ranks"), scope);
  const fields = (rows) => total(rows, (row) => row.fields);
  const all = fields(ranks.filter((row) => row.p === 3));
  const shares = (rows) => [
    count(fields(rows)),
    smallShare(fields(rows) / all),
    smallShare(rows[0].cohen_lenstra),
    `−${count(Math.min(...rows.map((row) => row.least_n)))}`,
  ];
  const names = ["fields", "share", "Cohen–Lenstra", "first D"];
  const inOctave = (octave) => fields(ranks.filter((row) => row.p === 3 && row.octave === octave));
  const ofRank = (p, rank) => ranks.filter((row) => row.p === p && row.rank === rank);
  for (const rank of [1, 2]) {
    byOctave(
      byId("ranks"),
      scope,
      `rank ${rank}: share / predicted`,
      [3, 5, 7].map((p, i) => ({
        name: `p = ${p}`,
        points: ofRank(p, rank)
          .filter((row) => inOctave(row.octave) * row.cohen_lenstra >= 30)
          .map((row) => [row.octave, row.fields / inOctave(row.octave) / row.cohen_lenstra]),
        level: i ? undefined : 1,
      })),
      { scale: true },
      `Fields whose class group has the p-rank ${rank}, over the share of Cohen and Lenstra`,
    );
  }
  for (const p of [3, 5]) {
    const present = [0, 1, 2, 3, 4, 5].filter((rank) => ofRank(p, rank).length);
    addTable(
      byId("rank-tables"),
      [`${p}-rank`, ...names],
      present.map((rank) => [rank, ...shares(ofRank(p, rank))]),
    );
    const commonest = sylow
      .filter((row) => row.p === p)
      .sort((a, b) => b.fields - a.fields)
      .slice(0, 10);
    addTable(
      byId("sylow"),
      [`${p}-part`, ...names],
      commonest.map((row) => [`[${row.invariants.join(", ")}]`, ...shares([row])]),
    );
  }
}

showGroups(data.layers.groups[0]);
