"use strict";
// Curves with bands, bars and histograms.

/** The most series that a tooltip lists. */
const MOST_READ_OUT = 14;
const BAND_OPACITY = 0.22;
const BAR_SPACING = 24;

/** A series is {label, colour, x, y} with any of low, high, outlined, dash and dots; a null leaves a gap. */
function drawSeries({ group, x, y }, series, curve = d3.curveLinear) {
  const indices = d3.range(series.x.length);
  const across = (i) => x(series.x[i]);
  if (series.low) {
    const band = d3.area(across, (i) => y(series.low[i]), (i) => y(series.high[i])).curve(curve)
      .defined((i) => isNumber(series.low[i]) && isNumber(series.high[i]));
    add(group, "path", { d: band(indices), fill: series.colour, "fill-opacity": series.opacity ?? BAND_OPACITY,
      // The outline keeps a band of a single step in sight.
      stroke: series.outlined ? series.colour : null, "stroke-opacity": 0.5 });
  }
  if (!series.y) return;
  const exists = (i) => isNumber(series.y[i]);
  if (!series.unjoined) {
    add(group, "path", { d: d3.line(across, (i) => y(series.y[i])).defined(exists).curve(curve)(indices),
      fill: "none", stroke: series.colour, "stroke-width": series.thickness ?? 1.7,
      "stroke-dasharray": series.dash, "stroke-linejoin": "round" });
  }
  const dotted = indices.filter((i) => exists(i) && (series.dots || !(exists(i - 1) || exists(i + 1))));
  addAll(group, "circle", dotted, { cx: across, cy: (i) => y(series.y[i]), r: 3, fill: series.colour });
}

const valuesOf = (allSeries) => allSeries.flatMap((series) => [series.y, series.low, series.high].flat());

const legendOf = (allSeries) => allSeries.filter((series) => series.label).map((series) =>
  // A series' opacity is its band's, and not its line's.
  (series.y ? { ...series, opacity: null } : { label: series.label, fill: series.colour, opacity: series.opacity ?? BAND_OPACITY }));

/** Reads out the series where the pointer is, and hands a click's x to onSeek. `curve` is the one that they are drawn with. */
function addReadout(frame, xAxis, yAxis, allSeries, { curve, onSeek }) {
  const { group, x, left, right, upper, lower } = frame;
  const pointedAt = (series, event) => {
    const [across] = d3.pointer(event);
    // A step holds its value right up to the next one.
    if (curve === d3.curveStepAfter) return Math.max(0, series.x.findLastIndex((value) => x(value) < across));
    return d3.minIndex(series.x, (value) => Math.abs(x(value) - across));
  };
  const format = yAxis.share ? percent : number;
  const pane = add(group, "rect", { class: `screen-only${onSeek ? " seeks" : ""}`,
    x: left, y: upper, width: right - left, height: lower - upper, fill: "transparent" });
  withTooltip(pane, (event) => {
    const at = allSeries[0].x[pointedAt(allSeries[0], event)];
    return [`${xAxis.label ?? capitalised(PERIOD)}: ${xAxis.categories?.[at] ?? number(at)}`,
      ...allSeries.slice(0, MOST_READ_OUT).map((series) => {
        const i = pointedAt(series, event);
        const range = series.low && `${format(series.low[i])} to ${format(series.high[i])}`;
        return `${series.label ?? yAxis.label}: ${series.y ? format(series.y[i]) + (range ? ` (${range})` : "") : range}`;
      })].join("\n");
  });
  if (onSeek) pane.on("click", (event) => onSeek(x.invert(d3.pointer(event)[0])));
}

/** A figure of curves. decorate(frame) may draw beneath them. */
function curveFigure(parent, options) {
  const { height = 250, series, curve, decorate } = options;
  const x = { domain: extentOf(series.flatMap((one) => one.x)), exact: true, ...options.x };
  const y = { domain: extentOf([...valuesOf(series), options.y.include], options.y), ...options.y };
  return figure(parent, { ...options, legend: [...legendOf(series), ...(options.legend ?? [])] }, (group, width) => {
    const frame = panel(group, { width, height, x, y });
    decorate?.(frame);
    series.forEach((one) => drawSeries(frame, one, curve));
    if (series.length > 0) addReadout(frame, x, y, series, options);
    return height;
  });
}

/** The left margin that some labels need, up to a good part of a figure's width. */
const marginFor = (labels, width) => 14 + Math.min(0.42 * width, d3.max(labels, (label) => textWidth(label)) ?? 0);

