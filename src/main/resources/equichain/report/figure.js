"use strict";
// A figure: its title, its drawing with a legend, and the buttons that save it.

/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOUR = {
  blue: "#0072B2", orange: "#E69F00", disruption: "#D55E00", green: "#009E73",
  sky: "#56B4E9", pink: "#CC79A7", ink: "#1c2530", muted: "#56616e", grey: "#9aa5b1", rule: "#e3e7ec", warning: "#a84300",
};
const SERIES = [COLOUR.blue, COLOUR.orange, COLOUR.green, COLOUR.pink, COLOUR.sky, COLOUR.ink];
const FONT = "Helvetica, Arial, sans-serif";
const FULL_WIDTH = 1130;
const HALF_WIDTH = 550;

/** With less room than this, a figure is shrunk rather than drawn narrower. */
const LEAST_WIDTH = 280;

/** A drawing of fixed width shrinks no further than this on a screen, and then scrolls. */
const LEAST_SCALE = 0.85;

const DASHES = [null, "6 3", "2 2"];
const MOST_SERIES = SERIES.length * DASHES.length;

/** The nth of several series; past the last colour, the dashes tell them apart. */
const seriesStyle = (n) =>
  ({ colour: SERIES[n % SERIES.length], dash: DASHES[Math.floor(n / SERIES.length) % DASHES.length] });

function setAttributes(selection, attributes) {
  Object.entries(attributes).forEach(([name, value]) => selection.attr(name, value));
  return selection;
}

const add = (parent, tag, attributes = {}) => setAttributes(parent.append(tag), attributes);

const addAll = (parent, tag, data, attributes = {}) =>
  setAttributes(parent.append("g").selectAll(tag).data(data).join(tag), attributes);

const ruler = document.createElement("canvas").getContext("2d");

function textWidth(text, size = 12) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** No label has room for more. */
const MOST_LETTERS = 200;

/** The text, cut in the middle if it is too wide: names often differ only at their ends. */
function fitted(text, width, size = 12) {
  const letters = [...text];
  let shown = text;
  for (let kept = Math.min(letters.length - 1, MOST_LETTERS); kept > 1 && textWidth(shown, size) > width; kept--) {
    shown = `${letters.slice(0, Math.ceil(kept * 0.6)).join("")}…${letters.slice(letters.length - Math.floor(kept * 0.4)).join("")}`;
  }
  return shown;
}

/** The text in as many lines as it needs, up to `most`. */
function wrapped(text, width, size = 12, most = 2) {
  const pieces = text.split(" ");
  const fitting = d3.range(1, pieces.length).findLast((n) => textWidth(pieces.slice(0, n).join(" "), size) <= width);
  if (most === 1 || !fitting || textWidth(text, size) <= width) return [fitted(text, width, size)];
  return [pieces.slice(0, fitting).join(" "), ...wrapped(pieces.slice(fitting).join(" "), width, size, most - 1)];
}

/** Fills a text element with lines, the first of which stands where the text does. */
function writeLines(text, lines, lineHeight = 13) {
  if (lines.length === 1) return text.text(lines[0]);
  text.text(null).selectAll("tspan").data(lines).join("tspan").attr("x", text.attr("x") ?? 0)
    .attr("dy", (_, n) => (n === 0 ? 0 : lineHeight)).text((line, n) => (n === 0 ? line : ` ${line}`));
  return text;
}

/** The width to draw in, which is `widest` at most. */
const roomIn = (block, widest) => Math.min(widest, Math.max(LEAST_WIDTH, block.node().clientWidth || widest));

/**
 * Adds a figure. draw(group, width) returns the height that it took. It gets as much of `width` as there is room for,
 * and is called anew when that changes. A draw that takes no width is called once, and scrolls where it does not fit.
 * A `stamp` warns in the drawing itself, so that a saved copy warns too; unless one is given, every figure of unsound
 * results has one.
 */
