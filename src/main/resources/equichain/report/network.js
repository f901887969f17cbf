"use strict";
// The network in tiers, showing one snapshot at a time.

/** The bits of a snapshot's marks, as Snapshot.java sets them. */
const MARK = { disrupted: 1, closed: 2, full: 4, disruptedNearby: 8, stopped: 16 };
const FILL = { used: "#b5dcf5", full: "#f6cf7a", served: "#a8e0cf", disrupted: "#f8d9c2", stopped: "#e5bcd3" };
const LOST_CAPACITY = { colour: COLOUR.disruption, opacity: 0.3, dash: "2 3" };

const agentMarks = (snapshot, i) => parseInt(snapshot.marks[i], 32);
const linkMarks = (snapshot, i) => agentMarks(snapshot, page.network.agents.length + i);

/** An agent's recipe, with each entry's value and state in a snapshot. */
function recipeIn(snapshot, i) {
  const { agents } = page.network;
  const first = d3.sum(agents.slice(0, i), (agent) => agent.recipe.length);
  return agents[i].recipe.map((entry, n) => ({ ...entry, value: snapshot.entryValue[first + n],
    missing: snapshot.entryMarks[first + n] === "m", short: snapshot.entryMarks[first + n] === "s" }));
}

/** What a stopped firm can get none of. */
function lackOf(snapshot, i) {
  const names = recipeIn(snapshot, i).filter((entry) => entry.missing).map((entry) => entry.name);
  return listed(names, 3, names.length, "or") || "supply";
}

/** The units of a resource in a firm's recipe or a link's uses; 0 if it has none, or if that is no resource. */
const useOf = (resource, entries) =>
  (resource?.resource && entries.find((entry) => entry.kind === "resource" && entry.name === resource.id)?.units) || 0;

/** The share of its usual capacity that a disruption has taken from an agent. */
const lostShare = (agent, snapshot, i) =>
  agentMarks(snapshot, i) & MARK.disrupted && snapshot.limit[i] > 0 && snapshot.limit[i] < agent.capacity * (1 - 1e-5)
    ? 1 - snapshot.limit[i] / agent.capacity : 0;

/** By good, its largest flow in any snapshot, which is drawn at full width. */
function widestFlows(snapshots) {
  const widest = new Map();
  page.network.links.forEach(({ good }, i) =>
    widest.set(good, Math.max(widest.get(good) ?? 0, d3.max(snapshots, (snapshot) => snapshot.flow[i]) ?? 0)));
  return widest;
}

const marksInWords = (marks) => [
  marks & MARK.closed ? "closed" : marks & MARK.disrupted && "disrupted",
  marks & MARK.disruptedNearby && "disrupted at another time in this step",
  marks & MARK.stopped && "stopped",
  marks & MARK.full && "at capacity",
].filter(Boolean).join(", ");

function thinningOfNetwork({ agents, links, agentCount, linkCount, flowShare }) {
  if (agents.length === agentCount && links.length === linkCount) return "";
  return `Thinned to ${number(agents.length)} of ${count(agentCount, "agent")} and ${number(links.length)} of ${count(linkCount, "link")}`
    + (isNumber(flowShare) ? `, which carry ${percent(flowShare)} of all flow.` : ".");
}