/** The name of a row, in the margin that ends at `left`. A long one takes two lines. */
function labelRow(parent, label, left, y) {
  const isLong = textWidth(label) > left - 13;
  const lines = isLong ? wrapped(label, left - 13, 11) : [label];
  writeLines(add(parent, "text", { class: "row-name", x: left - 10, y: y + 4 - 5.5 * (lines.length - 1), "text-anchor": "end", "font-size": isLong ? 11 : null }), lines, 11);
}

/**
 * Horizontal bars, each {label, value} with any of colour, low and high. One that is `paired` clings to the bar
 * before it, and shares its label. With `dots`, zero is not needed.
 */
function barFigure(parent, options) {
  const { bars, dots } = options;
  const format = options.format ?? (options.x.share ? percent : number);
  const rooms = bars.map((bar) => (bar.paired ? 0.7 : bars.some((other) => other.paired) ? 1.25 : 1) * BAR_SPACING);
  const ends = d3.cumsum(rooms);
  const height = d3.sum(rooms) + AXIS_MARGIN.top + AXIS_MARGIN.bottom;
  const textOf = (bar) => bar.text ?? format(bar.value);
  const right = Math.max(AXIS_MARGIN.right, 10 + (d3.max(bars, (bar) => textWidth(textOf(bar), 11)) ?? 0));
  const domain = extentOf(bars.flatMap((bar) => [bar.value, bar.low, bar.high]), { zero: !dots, ...options.x });
  return figure(parent, options, (parentGroup, width) => {
    const left = marginFor(bars.filter((bar) => !bar.paired).map((bar) => bar.label), width);
    const { group, x, upper, lower } = panel(parentGroup, { width, height, margin: { left, right }, x: { domain, ...options.x } });
    if (domain[0] <= 0 && domain[1] >= 0) add(group, "line", { x1: x(0), x2: x(0), y1: upper, y2: lower, stroke: COLOUR.grey });
    bars.forEach((bar, i) => {
      const y = upper + ends[i] - BAR_SPACING / 2;
      const fill = bar.colour ?? COLOUR.blue;
      const item = group.append("g");
      withTooltip(item, () => `${bar.label}: ${format(bar.value)}`
        + (isNumber(bar.low) ? ` (${format(bar.low)} to ${format(bar.high)})` : ""));
      if (!bar.paired) labelRow(item, bar.label, left, y);
      if (isNumber(bar.value) && dots) {
        add(item, "circle", { cx: x(bar.value), cy: y, r: 4.5, fill });
      } else if (isNumber(bar.value)) {
        add(item, "rect", { x: x(Math.min(0, bar.value)), y: y - 8, width: Math.abs(x(bar.value) - x(0)), height: 16, fill });
      }
      if (isNumber(bar.low) && bar.low < bar.high) {
        add(item, "path", { d: `M${x(bar.low)},${y - 4}v8m0,-4H${x(bar.high)}m0,-4v8`, fill: "none",
          stroke: dots ? fill : COLOUR.ink, "stroke-width": 1.5 });
      }
      const end = d3.max([bar.value, bar.high, dots ? null : 0]) ?? x.domain()[0];
      add(item, "text", { x: x(end) + 8, y: y + 4, "font-size": 11, fill: COLOUR.muted }).text(textOf(bar));
    });
    return height;
  });
}

/** Distributions over common bins: `edges`, and series of {label, colour, shares, mean}. */
function histogramFigure(parent, options) {
  const { height = 240, edges, series } = options;
  const legend = [...(series.length > 1 ? series : []), { label: "Mean", colour: COLOUR.ink, dash: "4 3", thickness: 1.5 }];
  return figure(parent, { legend, ...options }, (parentGroup, width) => {
    const { group, x, y, upper, lower } = panel(parentGroup, { width, height,
      x: { domain: [edges[0], edges.at(-1)], exact: true, ...options.x },
      y: { share: true, domain: extentOf(series.flatMap((one) => one.shares), { zero: true }), ...options.y } });
    for (const { shares, colour, dash, mean } of series) {
      const outline = shares.flatMap((share, i) => [[x(edges[i]), y(share)], [x(edges[i + 1]), y(share)]]);
      add(group, "path", { d: d3.line()([[x(edges[0]), lower], ...outline, [x(edges.at(-1)), lower]]),
        fill: colour, "fill-opacity": 0.45 / series.length, stroke: colour, "stroke-width": 1.5, "stroke-dasharray": dash });
      if (isNumber(mean)) {
        add(group, "line", { x1: x(mean), x2: x(mean), y1: upper, y2: lower,
          stroke: series.length > 1 ? colour : COLOUR.ink, "stroke-width": 1.5, "stroke-dasharray": "4 3" });
      }
    }
    return height;
  });
}
