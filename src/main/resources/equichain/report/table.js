"use strict";
// Tables that sort by any column.

/** A column of numbers, from a row's field or a function of the row. */
const column = (heading, field, format = plain) =>
  ({ heading, format, value: typeof field === "function" ? field : (row) => row[field] });

const textColumn = (heading, field) => ({ ...column(heading, field), text: true });

/**
 * Adds a table, unless it has no rows. Where `total` exceeds the rows, a note says `which` are shown
 * and that `file` has all. Rows for which `bad` holds stand out. A `fixed` table does not sort.
 * The cells of a column with onClick(row) are buttons.
 */
function table(parent, { title, columns, rows, total, which = "", file, bad = () => false, fixed }) {
  if (rows.length === 0) return;
  const block = parent.append("div").attr("class", "table");
  if (title) block.append("h3").text(title);
  const element = block.append("div").attr("class", "rows").append("table");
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
      .join("td").classed("text", (_, i) => columns[i].text).text((cell) => cell)
      .filter((_, i) => columns[i].onClick).each(makeButton);
  if (fixed) {
    headings.text((col) => col.heading);
  } else {
    headings.append("button").text((col) => col.heading).on("click", (event, col) => {
      const heading = d3.select(event.currentTarget.parentNode);
      const order = heading.attr("aria-sort") === "descending" ? "ascending" : "descending";
      headings.attr("aria-sort", null);
      heading.attr("aria-sort", order);
      fill(d3.sort(rows, (a, b) => d3[order](col.value(a), col.value(b))));
    });
  }
  fill(rows);
  if (total > rows.length) {
    note(block, `Thinned to ${number(rows.length)} of ${number(total)} rows${which && `, ${which}`}. All are in ${file}.`);
  }
}