function networkLegend(snapshots, widest, thickest, bare, servedLabel) {
  const marked = (bit) => snapshots.some((snapshot) => [...snapshot.marks].some((digit) => parseInt(digit, 32) & bit));
  const firmHasCapacity = page.network.agents.some((agent, i) => !agent.market && isNumber(snapshots[0].limit[i]));
  const { agents, links, severalGoods } = page.network;
  const returns = links.some((link) => link.runsBack) && { label: "Runs back; other links run right", sign: "◀", colour: COLOUR.muted };
  const largest = d3.max(widest.values());
  return bare ? [returns] : [
    largest > 0 && { label: severalGoods ? "The largest flow of each product" : `Flow of ${brief(largest)}`, colour: COLOUR.blue, thickness: thickest, opacity: 0.5 },
    returns,
    firmHasCapacity && { label: "Capacity used", fill: FILL.used, colour: COLOUR.grey },
    { label: servedLabel, fill: FILL.served, colour: COLOUR.grey, round: true },
    marked(MARK.full) && { label: "At capacity", fill: FILL.full, colour: COLOUR.orange },
    marked(MARK.disrupted) && { label: "Disrupted", colour: COLOUR.disruption, thickness: 2.5, dash: "6 2" },
    snapshots.some((snapshot) => agents.some((agent, i) => lostShare(agent, snapshot, i) > 0)) && { label: "Capacity lost", ...LOST_CAPACITY, thickness: 12 },
    marked(MARK.stopped) && { label: "Stopped by a lack", fill: FILL.stopped, colour: COLOUR.pink },
    marked(MARK.closed) && { label: "Closed", sign: "✕", colour: COLOUR.disruption },
    marked(MARK.disruptedNearby) && { label: "Disrupted at another time in this step", colour: COLOUR.disruption, dash: "1.5 3" },
  ];
}

function linkStyle(flow, widest, marks, { thickest, faint, bare }) {
  const width = Math.max(faint ? 0.4 : 0.8, widest > 0 && flow > 0 ? (thickest * flow) / widest : 0);
  if (marks & (MARK.disrupted | MARK.closed)) {
    const closed = marks & MARK.closed;
    return { colour: COLOUR.disruption, width: Math.max(1.5, width), opacity: 0.9, dash: closed ? "4 4" : "9 2" };
  }
  if (marks & MARK.stopped) return { colour: COLOUR.pink, width: 1.5, opacity: 0.9, dash: "4 4" };
  if (marks & MARK.disruptedNearby) return { colour: COLOUR.disruption, width: Math.max(1.5, width), opacity: 0.7, dash: "1.5 3" };
  if (!(flow > 0)) return { colour: COLOUR.grey, width: bare && !faint ? 1.2 : 0.7, opacity: faint ? (bare ? 0.3 : 0.1) : bare ? 0.9 : 0.5 };
  if (marks & MARK.full) return { colour: COLOUR.orange, width: Math.max(faint ? 0.8 : 1.5, width), opacity: faint ? 0.65 : 0.9 };
  return { colour: COLOUR.blue, width, opacity: faint ? 0.3 : 0.5 };
}

/** The second line in an agent's box. */
function agentCaption(agent, snapshot, i) {
  const [quantity, limit] = [snapshot.quantity[i], snapshot.limit[i]];
  if (agent.market) {
    const open = page.openPrices?.rows.some((price) => price.market === agent.id);
    return `${brief(quantity)} at ${open ? "an open price" : `price ${brief(snapshot.price[i])}`}`;
  }
  if (agentMarks(snapshot, i) & MARK.closed) return "✕ closed";
  if (agentMarks(snapshot, i) & MARK.stopped) return `no ${lackOf(snapshot, i)}`;
  return brief(quantity) + (isNumber(limit) ? ` of ${brief(limit)}` : "")
    + (agent.resource && isNumber(limit) ? ` at ${brief(snapshot.price[i])}` : "") + (lostShare(agent, snapshot, i) > 0 ? `, was ${brief(agent.capacity)}` : "");
}

/**
 * Draws the network for some snapshots, which share each product's scale of flow. A `bare` one has no numbers.
 * captionOf(agent, snapshot, index) may replace the boxes' second line, and isFaded(agent, index) pales
 * some. onSelect(index) hears of clicks. Returns show(snapshot, heading, isWarning) and deselect().
 */
