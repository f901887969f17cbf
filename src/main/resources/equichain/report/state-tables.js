"use strict";
// The tables of a network at one time.

/** The tables of a state's markets, firms and links, which its files are named after. */
function stateTables(parent, { withFiles = true } = {}) {
  const { flow, price } = page.scales;
  const amount = (heading, field, typical) => column(heading, (row) => dusted(row[field], typical));
  const open = new Map(page.openPrices?.rows.map((range) => [range.market, range]));
  const marketPrice = column("Price", "price", (value, row) => number(value) + (open.has(row.id) ? " (open)" : ""));
  const tables = grid(parent);
  const addTable = (kind, columns) => table(tables, { title: capitalised(`${kind}s`), ...page[`${kind}s`], which: "the largest",
    file: withFiles ? `${kind}-results.csv` : "the results of solve", columns: [textColumn(capitalised(kind), "id"), ...columns] });
  addTable("market", [marketPrice, amount("Delivered", "delivered", flow)]);
  addTable("firm", [amount("Throughput", "throughput", flow), amount("Value of a unit", "value", price), amount("Profit", "profit", flow * price)]);
  addTable("link", [amount("Flow", "flow", flow), amount("Price", "price", price)]);
  return tables;
}

function bottleneckTable(parent) {
  table(parent, { title: "Working at capacity", ...page.bottlenecks, which: "the largest", file: "the flows of the result tables",
    columns: [textColumn("Firm or link", "id"), textColumn("Kind", "kind"), column("Capacity", "capacity"), column("Disrupted", "disrupted")] });
}

function bottlenecksInWords() {
  const { rows, total } = page.bottlenecks;
  if (total === 0) return "No firm or link works at its capacity.";
  const names = d3.sort(rows, (row) => -row.capacity).map((row) => row.id);
  return `${total === 1 ? "One bottleneck works" : `${number(total)} bottlenecks work`} at full capacity: ${listed(names, 4, total)}.`;
}
