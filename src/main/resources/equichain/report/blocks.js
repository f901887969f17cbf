"use strict";
// The page's building blocks. Users' text only ever enters through text(), never as markup.

function section(title, id) {
  const block = d3.select("main").append("section").attr("id", id);
  block.append("h2").text(title);
  return block;
}

const say = (parent, text) => parent.append("p").text(text);

const note = (parent, text) => say(parent, text).attr("class", "note");

const grid = (parent) => parent.append("div").attr("class", "grid");

function emptied(parent) {
  parent.selectChildren().remove();
  return parent;
}

/** A box that cannot be missed; its kind is "fault" or "caution". */
function alertBox(parent, kind, heading, items) {
  if (items.length === 0) return;
  const box = parent.append("div").attr("class", `alert ${kind}`);
  box.append("strong").text(heading);
  box.append("ul").selectAll("li").data(items).join("li").text((item) => item);
}

/** Puts the sentences that answer a page's question before any caution, but after a fault. */
function openWith(findings, sentences) {
  findings.insert("div", ".caution").attr("id", "answer").selectAll("p").data(sentences).join("p").attr("class", "answer").text((sentence) => sentence);
}

/** Explains a page's terms, each given as [term, meaning]. */
function glossary(parent, terms) {
  const entry = parent.append("dl").attr("class", "note").selectAll("div").data(terms).join("div");
  entry.append("dt").text(([term]) => term);
  entry.append("dd").text(([, meaning]) => meaning);
}

/** The key figures, each {label, value, detail, bad}; false ones are left out. */
function tiles(parent, items) {
  const tile = parent.append("div").attr("class", "tiles")
    .selectAll("div").data(items.filter(Boolean)).join("div")
    .attr("class", (item) => (item.bad ? "tile bad" : "tile"));
  tile.append("span").attr("class", "note").text((item) => item.label);
  tile.append("b").text((item) => item.value);
  tile.append("span").attr("class", "note").text((item) => item.detail);
}

/** A labelled menu that hands the index of the chosen option to onChoice. */
function menu(parent, label, options, onChoice, chosen = 0) {
  const select = parent.append("label").text(`${label} `).append("select");
  select.selectAll("option").data(options).join("option").text((option) => option);
  return select.property("selectedIndex", chosen)
    .on("change", () => onChoice(select.property("selectedIndex")));
}

/** The blocks of the summary that the command prints. */
function summaryBlocks(parent, blocks) {
  for (const block of blocks) {
    if (block.headings) {
      const columns = block.headings.map((heading, i) =>
        ({ heading: capitalised(heading), value: (row) => row[i], text: i === 0 }));
      table(parent, { columns, rows: block.rows, total: block.count, file: block.file, fixed: true });
    } else if (block.line) {
      parent.append("pre").text(block.line);
    } else if (block.paragraph) {
      say(parent, block.paragraph);
    }
  }
}

/** The summary's sentences alone, without its tables and the words that lead up to them. */
const summarySentences = (parent, blocks) => summaryBlocks(parent, blocks.filter((block) => block.paragraph?.endsWith(".")));

const hideTooltip = () => d3.select("#tooltip").property("hidden", true);

/** Shows describe(event, datum) beside the pointer. After a tap, it stays until the next touch. */
function withTooltip(selection, describe) {
  const tooltip = d3.select("#tooltip");
  selection
    .on("pointermove.tooltip pointerdown.tooltip", (event, datum) => {
      const text = describe(event, datum);
      const box = tooltip.property("hidden", !text).text(text).style("left", 0).node().getBoundingClientRect();
      const place = (at, size, room) => `${Math.max(0, at + size + 30 > room ? at - size - 12 : at + 14)}px`;
      tooltip.style("left", place(event.clientX, box.width, innerWidth))
        .style("top", place(event.clientY, box.height, innerHeight));
    })
    .on("pointerleave.tooltip", (event) => event.pointerType !== "touch" && hideTooltip());
}

["pointerdown", "pointercancel", "scroll", "keydown"].forEach((type) => addEventListener(type, hideTooltip, true));
