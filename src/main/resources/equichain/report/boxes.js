"use strict";
// The boxes of the tier view, each of which stands for one agent or for a group.

const FILL = { used: "#b5dcf5", full: "#f6cf7a", served: "#a8e0cf", disrupted: "#f8d9c2", stopped: "#e5bcd3" };
const LOST_CAPACITY = { colour: COLOUR.disruption, opacity: 0.3, dash: "2 3" };
const SMALL_PRINT = { "font-size": 10.5, fill: "#3d4753" };

const firstIn = (box) => page.network.agents[box.members[0]];
const isGroup = (box) => box.members.length > 1;

function drawBoxes(parent, boxes, style, bare) {
  const { width, height, font } = style;
  const nodes = addAll(parent, "g", boxes, { class: "agent", transform: (box) => `translate(${box.x},${box.y - height / 2})` });
  const shape = { width, height, rx: (box) => (firstIn(box).market ? Math.min(13, height / 2.6) : firstIn(box).resource ? 0 : 3) };
  // A second card behind it tells a group from one agent.
  add(nodes.filter(isGroup), "rect", { ...shape, x: 2.5, y: 2.5, fill: "#fff", stroke: COLOUR.grey });
  add(nodes, "rect", { class: "back", ...shape });
  // A nested drawing clips the share to its width, and so keeps the box's rounded corners.
  add(add(nodes, "svg", { class: "share", width: 0, height }), "rect", shape);
  add(nodes, "line", { class: "lost", x1: width, x2: width, y1: height / 2, y2: height / 2, stroke: LOST_CAPACITY.colour,
    "stroke-width": height, "stroke-opacity": LOST_CAPACITY.opacity, "stroke-dasharray": LOST_CAPACITY.dash });
  add(nodes, "rect", { class: "outline", ...shape, fill: "none" });

  const hasCaption = !style.dense && !bare;
  const hasProduct = (box) => Boolean(style.named && firstIn(box).product);
  const lineCount = (box) => 1 + hasProduct(box) + hasCaption;
  const [lineHeight, toBaseline] = [13.5, 4];
  const line = (place) => ({ x: width / 2, "text-anchor": "middle",
    y: (box) => height / 2 + toBaseline + lineHeight * (place(box) - (lineCount(box) - 1) / 2) });
  add(nodes, "text", { class: "name", ...line(() => 0), "font-size": font }).text((box) => fitted(box.title, width - 8, font));
  add(nodes.filter(hasProduct), "text", { class: "product", ...line(() => 1), ...SMALL_PRINT, "font-style": "italic" })
    .text((box) => fitted(firstIn(box).product, width - 8, SMALL_PRINT["font-size"]));
  if (hasCaption) add(nodes, "text", { class: "caption", ...line((box) => lineCount(box) - 1), ...SMALL_PRINT });
  else add(nodes, "text", { class: "cross", x: 3, y: height / 2 + toBaseline, "font-size": font, fill: COLOUR.disruption }).text("✕");
  return nodes;
}

/** A group has the marks that all of its members share, and counts as disrupted if any is. */
function marksOfBox({ members }, snapshot) {
  const all = members.map((i) => agentMarks(snapshot, i));
  const common = all.reduce((both, marks) => both & marks);
  const either = all.reduce((any, marks) => any | marks);
  return members.length === 1 ? common : common | (isHit(either) ? MARK.disrupted : either & MARK.disruptedNearby);
}

function captionOfBox(box, snapshot, captionOf) {
  if (!isGroup(box)) return captionOf(firstIn(box), snapshot, box.members[0]);
  const active = box.members.filter((i) => snapshot.quantity[i] > 0).length;
  return troubleOf(box.members, snapshot) || `${number(active)} of ${number(box.members.length)} ${firstIn(box).market ? "supplied" : "at work"}`;
}

