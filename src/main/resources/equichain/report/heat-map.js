"use strict";
// A heat map over two fields, of numbers or of words.

const SHADES = 64;
const MOST_LABELLED_CELLS = 12;

/** A colour lighter than this, from 0 to 100, takes black text. */
const LIGHT = 55;
const WORD_COLOURS = [COLOUR.blue, COLOUR.orange, COLOUR.green, COLOUR.pink, COLOUR.sky, "#F0E442", COLOUR.ink];

/** Many numbers in equal steps get round ticks; otherwise each cell has its own label. */
function cellAxis(axis) {
  const { values, label } = axis;
  const step = (values.at(-1) - values[0]) / (values.length - 1);
  const even = values.length > MOST_LABELLED_CELLS && values.every(isNumber) && step > 0 && d3.pairs(values).every(([a, b]) => Math.abs(b - a - step) < 1e-3 * step);
  return even ? { label, exact: true, domain: [values[0] - step / 2, values.at(-1) + step / 2] } : axis;
}

/**
 * x and y are {label, values, categories}; with no y there is one row. valueAt(i, j) is a number, a place in
 * `names`, or null; failedAt(i, j) says whether the cell failed. `colours` go with the names.
 */
function heatMapFigure(parent, options) {
  const { x: xAxis, y: yAxis, label, names, colours = WORD_COLOURS, share, valueAt, failedAt } = options;
  const [across, up] = [xAxis.categories.length, yAxis?.categories.length ?? 1];
  const cells = d3.cross(d3.range(across), d3.range(up));
  const domain = extentOf(cells.map((cell) => valueAt(...cell)));
  const shade = d3.scaleQuantize(domain, d3.quantize(d3.interpolateViridis, SHADES));
  const colourOf = (value) => (!isNumber(value) ? "#eceff2" : names ? colours[value] ?? COLOUR.grey : shade(value));
  const textOf = (value) => (names && isNumber(value) ? names[value] : share ? percent(value) : number(value, 4));
  const failed = cells.filter((cell) => failedAt(...cell));
  const legend = [...(names ?? []).slice(0, WORD_COLOURS.length + 1).map((name, i) =>
    ({ label: i < WORD_COLOURS.length ? name : "Others", fill: colourOf(i) })),
  failed.length > 0 && { label: "Failed", sign: "✕", colour: COLOUR.disruption }];
  const height = yAxis ? 320 : 100;

  return figure(parent, { ...options, legend }, (whole, width) => {
    const margin = { right: names ? 16 : 92, left: Math.max(72, 32 + Math.min(110, d3.max(yAxis?.categories.slice(0, 50) ?? [""], (name) => textWidth(name, 11)))) };
    const { group, left, right, upper, lower } = panel(whole, { width, height, margin, x: cellAxis(xAxis), y: yAxis && cellAxis(yAxis) });
    const [w, h] = [(right - left) / across, (lower - upper) / up];
    const corner = ([i, j]) => [left + i * w, lower - (j + 1) * h];
    const outline = (some, shape) => some.map((cell) => `M${corner(cell).map((at) => at.toFixed(2))}${shape}`).join("") || null;
    // Cells overlap a little, or seams would show between them.
    const [dx, dy] = [(w + 0.3).toFixed(2), (h + 0.3).toFixed(2)];
    // One path a colour keeps a grid of 100,000 points quick.
    addAll(group, "path", d3.groups(cells, (cell) => colourOf(valueAt(...cell))),
      { class: "cells", "shape-rendering": "crispEdges", fill: ([colour]) => colour, d: ([, some]) => outline(some, `h${dx}v${dy}h-${dx}z`) });
    const arm = Math.min(10, w * 0.7, h * 0.7);
    add(group, "path", { class: "failed", stroke: COLOUR.disruption, "stroke-width": Math.min(2, arm),
      d: outline(failed, `m${(w - arm) / 2},${(h - arm) / 2}l${arm},${arm}m0,${-arm}l${-arm},${arm}`) });
    const valued = cells.filter((cell) => isNumber(valueAt(...cell)));
    if (h > 15 && w > 20 && valued.every((cell) => textWidth(textOf(valueAt(...cell)), 10) < w - 5)) {
      addAll(group, "text", valued, { x: (cell) => corner(cell)[0] + w / 2, y: (cell) => corner(cell)[1] + h / 2 + 3.5, "font-size": 10,
        "text-anchor": "middle", fill: (cell) => (d3.lab(colourOf(valueAt(...cell))).l > LIGHT ? "#000" : "#fff") })
        .text((cell) => textOf(valueAt(...cell)));
    }
    withTooltip(add(group, "rect", { class: "screen-only", x: left, y: upper, width: right - left, height: lower - upper, fill: "transparent" }), (event) => {
      const [px, py] = d3.pointer(event);
      const [i, j] = [[px - left, w, across], [lower - py, h, up]].map(([at, size, most]) => Math.max(0, Math.min(most - 1, Math.floor(at / size))));
      return [`${xAxis.label}: ${xAxis.categories[i]}`, yAxis && `${yAxis.label}: ${yAxis.categories[j]}`,
        `${label}: ${failedAt(i, j) ? "failed" : textOf(valueAt(i, j))}`].filter(Boolean).join("\n");
    });
    if (!names) drawColourBar(add(whole, "g", { transform: `translate(${right + 10},0)` }), shade, label, share, upper, lower);
    return height;
  });
}

function drawColourBar(group, shade, label, share, upper, lower) {
  const step = (lower - upper) / SHADES;
  addAll(group, "rect", shade.range(), { y: (_, i) => lower - (i + 1) * step, width: 11, height: step + 0.4, fill: (colour) => colour });
  const scale = d3.scaleLinear(shade.domain(), [lower, upper]);
  drawAxis(add(group, "g", { transform: "translate(11,0)" }), d3.axisRight(scale).tickSizeInner(3), ticksOf({ share }, scale, 6));
  add(group, "text", { class: "axis-label", transform: `translate(78,${(upper + lower) / 2}) rotate(-90)`, "text-anchor": "middle" })
    .text(fitted(label, lower - upper));
}