function networkFigure(parent, options) {
  const { title, caption, snapshots, onSelect, bare, captionOf = agentCaption, servedLabel = "Demand served", isFaded } = options;
  const { network } = page;
  const { width, height, box, dense, centreOf } = layOutNetwork(network);
  const faint = network.links.length > 250;
  const style = { widest: widestFlows(snapshots), thickest: faint || (dense && network.severalGoods) ? 4 : 11, faint, bare };
  const thinning = thinningOfNetwork(network);
  let [current, selected] = [snapshots[0], null];
  let curves, arrows, crosses, boxes, status;

  figure(parent, { title, width, caption: [caption, thinning, width > 1.2 * FULL_WIDTH && "Scroll sideways for the rest."].filter(Boolean).join(" "),
    legend: networkLegend(snapshots, style.widest, style.thickest, bare, servedLabel) }, (whole) => {
    status = add(whole, "text", { id: "network-status", y: 14, "font-size": 13, "font-weight": "bold" });
    if (thinning) add(whole, "text", { x: width, y: 14, "text-anchor": "end", fill: COLOUR.muted }).text(thinning);
    const group = add(whole, "g", { transform: "translate(0,22)" });
    addAll(group, "text", network.columns, { x: (_, column) => centreOf(column), y: 16, "text-anchor": "middle", fill: COLOUR.muted })
      .text((name) => name);
    curves = addAll(group, "path", d3.range(network.links.length), { class: "link", d: (i) => network.links[i].path, fill: "none" });
    withTooltip(curves, (_, i) => [network.links[i].id, network.links[i].product, !bare && `Flow: ${number(current.flow[i])}`,
      marksInWords(linkMarks(current, i))].filter(Boolean).join("\n"));
    arrows = addAll(group, "path", d3.range(network.links.length).filter((i) => network.links[i].runsBack), { class: "arrows", "pointer-events": "none" });
    crosses = add(group, "g", { fill: COLOUR.disruption, "font-size": 15, "text-anchor": "middle", "pointer-events": "none" });
    boxes = drawBoxes(group, box, dense, bare);
    if (isFaded) boxes.selectAll("text, .outline").attr("opacity", (i) => (isFaded(network.agents[i], i) ? 0.5 : null));
    return height + 22;
  });

  const choose = (_, i) => {
    selected = i;
    paint();
    onSelect?.(i);
  };
  boxes.on("click", choose).on("keydown", (event, i) => event.key === "Enter" && choose(event, i));
  withTooltip(boxes, (_, i) => [network.agents[i].id, network.agents[i].product, !bare && captionOf(network.agents[i], current, i),
    marksInWords(agentMarks(current, i))].filter(Boolean).join("\n"));

  function paint() {
    const styleOf = (i) => linkStyle(current.flow[i], style.widest.get(network.links[i].good), linkMarks(current, i), style);
    const chosen = network.agents[selected];
    arrows.attr("fill", (i) => d3.color(styleOf(i).colour).darker(0.5))
      .attr("fill-opacity", (i) => Math.min(1, 2 * styleOf(i).opacity - 0.15)).attr("d", (i) => {
      const size = 4 + 0.6 * styleOf(i).width;
      return network.links[i].arrows.map(([x, y]) => `M${x - size},${y}l${2 * size},${-size}v${2 * size}Z`).join("");
    });
    curves.each(function (i) {
      const { colour, width: thickness, opacity, dash } = styleOf(i);
      const { from, to, uses } = network.links[i];
      const touched = from === selected || to === selected || useOf(chosen, uses) > 0;
      const emphasis = selected === null ? opacity : touched ? Math.max(0.85, opacity) : opacity * 0.4;
      setAttributes(d3.select(this), { stroke: colour, "stroke-width": thickness, "stroke-opacity": emphasis, "stroke-dasharray": dash });
    });
    const closed = curves.filter((i) => linkMarks(current, i) & MARK.closed).nodes();
    const middles = closed.length > 100 ? [] : closed.map((curve) => curve.getPointAtLength(curve.getTotalLength() / 2));
    setAttributes(crosses.selectAll("text").data(middles).join("text"), { x: (at) => at.x, y: (at) => at.y + 5 }).text("✕");
    boxes.each(function (i) {
      paintBox(d3.select(this), i, current, { box, bare, selected: i === selected || useOf(chosen, network.agents[i].recipe) > 0, captionOf });
    });
  }

  return {
    show(snapshot, heading, isWarning) {
      current = snapshot;
      status.text(heading).attr("fill", isWarning ? "#a84300" : COLOUR.ink);
      paint();
    },
    deselect: () => choose(null, null),
  };
}