/** The edge of a box, or of a point on the map. */
function outlineOf(marks, isSelected) {
  if (isHit(marks)) return { stroke: COLOUR.disruption, "stroke-width": 2.4, "stroke-dasharray": "6 2" };
  if (marks & MARK.disruptedNearby) return { stroke: COLOUR.disruption, "stroke-width": 2.4, "stroke-dasharray": "1.5 3" };
  if (isSelected) return { stroke: COLOUR.ink, "stroke-width": 2.4, "stroke-dasharray": null };
  return { stroke: marks & MARK.full ? COLOUR.orange : COLOUR.grey, "stroke-width": 1, "stroke-dasharray": null };
}

/** Whether an agent is selected, or uses the resource that is. */
const isChosen = (i, { selected }) =>
  selected.includes(i) || useOf(page.network.agents[selected[0]], page.network.agents[i].recipe) > 0;

function paintBox(node, box, state, { style, bare, captionOf, isFaded }) {
  const { snapshot, focus } = state;
  const marks = marksOfBox(box, snapshot);
  const limited = bare ? [] : box.members.filter((i) => isNumber(snapshot.limit[i]));
  const lost = (i) => (isGroup(box) && agentMarks(snapshot, i) & MARK.closed ? 1 : lostShare(snapshot, i));
  const used = d3.mean(limited, (i) => usedShare(snapshot, i) * (1 - lost(i))) ?? 0;
  const chosen = box.members.some((i) => isChosen(i, state));
  node.attr("opacity", focus && !focus.agents.has(box.members[0]) ? 2 * OUT_OF_FOCUS : null);
  node.select(".back").attr("fill", marks & MARK.closed ? FILL.disrupted : marks & MARK.stopped ? FILL.stopped : "#fff");
  node.select(".lost").attr("x2", (1 - (d3.mean(limited, lost) ?? 0)) * style.width);
  node.select(".share").attr("width", used * style.width)
    .attr("fill", firstIn(box).market ? FILL.served : marks & MARK.full ? FILL.full : FILL.used);
  setAttributes(node.select(".outline"), outlineOf(marks, chosen));
  node.select(".name").attr("font-weight", chosen ? "bold" : null);
  node.select(".cross").attr("visibility", marks & MARK.closed ? null : "hidden");
  node.select(".caption").text(() => fitted(captionOfBox(box, snapshot, captionOf), style.width - 6, SMALL_PRINT["font-size"]));
  if (isFaded) node.selectAll("text, .outline").attr("opacity", box.members.every((i) => isFaded(page.network.agents[i], i)) ? 0.5 : null);
}

const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** The nearest node in a direction. Up and down keep to a column where they can. */
function nodeTowards(nodes, from, [dx, dy]) {
  const ahead = ({ x, y }) => (x - from.x) * dx + (y - from.y) * dy;
  const aside = ({ x, y }) => Math.abs((x - from.x) * dy + (y - from.y) * dx);
  const distance = (box) => ahead(box) + (dy === 0 ? 1 : 10) * aside(box);
  return d3.least(nodes.filter((box) => ahead(box) > 0), (node) => distance(d3.select(node).datum()));
}

/**
 * Makes boxes or points answer to the pointer and the keyboard. onSelect(members) hears of a choice.
 * Together they are one stop for the Tab key, and the arrow keys move among them.
 */
function makeSelectable(nodes, stateNow, { onSelect, bare, captionOf }) {
  nodes.attr("role", "button").attr("aria-label", (box) => box.title).attr("tabindex", (_, i) => (i === 0 ? 0 : -1));
  nodes.on("click", (_, box) => onSelect(box.members)).on("keydown", (event, box) => {
    const direction = !event.altKey && ARROW_KEYS[event.key];
    if (!direction && event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    const next = direction && nodeTowards(nodes, box, direction);
    if (!direction) onSelect(box.members);
    if (!next) return;
    nodes.attr("tabindex", (_, i, all) => (all[i] === next ? 0 : -1));
    next.focus();
  });
  withTooltip(nodes, (_, box) => {
    const { snapshot } = stateNow();
    return [box.title, !isGroup(box) && firstIn(box).product, !bare && captionOfBox(box, snapshot, captionOf),
      !isGroup(box) && marksInWords(marksOfBox(box, snapshot))].filter(Boolean).join("\n");
  });
}