function figure(parent, { title, caption, width: widest = HALF_WIDTH, legend = [], footLegend = [], stamp }, draw) {
  const block = parent.append("figure");
  const header = block.append("header");
  header.append("h3").text(title);
  const canvas = block.append("div").attr("class", "canvas");
  const svg = add(canvas, "svg", { "font-family": FONT, "font-size": 12, fill: COLOUR.ink, role: "group", "aria-label": title });
  header.append("button").attr("class", "save").text("Save SVG").on("click", () => saveSvg(svg.node(), title));
  header.append("button").attr("class", "save").text("Save PNG").on("click", () => savePng(svg.node(), title));
  const adapts = draw.length > 1;
  const scrollHint = !adapts && offerWhole(block, canvas);
  if (caption) block.append("figcaption").attr("class", "note").text(caption);
  const warning = stamp ?? (page.faults.length > 0 && `Unsound results: ${page.faults[0]}`);

  const drawIn = (width, inSight) => {
    const paper = add(emptied(svg), "rect", { width, fill: "#fff" });
    let top = 6;
    if (warning) {
      const lines = wrapped(warning, inSight * 0.9);
      writeLines(add(svg, "text", { class: "stamp", y: 17, fill: COLOUR.warning, "font-weight": "bold" }), lines);
      top += 5 + 13 * lines.length;
    }
    top += drawLegend(add(svg, "g", { transform: `translate(0,${top})` }), legend.filter(Boolean), inSight);
    top += draw(add(svg, "g", { transform: `translate(0,${top})` }), width);
    const height = top + drawLegend(add(svg, "g", { transform: `translate(0,${top + 3})` }), footLegend, inSight);
    paper.attr("height", height);
    svg.attr("viewBox", [0, 0, width, height]).style("max-width", `${width * 1.15}px`).style("min-width", adapts ? null : `${width * LEAST_SCALE}px`);
  };
  let drawnIn = null;
  keepFitted(block, () => {
    const room = roomIn(block, widest);
    if (drawnIn === null || (adapts && room !== drawnIn)) drawIn(adapts ? room : widest, room);
    drawnIn = room;
    if (scrollHint) scrollHint.property("hidden", room >= Math.floor(widest * LEAST_SCALE));
  });
  return block;
}

/** The line above a drawing that is wider than its room. */
function offerWhole(block, canvas) {
  const hint = block.insert("p", ".canvas").attr("class", "note scroll-hint").text("Scroll sideways for the rest. ");
  const button = hint.append("button").text("Shrink to fit").on("click", () => {
    const whole = !canvas.classed("whole");
    canvas.classed("whole", whole);
    button.text(whole ? "Enlarge" : "Shrink to fit");
  });
  return hint;
}

/** Each entry has a label, and is a box if it has a fill, a sign if it has one, or else a line, which may be `short`. */
function drawLegend(group, entries, width) {
  const [rowHeight, gap, longestLabel] = [19, 16, 420];
  let [x, y] = [1, 0];
  for (const entry of entries) {
    const key = entry.short ? 10 : 22;
    const label = fitted(entry.label, Math.min(longestLabel, width - 40));
    const length = key + 6 + textWidth(label);
    if (x > 1 && x + length > width) [x, y] = [1, y + rowHeight];
    const item = add(group, "g", { transform: `translate(${x},${y + 10})` });
    if (entry.sign) {
      add(item, "text", { x: key / 2, y: 5, "text-anchor": "middle", "font-size": 15, fill: entry.colour }).text(entry.sign);
    } else if (entry.fill) {
      add(item, "rect", { y: -6, width: key, height: 12, rx: entry.round ? 6 : 2, fill: entry.fill,
        "fill-opacity": entry.opacity, stroke: entry.colour, "stroke-width": entry.thickness });
    } else {
      add(item, "line", { x2: key, stroke: entry.colour, "stroke-width": entry.thickness ?? 2,
        "stroke-dasharray": entry.dash, "stroke-opacity": entry.opacity });
    }
    add(item, "text", { x: key + 6, y: 4 }).text(label);
    x += length + gap;
  }
  return entries.length === 0 ? 0 : y + rowHeight + 3;
}
