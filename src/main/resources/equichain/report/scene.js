"use strict";
// Chooses what the tier view draws: a box for each agent or group, and a curve for each link or bundle of links.

/**
 * A scene is {columns, boxes, curves}. A box has the agents that it stands for as its `members`, and a
 * curve the links. A network that is drawn in groups shows only what is in focus; any other shows all.
 */
function sceneOf(focus) {
  return page.network.mostSingles === null ? wholeScene() : groupedScene(focus);
}

function wholeScene() {
  const { agents, links, columns, agentCount } = page.network;
  const boxes = agents.map(({ id, column, position }, i) => ({ title: id, column, position, members: [i] }));
  if (agents.length < agentCount) spaceEvenly(boxes);
  return { columns, boxes, curves: links.map(({ from, to, waypoints }, i) => ({ from, to, waypoints, members: [i] })) };
}

function groupedScene(focus) {
  const { agents, links, columns, mostSingles } = page.network;
  const shown = d3.sort(focus?.agents ?? d3.range(agents.length), (i) => agents[i].column, (i) => agents[i].position);
  const byColumn = d3.groups(shown, (i) => agents[i].column);
  const boxes = byColumn.flatMap(([, inColumn], column) =>
    d3.groups(inColumn, (i) => (inColumn.length > mostSingles ? agents[i].group.number : i))
      .map(([, members], position) => ({ title: titleOfGroup(members), column, position, members })));
  spaceEvenly(boxes);
  const boxOf = new Map(boxes.flatMap((box, place) => box.members.map((i) => [i, place])));
  const curves = d3.flatGroup(focus?.links ?? d3.range(links.length), (i) => boxOf.get(links[i].from), (i) => boxOf.get(links[i].to))
    .map(([from, to, members]) => ({ from, to, waypoints: [], members }));
  return { columns: byColumn.map(([column]) => columns[column]), boxes, curves };
}

function titleOfGroup(members) {
  const { id, group } = page.network.agents[members[0]];
  if (members.length === 1) return id;
  return group.name === null ? `${id} +${number(members.length - 1)}` : `${group.name} (${number(members.length)})`;
}

function spaceEvenly(boxes) {
  for (const inColumn of d3.group(boxes, (box) => box.column).values()) {
    d3.sort(inColumn, (box) => box.position).forEach((box, i) => (box.position = (i + 0.5) / inColumn.length));
  }
}
