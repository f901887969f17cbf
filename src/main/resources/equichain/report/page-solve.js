"use strict";
// The page of `solve`.

function drawPage(findings) {
  const { residual, iterations, method, scenario, totals } = page.result;
  const { openPrices, solved } = page;
  const mixed = page.network.marketsDiffer;
  warnOfOpenPrices(findings);
  tiles(findings, [
    page.dependsOnDraws ? { label: inMoney(`Mean surplus per ${PERIOD}`), value: number(totals.meanSurplus), detail: `${number(totals.surplus)} if demand is as planned` }
      : { label: inMoney(`Surplus per ${PERIOD}`), value: number(totals.surplus), detail: `${number(totals.buyerSurplus)} of it for buyers` },
    { label: "Solver", value: solved ? "Solved" : "Not solved", detail: `residual ${number(residual, 2)}`, bad: !solved },
    { label: `Delivered per ${PERIOD}`, value: number(totals.delivered), detail: mixed ? "units of all products alike" : `to ${count(page.markets.total, "market")}` },
    { label: "Unmet demand", value: number(totals.unmet), detail: "at the highest prices buyers pay" },
    mixed ? { label: inMoney(`Cost per ${PERIOD}`), value: number(totals.cost), detail: "of all firms and links" }
      : { label: inMoney("Cost a unit"), value: number(totals.costPerUnit), detail: `${number(totals.cost)} in all` },
    { label: inMoney("Profit of all firms"), value: number(totals.profit), bad: openPrices.total > 0,
      detail: openPrices.total > 0 ? "depends on open prices" : "expected, with no risk charges" },
  ]);
  const conditions = scenario === "normal" ? "with no disruption" : `in scenario ${scenario}`;
  const effort = `${count(iterations, "iteration")} of the ${method} method`;
  say(findings, solved
    ? `The equilibrium ${conditions} was found in ${effort}. ${page.uniqueness}`
    : `No equilibrium was found ${conditions} in ${effort}. The figures show the best point that was reached.`);
  if (solved) say(findings, bottlenecksInWords());
  drawSolution(section("Flows and bottlenecks", "flows"), conditions);
}
