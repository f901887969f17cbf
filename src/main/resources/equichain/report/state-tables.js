"use strict";
// A network at one time: its tables, its bottlenecks and its open prices.

/** The tables of a state's markets, firms, links and resources, which its files are named after. */
function stateTables(parent) {
  const open = new Map(page.openPrices?.rows.map((range) => [range.market, range]));
  const marketPrice = column(inMoney("Price"), "price", (value, row) => number(value) + (open.has(row.id) ? " (open)" : ""));
  const tables = grid(parent);
  const addTable = (kind, columns) => table(tables, { title: capitalised(`${kind}s`), ...page[`${kind}s`], file: `${kind}-results.csv`,
    which: page.network.severalGoods ? "the largest by value" : "the largest",
    columns: [textColumn(capitalised(kind), "id"), ...(page[`${kind}s`].rows.some((row) => row.product) ? [textColumn("Product", "product")] : []), ...columns] });
  addTable("market", [marketPrice, column("Delivered", "delivered")]);
  addTable("firm", [column("Throughput", "throughput"), column(inMoney("Value of a unit"), "value"), column(inMoney(`Profit per ${PERIOD}`), "profit")]);
  addTable("link", [column("Flow", "flow"), column(inMoney("Price"), "price")]);
  addTable("resource", [column("Used", "used"), column(inMoney("Price"), "price")]);
  return tables;
}

function bottleneckTable(parent) {
  table(parent, { title: "Working at capacity", ...page.bottlenecks, which: "the largest", file: "the result tables, by their flows",
    columns: [textColumn("Name", "id"), textColumn("Kind", "kind"), column("Capacity", "capacity"), column("Disrupted", "disrupted")] });
}

function bottlenecksInWords() {
  const { rows, total } = page.bottlenecks;
  if (total === 0) return "Nothing works at its capacity.";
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
  inspectableNetwork(parent, { title: "The network", snapshots: [snapshot] })(snapshot, `${solved ? "The equilibrium" : "No equilibrium"} ${conditions}`, { isWarning: !solved });
  const tables = stateTables(section("Tables", "tables"));
  if (solved) bottleneckTable(tables);
  table(tables, { title: "Open prices", ...page.openPrices, file: "the results of solve", columns: [textColumn("Market", "market"),
    column(inMoney("Lowest"), "lowest"), column(inMoney("Highest"), (range) => range.highest ?? Infinity, (price) => (isNumber(price) ? number(price) : "any"))] });
}
