"use strict";
// The page of `solve`.

function drawPage(findings) {
  const { status, residual, iterations, method, scenario, uniqueFlows, totals } = page.result;
  const { openPrices } = page;
  const solved = status === "solved";
  if (openPrices.total > 0) {
    alertBox(findings, "caution", "Some prices are open", [
      `Other prices in ${listed(openPrices.rows.map((range) => range.market), 4, openPrices.total)} support the same flows. One choice is shown, and values and profits move with it.`]);
  }
  tiles(findings, [
    { label: "Solver", value: solved ? "Solved" : "Not solved", detail: `residual ${number(residual, 2)}`, bad: !solved },
    { label: "Delivered", value: number(totals.delivered), detail: `to ${count(page.markets.total, "market")}` },
    { label: "Unmet demand", value: number(totals.unmet), detail: "at the highest prices buyers pay" },
    { label: "Cost a unit", value: number(totals.costPerUnit), detail: `${number(totals.cost)} in all` },
    { label: "Profit of all firms", value: number(dusted(totals.profit, page.scales.flow * page.scales.price)), bad: openPrices.total > 0,
      detail: openPrices.total > 0 ? "depends on open prices" : "expected, with no risk charges" },
  ]);
  const conditions = scenario === "normal" ? "with no disruption" : `in scenario ${scenario}`;
  const effort = `${count(iterations, "iteration")} of the ${method} method`;
  say(findings, solved
    ? `The equilibrium ${conditions} was found in ${effort}. ${uniqueFlows ? "No other equilibrium has other flows." : "Other equilibria with other flows may exist."}`
    : `No equilibrium was found ${conditions} in ${effort}. The figures show the best point that was reached.`);
  if (solved) say(findings, bottlenecksInWords());

  const heading = `${solved ? "The equilibrium" : "No equilibrium"} ${conditions}`;
  inspectableNetwork(section("Flows and bottlenecks", "flows"), { title: "The network", snapshots: [page.snapshot] })(page.snapshot, heading, !solved);
  const tables = stateTables(section("Tables", "tables"));
  if (solved) bottleneckTable(tables);
  table(tables, { title: "Open prices", ...openPrices, file: "result.json", columns: [textColumn("Market", "market"),
    column("Lowest", "lowest"), column("Highest", "highest", (price) => (isNumber(price) ? number(price) : "any"))] });
}
