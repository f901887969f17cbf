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

/**
 * Adds a figure. draw(group) returns the height that it took. A `stamp` warns in the drawing itself,
 * so that a saved copy warns too; unless one is given, every figure of unsound results has one.
 */
function figure(parent, { title, caption, width = HALF_WIDTH, legend = [], footLegend = [], stamp }, draw) {
  const block = parent.append("figure");
  const header = block.append("header");
  header.append("h3").text(title);
  const svg = add(block.append("div").attr("class", "canvas"), "svg",
    { "font-family": FONT, "font-size": 12, fill: COLOUR.ink, role: "group", "aria-label": title });
  const paper = add(svg, "rect", { width, fill: "#fff" });
  const warning = stamp ?? (page.faults.length > 0 && `Unsound results: ${page.faults[0]}`);
  let top = 6;
  if (warning) {
    add(svg, "text", { class: "stamp", y: 17, fill: COLOUR.warning, "font-weight": "bold" })
      .text(fitted(warning, width * 0.9));
    top += 18;
  }
  top += drawLegend(add(svg, "g", { transform: `translate(0,${top})` }), legend.filter(Boolean), width);
  top += draw(add(svg, "g", { transform: `translate(0,${top})` }));
  const height = top + drawLegend(add(svg, "g", { transform: `translate(0,${top + 3})` }), footLegend, width);
  paper.attr("height", height);
  // A figure grows a little with the page. On a narrow page it shrinks until its text would be too small, and then scrolls.
  svg.attr("viewBox", [0, 0, width, height]).style("max-width", `${width * 1.15}px`)
    .style("min-width", `${width * (width > FULL_WIDTH ? 0.85 : 0.6)}px`);
  header.append("button").attr("class", "save").text("Save SVG").on("click", () => saveSvg(svg.node(), title));
  header.append("button").attr("class", "save").text("Save PNG").on("click", () => savePng(svg.node(), title));
  if (caption) block.append("figcaption").attr("class", "note").text(caption);
  return block;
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
