"use strict";
// Many points in a plane, for the figures of dynamics.

/** One path for all points keeps tens of thousands of them quick. */
function drawDots({ group, x, y }, points, colour, size, opacity = 1) {
  const d = points.filter((point) => point.every(isNumber)).map(([across, up]) => `M${x(across).toFixed(1)},${y(up).toFixed(1)}h0`).join("");
  add(group, "path", { class: "dots", d: d || null, stroke: colour, "stroke-width": size, "stroke-linecap": "round", "stroke-opacity": opacity });
}

function drawRing({ group, x, y }, [across, up], fill = "none") {
  if (isNumber(across) && isNumber(up)) add(group, "circle", { cx: x(across), cy: y(up), r: 6, fill, stroke: COLOUR.ink, "stroke-width": 2 });
}

/** An axis for some values, with room for the marks at its ends. */
function axisFor(label, values) {
  const [low, high] = extentOf(values);
  return { label: capitalised(label), exact: true, domain: [low - 0.03 * (high - low), high + 0.03 * (high - low)] };
}

/** Two menus that choose among named quantities. draw(holder, across, up) gets the chosen ones. Returns the controls, and how to draw anew. */
function planeOf(parent, quantities, chosen, draw) {
  const block = parent.append("div");
  const holder = block.append("div");
  const redraw = () => draw(emptied(holder), quantities[chosen[0]], quantities[chosen[1]]);
  const controls = block.append("div").attr("class", "controls");
  if (quantities.length > 2) {
    ["Across", "Up"].forEach((label, axis) => menu(controls, label, quantities.map(({ name }) => name), (index) => {
      chosen[axis] = index;
      redraw();
    }, chosen[axis]));
  }
  redraw();
  return [controls, redraw];
}