function drawBoxes(group, box, dense, bare) {
  const { agents } = page.network;
  const boxes = addAll(group, "g", d3.range(agents.length), { class: "agent", tabindex: 0, role: "button",
    "aria-label": (i) => agents[i].id, transform: (i) => `translate(${agents[i].x},${agents[i].y - box.height / 2})` });
  const shape = { width: box.width, height: box.height, rx: (i) => (agents[i].market ? Math.min(13, box.height / 2.6) : agents[i].resource ? 0 : 3) };
  add(boxes, "rect", { class: "back", ...shape });
  // A nested drawing clips the share to its width, and so keeps the box's rounded corners.
  add(add(boxes, "svg", { class: "share", width: 0, height: box.height }), "rect", shape);
  add(boxes, "line", { class: "lost", x1: box.width, x2: box.width, y1: box.height / 2, y2: box.height / 2, stroke: LOST_CAPACITY.colour,
    "stroke-width": box.height, "stroke-opacity": LOST_CAPACITY.opacity, "stroke-dasharray": LOST_CAPACITY.dash });
  add(boxes, "rect", { class: "outline", ...shape, fill: "none" });
  const centred = { x: box.width / 2, "text-anchor": "middle" };
  const oneLine = dense || bare;
  const withProduct = (i) => box.named && agents[i].product;
  const lineAt = (i, withIt, without) => box.height / 2 + (withProduct(i) ? withIt : without);
  add(boxes.filter(withProduct), "text", { class: "product", ...centred, y: box.height / 2 + (bare ? 11 : 4), "font-size": 10.5, "font-style": "italic", fill: "#3d4753" })
    .text((i) => fitted(agents[i].product, box.width - 8, 10.5));
  add(boxes, "text", { class: "name", ...centred, y: (i) => (oneLine ? lineAt(i, -2.5, 3.8) : lineAt(i, -9.5, -2.5)), "font-size": box.font })
    .text((i) => fitted(agents[i].id, box.width - 8, box.font));
  if (oneLine) add(boxes, "text", { class: "cross", x: 3, y: box.height / 2 + 3.8, "font-size": box.font, fill: COLOUR.disruption }).text("✕");
  else add(boxes, "text", { class: "caption", ...centred, y: (i) => lineAt(i, 17.5, 11), "font-size": 10.5, fill: "#3d4753" });
  return boxes;
}

function paintBox(node, i, snapshot, { box, bare, selected, captionOf }) {
  const agent = page.network.agents[i];
  const marks = agentMarks(snapshot, i);
  const hit = marks & (MARK.disrupted | MARK.closed);
  const share = !bare && snapshot.limit[i] > 0 ? Math.max(0, Math.min(1, snapshot.quantity[i] / snapshot.limit[i])) : 0;
  const left = 1 - (bare ? 0 : lostShare(agent, snapshot, i));
  node.select(".back").attr("fill", marks & MARK.closed ? FILL.disrupted : marks & MARK.stopped ? FILL.stopped : "#fff");
  node.select(".lost").attr("x2", left * box.width);
  node.select(".share").attr("width", share * left * box.width)
    .attr("fill", agent.market ? FILL.served : marks & MARK.full ? FILL.full : FILL.used);
  setAttributes(node.select(".outline"), {
    stroke: hit || marks & MARK.disruptedNearby ? COLOUR.disruption : selected ? COLOUR.ink : marks & MARK.full ? COLOUR.orange : COLOUR.grey,
    "stroke-width": hit || selected || marks & MARK.disruptedNearby ? 2.4 : 1,
    "stroke-dasharray": hit ? "6 2" : marks & MARK.disruptedNearby ? "1.5 3" : null,
  });
  node.select(".name").attr("font-weight", selected ? "bold" : null);
  node.select(".cross").attr("visibility", marks & MARK.closed ? null : "hidden");
  node.select(".caption").text(() => fitted(captionOf(agent, snapshot, i), box.width - 6, 10.5));
}
