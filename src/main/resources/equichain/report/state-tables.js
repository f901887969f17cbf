"use strict";
// A network at one time: its tables, its bottlenecks and its open prices.

/** The tables of a state's markets, firms and links, which its files are named after. */
function stateTables(parent) {
  const { flow, price } = page.scales;
  const amount = (heading, field, typical) => column(heading, (row) => dusted(row[field], typical));
  const open = new Map(page.openPrices?.rows.map((range) => [range.market, range]));
  const marketPrice = column("Price", "price", (value, row) => number(value) + (open.has(row.id) ? " (open)" : ""));
  const tables = grid(parent);
  const addTable = (kind, columns) => table(tables, { title: capitalised(`${kind}s`), ...page[`${kind}s`], which: "the largest",
    file: `${kind}-results.csv`, columns: [textColumn(capitalised(kind), "id"), ...columns] });
  addTable("market", [marketPrice, amount("Delivered", "delivered", flow)]);
  addTable("firm", [amount("Throughput", "throughput", flow), amount("Value of a unit", "value", price), amount("Profit", "profit", flow * price)]);
  addTable("link", [amount("Flow", "flow", flow), amount("Price", "price", price)]);
  return tables;
}

function bottleneckTable(parent) {
  table(parent, { title: "Working at capacity", ...page.bottlenecks, which: "the largest", file: "the result tables, by their flows",
    columns: [textColumn("Firm or link", "id"), textColumn("Kind", "kind"), column("Capacity", "capacity"), column("Disrupted", "disrupted")] });
}

function bottlenecksInWords() {
  const { rows, total } = page.bottlenecks;
  if (total === 0) return "No firm or link works at its capacity.";
  const names = d3.sort(rows, (row) => -row.capacity).map((row) => row.id);
  return `${total === 1 ? "One bottleneck works" : `${number(total)} bottlenecks work`} at full capacity: ${listed(names, 4, total)}.`;
}

function warnOfOpenPrices(parent) {
  const { rows, total } = page.openPrices;
  alertBox(parent, "caution", "Some prices are open", total === 0 ? [] : [
    `Other prices in ${listed(rows.map((range) => range.market), 4, total)} support the same flows. One choice is shown, and values and profits move with it.`]);
}

/** The solver's answer under some conditions: the network, and then a section of tables. */
function drawSolution(parent, conditions) {
  const { solved, snapshot } = page;
  inspectableNetwork(parent, { title: "The network", snapshots: [snapshot] })(snapshot, `${solved ? "The equilibrium" : "No equilibrium"} ${conditions}`, !solved);
  const tables = stateTables(section("Tables", "tables"));
  if (solved) bottleneckTable(tables);
  table(tables, { title: "Open prices", ...page.openPrices, file: "the results of solve", columns: [textColumn("Market", "market"),
    column("Lowest", "lowest"), column("Highest", "highest", (price) => (isNumber(price) ? number(price) : "any"))] });
}
