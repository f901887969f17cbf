"use strict";
// Tables that sort by any column.

/** A column of numbers, from a row's field or a function of the row. */
const column = (heading, field, format = plain) =>
  ({ heading, format, value: typeof field === "function" ? field : (row) => row[field] });

const textColumn = (heading, field) => ({ ...column(heading, field), text: true });

const ALPHABET = new Intl.Collator("en", { numeric: true });

/** Cells with no value come last, whichever way the others run. */
function sortedBy(col, rows, order) {
  const isMissing = (value) => value === null || value === undefined || Number.isNaN(value);
  const ascending = (a, b) => (typeof a === "string" || typeof b === "string" ? ALPHABET.compare(a, b) : d3.ascending(a, b));
  return d3.sort(rows, (first, second) => {
    const [a, b] = [col.value(first), col.value(second)];
    return isMissing(a) || isMissing(b) ? isMissing(a) - isMissing(b) : (order === "ascending" ? 1 : -1) * ascending(a, b);
  });
}

/** A table that is too wide is set more tightly or, failing that, as a card for each row. */
function fitTable(holder) {
  ["roomy", "tight", "cards"].some((setting) => holder.attr("data-setting", setting).node().scrollWidth <= holder.node().clientWidth);
}

/**
 * Adds a table, unless it has no rows. Where `total` exceeds the rows, a note says `which` are shown
 * and that `file` has all. Rows for which `bad` holds stand out. A `fixed` table does not sort.
 * The cells of a column with onClick(row) are buttons. Where a cell says "never" or the like, its value should be Infinity.
 */
function table(parent, { title, columns, rows, total, which = "", file, bad = () => false, fixed }) {
  if (rows.length === 0) return;
  const block = parent.append("div").attr("class", "table");
  if (title) block.append("h3").text(title);
  const holder = block.append("div").attr("class", "rows");
  const element = holder.append("table");
  const headings = element.append("thead").append("tr").selectAll("th").data(columns).join("th")
    .classed("text", (col) => col.text);
  const body = element.append("tbody");
  const makeButton = function (text) {
    const row = d3.select(this.parentNode).datum();
    d3.select(this).text("").append("button").text(text).on("click", () => columns[this.cellIndex].onClick(row));
  };
  const fill = (sorted) =>
    body.selectAll("tr").data(sorted).join("tr").classed("bad", bad)
      .selectAll("td").data((row) => columns.map((col) => (col.format ?? plain)(col.value(row), row)))
      .join("td").attr("data-heading", (_, i) => columns[i].heading).classed("text", (_, i) => columns[i].text).text((cell) => cell)
      .filter((_, i) => columns[i].onClick).each(makeButton);
  if (fixed) {
    headings.text((col) => col.heading);
  } else {
    headings.append("button").text((col) => col.heading).on("click", (event, col) => {
      const heading = d3.select(event.currentTarget.parentNode);
      const order = heading.attr("aria-sort") === "descending" ? "ascending" : "descending";
      headings.attr("aria-sort", null);
      heading.attr("aria-sort", order);
      fill(sortedBy(col, rows, order));
    });
  }
  fill(rows);
  keepFitted(block, () => fitTable(holder));
  if (total > rows.length) {
    note(block, `Thinned to ${number(rows.length)} of ${number(total)} rows${which && `, ${which}`}. All are in ${file}.`);
  }
}
