"use strict";
// Turns a scene's columns and positions into pixels.

/** How far a link that runs back swings out to turn. */
const WIDEST_TURN = 22;

/** With more boxes than this in a column, all boxes shrink to one line. */
const MOST_ROOMY_BOXES = 16;

/** Boxes of one, two and three lines: the name; the figures too; and the product too. */
const BOX_STYLES = {
  dense: { height: 15, font: 10.5, gap: 5, leastWidth: 84, dense: true },
  plain: { height: 34, font: 12, gap: 16, leastWidth: 110 },
  named: { height: 47, font: 12, gap: 20, leastWidth: 110, named: true },
};
const WIDEST_BOX = 220;
const NARROWEST_COLUMN = 135;
const WIDEST_COLUMN = 265;

/** The share of a column's width that a box may take; its links need the rest. */
const BOX_SHARE = 0.66;
const HEADING_HEIGHT = 26;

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

/** Gives each box its x and y, and each curve its path. Returns the drawing's size, which is at least `room` wide, and the boxes' style. */
function layOutScene(scene, room) {
  const { boxes, curves, columns } = scene;
  const byColumn = d3.groups(d3.sort(boxes, (box) => box.position), (box) => box.column).map(([, inColumn]) => inColumn);
  const dense = d3.max(byColumn, (inColumn) => inColumn.length) > MOST_ROOMY_BOXES;
  const named = page.network.mostSingles === null && page.network.agents.some((agent) => agent.product);
  const style = { ...BOX_STYLES[dense ? "dense" : named ? "named" : "plain"] };
  curves.forEach((curve) => (curve.runsBack = boxes[curve.to].column <= boxes[curve.from].column));
  const cyclic = curves.some((curve) => curve.runsBack);

  // The drawing is as high as its two closest boxes need, with a quarter more where links pass back between them.
  const closest = d3.min(byColumn.flatMap((inColumn) => d3.pairs(inColumn, (a, b) => b.position - a.position))) ?? 1;
  const span = Math.max(closest < 1 ? 230 : 110, ((style.height + style.gap) * (cyclic ? 1.25 : 1)) / closest);
  const wanted = Math.max(style.leastWidth, (d3.max(boxes, (box) => textWidth(box.title, style.font)) ?? 0) + 16);
  const width = Math.max(room, columns.length * Math.ceil(Math.max(NARROWEST_COLUMN, Math.min(WIDEST_COLUMN, wanted / BOX_SHARE))));
  const withRoomForFigures = !dense && columns.length <= 5 ? Math.max(140, wanted) : wanted;
  style.width = Math.min(withRoomForFigures, WIDEST_BOX, (BOX_SHARE * width) / columns.length);

  const leftOf = d3.scaleLinear([0, Math.max(1, columns.length - 1)], [cyclic ? WIDEST_TURN + 8 : 3, width - style.width - 3]);
  const heightAt = (position) => HEADING_HEIGHT + position * span;
  boxes.forEach((box) => Object.assign(box, { x: leftOf(box.column), y: heightAt(box.position) }));
  routeCurves(scene, style, leftOf, heightAt);
  return { width, height: HEADING_HEIGHT + span + 6, style, centreOf: (column) => leftOf(column) + style.width / 2 };
}

function routeCurves({ boxes, curves }, style, leftOf, heightAt) {
  const routes = curves.map((curve) => ({ curve, heights: [boxes[curve.from].y, ...curve.waypoints.map(heightAt), boxes[curve.to].y] }));
  const offsetIn = (bundle, i, widestGap, room) => (i - (bundle.length - 1) / 2) * Math.min(widestGap, room / bundle.length);

  // Links fan out along a box's edge in the order of where they lead, and parallel ones lie side by side.
  const fanOut = (end, next, offset) => d3.group(routes, (route) => route.curve[end]).forEach((bundle) =>
    d3.sort(bundle, (route) => route.heights.at(next)).forEach((route, i) => (route[offset] = offsetIn(bundle, i, 7, style.height - 6))));
  fanOut("from", 1, "leaving");
  fanOut("to", -2, "arriving");
  d3.group(routes, ({ curve }) => `${curve.from} ${curve.to}`).forEach((parallel) =>
    parallel.forEach((route, i) => (route.beside = offsetIn(parallel, i, 4, 10))));

  for (const { curve, heights, leaving, arriving, beside } of routes) {
    const [seller, buyer] = [boxes[curve.from], boxes[curve.to]];
    const [start, end] = [[seller.x + style.width, seller.y + leaving], [buyer.x, buyer.y + arriving]];
    const waypoints = heights.slice(1, -1).map((y, i) => [leftOf(seller.column + (curve.runsBack ? -i : 1 + i)), y + beside]);
    if (curve.runsBack) {
      // With no waypoints, it passes just under its seller's box and its buyer's.
      const passed = seller.column === buyer.column ? [seller] : [seller, buyer];
      const levels = waypoints.length > 0 ? waypoints : passed.map(({ x, y }) => [x, y + style.height / 2 + 2]);
      curve.arrows = levels.map(([x, y]) => [x + style.width / 2, y]);
      curve.path = returnPath(start, levels.flatMap(([x, y]) => [[x + style.width, y], [x, y]]), end);
    } else {
      curve.path = d3.line().curve(d3.curveBumpX)([start, ...waypoints.flatMap(([x, y]) => [[x, y], [x + style.width, y]]), end]);
    }
  }
}
