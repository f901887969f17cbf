"use strict";
// The network in tiers, from producers on the left to markets on the right.

/** Past this many closed links, their crosses would hide the rest. */
const MOST_CROSSES = 100;
const STATUS_HEIGHT = 22;

function thinningOfNetwork() {
  const { agents, links, agentCount, linkCount, flowShare } = page.network;
  if (agents.length === agentCount && links.length === linkCount) return "";
  return `Thinned to ${number(agents.length)} of ${count(agentCount, "agent")} and ${number(links.length)} of ${count(linkCount, "link")}`
    + (isNumber(flowShare) ? `, which carry ${percent(flowShare)} of all flow.` : ".");
}

/** The bits that are set for any agent or link in any snapshot. */
const marksThatOccur = (snapshots) =>
  [...new Set(snapshots.map((snapshot) => snapshot.marks).join(""))].reduce((any, digit) => any | parseInt(digit, MARK_BASE), 0);

function tierLegend(scene, pen, { snapshots, marks, servedLabel = "Demand served" }) {
  const { agents, severalGoods } = page.network;
  const returns = scene.curves.some((curve) => curve.runsBack) && { label: "Runs back; other links run right", sign: "◀", colour: COLOUR.muted };
  if (pen.bare) return [returns];
  const largest = d3.max(pen.widest.values());
  const fullWidth = pen.largestBundle > 1 ? `${count(pen.largestBundle, "link")} in use`
    : severalGoods ? "The largest flow of each product" : `Flow of ${brief(largest)}`;
  return [
    largest > 0 && { label: fullWidth, colour: PRODUCT_COLOURS.size > 1 ? COLOUR.muted : COLOUR.blue, thickness: pen.thickest, opacity: 0.5 },
    cargoLegend(snapshots),
    returns,
    agents.some((agent, i) => !agent.market && isNumber(snapshots[0].limit[i])) && { label: "Capacity used", fill: FILL.used, colour: COLOUR.grey },
    { label: servedLabel, fill: FILL.served, colour: COLOUR.grey, round: true },
    marks & MARK.full && { label: "At capacity", fill: FILL.full, colour: COLOUR.orange },
    marks & MARK.disrupted && { label: "Disrupted", colour: COLOUR.disruption, thickness: 2.5, dash: "6 2" },
    snapshots.some((snapshot) => agents.some((_, i) => lostShare(snapshot, i) > 0)) && { label: "Capacity lost", ...LOST_CAPACITY, thickness: 12 },
    marks & MARK.stopped && { label: "Stopped by a lack", fill: FILL.stopped, colour: COLOUR.pink },
    marks & MARK.closed && { label: "Closed", sign: "✕", colour: COLOUR.disruption },
    marks & MARK.disruptedNearby && { label: "Disrupted at another time in this step", colour: COLOUR.disruption, dash: "1.5 3" },
  ];
}

/** Takes the options that viewOptions gives. Returns paint(state), which draws the figure anew if its scene changes. */
function tierView(parent, options) {
  const holder = parent.append("div").attr("class", "tiers");
  let [paint, drawnFor] = [null, null];
  return (state) => {
    if (!paint || (page.network.mostSingles !== null && state.focus !== drawnFor)) {
      holder.selectChildren().remove();
      drawnFor = state.focus;
      paint = tierFigure(holder, sceneOf(state.focus), options);
    }
    paint(state);
  };
}

function tierFigure(parent, scene, options) {
  const { title, caption, bare, widest } = options;
  const { width, height, style, centreOf } = layOutScene(scene, Math.max(HALF_WIDTH, roomIn(parent, FULL_WIDTH)));
  const faint = scene.curves.length > MOST_BOLD_LINKS;
  const largestBundle = d3.max(scene.curves, (curve) => curve.members.length) ?? 1;
  const thickest = largestBundle > 1 ? 5 : faint || (style.dense && page.network.severalGoods) ? 4 : 11;
  const pen = { widest, faint, bare, largestBundle, thickest };
  const thinning = thinningOfNetwork();
  const grouping = scene.boxes.some(isGroup)
    && "Crowded tiers are drawn in groups, which are shaded by their members' mean. Click a group for its members.";
  let current, paths, arrows, crosses, cargo, boxes, status;

  figure(parent, { title, width, legend: tierLegend(scene, pen, options), footLegend: productLegend(),
    caption: [caption, grouping, thinning].filter(Boolean).join(" ") }, (whole) => {
    status = add(whole, "text", { class: "network-status", y: 14, "font-size": 13, "font-weight": "bold" });
    if (thinning) add(whole, "text", { x: width, y: 14, "text-anchor": "end", fill: COLOUR.muted }).text(fitted(thinning, width / 2));
    const group = add(whole, "g", { transform: `translate(0,${STATUS_HEIGHT})` });
    addAll(group, "text", scene.columns, { x: (_, column) => centreOf(column), y: 16, "text-anchor": "middle", fill: COLOUR.muted })
      .text((name) => name);
    paths = addAll(group, "path", scene.curves, { class: "link", d: (curve) => curve.path, fill: "none" });
    arrows = addAll(group, "path", scene.curves.filter((curve) => curve.runsBack), { class: "arrows", "pointer-events": "none" });
    cargo = add(group, "g", { "pointer-events": "none" });
    crosses = add(group, "g", { fill: COLOUR.disruption, "font-size": 15, "text-anchor": "middle", "pointer-events": "none" });
    boxes = drawBoxes(group, scene.boxes, style, bare);
    return STATUS_HEIGHT + height;
  });
  withTooltip(paths, (_, curve) => linksInWords(curve.members, current.snapshot, bare));
  makeSelectable(boxes, () => current, options);

  return (state) => {
    current = state;
    const { snapshot } = state;
    paintStatus(status, state, thinning ? width / 2 : width);
    for (const curve of scene.curves) {
      const own = largestBundle > 1 ? styleOfBundle(curve.members, snapshot, pen) : styleOfLink(curve.members[0], snapshot, pen);
      curve.style = emphasised(own, curve.members, state);
    }
    strokeLinks(paths);
    paintArrows(arrows);
    paintCargo(cargo, paths, state, pen);
    const closed = paths.filter(({ members }) => members.every((i) => linkMarks(snapshot, i) & MARK.closed)).nodes();
    const middles = closed.length > MOST_CROSSES ? [] : closed.map((path) => path.getPointAtLength(path.getTotalLength() / 2));
    setAttributes(crosses.selectAll("text").data(middles).join("text"), { x: (at) => at.x, y: (at) => at.y + 5 }).text("✕");
    boxes.each((box, i, nodes) => paintBox(d3.select(nodes[i]), box, state, { ...options, style }));
  };
}

/** The line above a drawing, which says what it shows, so that a saved copy does too. */
function paintStatus(status, { heading, focus, isWarning }, width) {
  const boldFont = 14;
  status.text(fitted([heading, focus?.title].filter(Boolean).join(". "), width, boldFont)).attr("fill", isWarning ? COLOUR.warning : COLOUR.ink);
}

function paintArrows(arrows) {
  const heads = ({ style, arrows: places }) => {
    const size = 4 + 0.6 * style.width;
    return places.map(([x, y]) => `M${x - size},${y}l${2 * size},${-size}v${2 * size}Z`).join("");
  };
  setAttributes(arrows, { d: heads, fill: ({ style }) => d3.color(style.colour).darker(0.5), "fill-opacity": ({ style }) => Math.min(1, 1.7 * style.opacity) });
}
