"use strict";
// Turns the network's columns and positions into boxes and curves.

const WIDEST_TURN = 22;

/** The path of a link that closes a cycle: it turns round, runs left through `passes`, and turns again. */
function returnPath([x0, y0], passes, [x1, y1]) {
  // A cubic curve goes three quarters of the way to its control points.
  const turn = (x, from, to, side) => {
    const control = x + (side * Math.min(WIDEST_TURN, 8 + 0.25 * Math.abs(to - from))) / 0.75;
    return `C${control},${from},${control},${to},${x},${to}`;
  };
  const leftwards = d3.line().curve(d3.curveBumpX)(passes).replace("M", "L");
  return `M${x0},${y0}${turn(x0, y0, passes[0][1], 1)}${leftwards}${turn(x1, passes.at(-1)[1], y1, -1)}`;
}

function layOutNetwork(network) {
  const { agents, links, columns } = network;
  const byColumn = columns.map((_, column) =>
    d3.sort(agents.filter((agent) => agent.column === column), (agent) => agent.position));
  if (agents.length < network.agentCount) {
    byColumn.forEach((members) => members.forEach((agent, i) => (agent.position = (i + 0.5) / members.length)));
  }
  const closest = d3.min(byColumn.flatMap((members) => d3.pairs(members, (a, b) => b.position - a.position))) ?? 1;
  const dense = d3.max(byColumn, (members) => members.length) > 16;
  const named = !dense && agents.some((agent) => agent.product);
  const box = { height: dense ? 15 : named ? 47 : 34, font: dense ? 10.5 : 12, named };
  links.forEach((link) => (link.runsBack = agents[link.to].column <= agents[link.from].column));
  const cyclic = links.some((link) => link.runsBack);
  const span = Math.max(closest < 1 ? 230 : 110, ((dense ? 19 : box.height + 20) * (cyclic ? 1.25 : 1)) / closest);
  const widestName = d3.max(agents, (agent) => textWidth(agent.id, box.font));
  const width = Math.max(FULL_WIDTH, columns.length * Math.max(135, Math.min(220, 1.56 * (widestName + 16))));
  box.width = Math.min(Math.max(dense ? 84 : columns.length > 5 ? 110 : 140, widestName + 16), 220, (0.64 * width) / columns.length);
  const leftOf = d3.scaleLinear([0, Math.max(1, columns.length - 1)], [cyclic ? WIDEST_TURN + 8 : 3, width - box.width - 3]);
  const heightAt = (position) => 26 + position * span;
  agents.forEach((agent) => Object.assign(agent, { x: leftOf(agent.column), y: heightAt(agent.position) }));

  // Links fan out along a box's edge in the order of where they lead, so parallel ones lie side by side.
  const routes = links.map((link) => ({ link, heights: [agents[link.from].y, ...link.waypoints.map(heightAt), agents[link.to].y] }));
  const fanOut = (end, towards, offset) => d3.group(routes, (route) => route.link[end]).forEach((bundle) => {
    const gap = Math.min(7, (box.height - 6) / bundle.length);
    d3.sort(bundle, (route) => route.heights.at(towards)).forEach((route, i) => (route[offset] = (i - (bundle.length - 1) / 2) * gap));
  });
  fanOut("from", 1, "leaving");
  fanOut("to", -2, "arriving");
  d3.group(routes, ({ link }) => `${link.from} ${link.to}`).forEach((parallel) =>
    parallel.forEach((route, i) => (route.beside = (i - (parallel.length - 1) / 2) * Math.min(4, 10 / parallel.length))));
  for (const { link, heights, leaving, arriving, beside } of routes) {
    const [seller, buyer] = [agents[link.from], agents[link.to]];
    const [start, end] = [[seller.x + box.width, seller.y + leaving], [buyer.x, buyer.y + arriving]];
    if (link.runsBack) {
      // With no waypoints, it passes just under its seller's box and its buyer's.
      const levels = link.waypoints.length > 0 ? heights.slice(1, -1).map((y, i) => [leftOf(seller.column - i), y + beside])
        : (seller.column === buyer.column ? [seller] : [seller, buyer]).map(({ x, y }) => [x, y + box.height / 2 + 2]);
      link.arrows = levels.map(([x, y]) => [x + box.width / 2, y]);
      link.path = returnPath(start, levels.flatMap(([x, y]) => [[x + box.width, y], [x, y]]), end);
      continue;
    }
    const passes = heights.slice(1, -1).flatMap((y, i) => {
      const x = leftOf(seller.column + 1 + i);
      return [[x, y + beside], [x + box.width, y + beside]];
    });
    link.path = d3.line().curve(d3.curveBumpX)([start, ...passes, end]);
  }
  return { width, height: span + 32, box, dense, centreOf: (column) => leftOf(column) + box.width / 2 };
}
