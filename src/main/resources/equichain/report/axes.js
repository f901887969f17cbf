"use strict";
// Scales and labelled axes.

const AXIS_MARGIN = { left: 72, right: 26, top: 8, bottom: 42 };

/** Pixels between ticks, roughly. */
const TICK_SPACING = { x: 85, y: 42 };

/** Values that differ by less than this share differ only by a solver's tolerance. */
const FLAT = 1e-5;

/**
 * The range of some values. What differs only by a solver's tolerance is shown as flat, not blown
 * up to fill the figure.
 */
function extentOf(values, { zero, log, most = Infinity } = {}) {
  let [low, high] = d3.extent(values.filter((value) => isNumber(value) && (!log || value > 0)));
  if (low === undefined) return log ? [1e-9, 1] : [0, 1];
  if (log) return [10 ** Math.floor(Math.log10(low)), 10 ** (Math.floor(Math.log10(high)) + 1)];
  if (zero) [low, high] = [Math.min(0, low), Math.max(0, high)];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size === 0) return [0, 1];
  return high - low > FLAT * size ? [low, high] : [low - 0.05 * size, Math.min(most, high + 0.05 * size)];
}

/**
 * An axis is {label, domain} or {label, categories}. It may be `log`, show a `share` in percent, mark only `whole`
 * numbers, or keep its domain `exact` where it would otherwise be rounded outwards. A logarithmic one is
 * marked with powers of ten, unless it is `inFull`.
 */
function scaleOf(axis, range) {
  if (axis.categories) return d3.scalePoint(d3.range(axis.categories.length), range).padding(0.5);
  if (axis.log) return d3.scaleLog(axis.domain, range).clamp(true);
  const scale = d3.scaleLinear(axis.domain, range);
  return axis.exact ? scale : scale.nice(6);
}

/** The values to mark on an axis, and their labels. */
function ticksOf(axis, scale, wanted) {
  const every = (values, most) => values.filter((_, i) => i % Math.ceil(values.length / most) === 0);
  if (axis.categories) {
    const upright = scale.range()[1] < scale.range()[0];
    // As many labels as fit: side by side if the axis lies flat, and a line each if it stands.
    const widest = Math.min(90, d3.max(every(axis.categories, 50), (name) => textWidth(name, 11)));
    const values = every(scale.domain(), Math.floor(Math.abs(scale.range()[1] - scale.range()[0]) / (upright ? 15 : widest + 8)));
    const room = Math.abs(scale.range()[1] - scale.range()[0]) / values.length;
    return [values, (i) => fitted(axis.categories[i], upright ? 110 : room - 6, 11)];
  }
  if (axis.log) {
    const [low, high] = scale.domain().map((end) => Math.round(Math.log10(end)));
    const raised = (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻";
    return [every(d3.range(low, high + 1), wanted + 2).map((power) => Number(`1e${power}`)),
      axis.inFull ? brief : (value) => `10${[...String(Math.round(Math.log10(value)))].map(raised).join("")}`];
  }
  const values = scale.ticks(wanted).filter((value) => !axis.whole || Number.isInteger(value));
  const size = d3.max(values, Math.abs);
  if (axis.share) return [values, scale.tickFormat(wanted, "%")];
  if (size >= 1e12 || (size > 0 && size < 1e-3)) return [values, d3.format(".5~e")];
  if (size < 1e6) return [values, axis.whole ? d3.format(",d") : scale.tickFormat(wanted, ",f")];
  return [values, (value) => (value === 0 ? "0" : `${d3.format(",.6~r")(value / 1e6)}M`)];
}

/** Leaves out ticks of a flat axis until their labels stand clear of each other. */
function spacedOut([values, format], scale) {
  const reach = (value) => textWidth(format(value), 11) / 2 + 2;
  const stride = d3.range(1, values.length).find((step) =>
    values.slice(step).every((value, i) => Math.abs(scale(value) - scale(values[i])) >= reach(value) + reach(values[i]))) ?? values.length;
  return [values.filter((_, i) => i % stride === 0), format];
}

function drawAxis(group, generator, [values, format]) {
  group.call(generator.tickValues(values).tickFormat(format).tickSizeOuter(0));
  return setAttributes(group, { "font-family": null, "font-size": 11, color: COLOUR.muted });
}

/** Draws the axes of a panel. Returns its scales and the group to draw in. An x with no label has no numbers, unless it is `ticksOnly`. */
function panel(parent, { width, height, top = 0, margin: own, x: xAxis, y: yAxis }) {
  const margin = { ...AXIS_MARGIN, ...own };
  const [left, right] = [margin.left, width - margin.right];
  const [upper, lower] = [top + margin.top, top + height - margin.bottom];
  const x = scaleOf(xAxis, [left, right]);
  const y = yAxis && scaleOf(yAxis, [lower, upper]);
  if (y) {
    const ticks = ticksOf(yAxis, y, yAxis.ticks ?? Math.max(3, Math.round((lower - upper) / TICK_SPACING.y)));
    addAll(parent, "line", ticks[0], { x1: left, x2: right, y1: y, y2: y, stroke: COLOUR.rule });
    drawAxis(add(parent, "g", { transform: `translate(${left},0)` }), d3.axisLeft(y), ticks);
    // The label stands just clear of the widest number.
    const reach = Math.max(30, d3.max(ticks[0], (value) => textWidth(ticks[1](value), 11)) ?? 0);
    add(parent, "text", { class: "axis-label", "text-anchor": "middle",
      transform: `translate(${Math.max(11, left - reach - 19)},${(upper + lower) / 2}) rotate(-90)` })
      .text(fitted(yAxis.label, height));
  }
  const [values, format] = spacedOut(ticksOf(xAxis, x, Math.max(2, Math.round((right - left) / TICK_SPACING.x))), x);
  drawAxis(add(parent, "g", { transform: `translate(0,${lower})` }), d3.axisBottom(x),
    [values, xAxis.label || xAxis.ticksOnly ? format : () => ""]);
  if (xAxis.label) {
    // A label that is longer than its axis spreads under the margins.
    const text = fitted(xAxis.label, width - 4);
    add(parent, "text", { class: "axis-label", x: Math.min((left + right) / 2, width - 2 - textWidth(text) / 2), y: lower + 35, "text-anchor": "middle" }).text(text);
  }
  return { group: parent.append("g"), x, y, left, right, upper, lower };
}
