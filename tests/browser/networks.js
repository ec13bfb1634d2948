// Problems for the tests, beside those of deploy/examples.

/** Sites scattered over Europe, with candidates to their neighbours. No method closes a large one quickly. */
export function lattice(side, name = "lattice") {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const [nodes, links] = [[], []];
  for (let i = 0; i < side * side; i++) {
    const [row, column] = [Math.floor(i / side), i % side];
    const position = {
      latitude: 45 + (8 * (row + random())) / side,
      longitude: 2 + (20 * (column + random())) / side,
    };
    nodes.push({ id: `n${i}`, position });
    for (const [down, across] of [
      [0, 1],
      [1, -1],
      [1, 0],
      [1, 1],
      [2, 0],
    ]) {
      if (row + down >= side || column + across < 0 || column + across >= side) continue;
      const target = `n${i + down * side + across}`;
      const cost = Math.round(20 * Math.hypot(down, across) + 30 * random());
      links.push({ id: `n${i}-${target}`, source: `n${i}`, target, cost, safe: random() < 0.1 });
    }
  }
  return { name, topology: { nodes, links }, failureModel: { flexible: { p: 1, q: 2 } } };
}

/**
 * A square with a tail, whose only design is all five links:
 *
 *     A --- B --- Tail
 *     |     |
 *     D --- C
 */
export function kite(names = {}) {
  const points = { A: [0, 1], B: [1, 1], C: [1, 0], D: [0, 0], Tail: [2, 1] };
  const link = (source, target, more) => ({
    id: source + target,
    source,
    target,
    cost: 10,
    capacity: 100,
    ...more,
  });
  return {
    name: names.problem ?? "kite",
    topology: {
      nodes: Object.entries(points).map(([id, [x, y]]) => ({ id, name: names[id], point: { x, y } })),
      links: [
        link("A", "B", { riskGroups: [names.group ?? "west duct"] }),
        link("B", "C", { cost: 30 }),
        link("C", "D", { riskGroups: [names.group ?? "west duct"], cost: 5 }),
        link("D", "A", { cost: 200 }),
        link("B", "Tail", { capacity: 200, cost: 7 }),
      ],
    },
    failureModel: { capacity: { k: 200 } },
  };
}
