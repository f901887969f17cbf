"use strict";
// The page of `design` for a single chain.

const route = (chain) => (chain.length > 0 ? chain.join(" > ") : "none has the capacity");

function costFigure(parent) {
  const { ranges, demand, cost } = page.design;
  const known = ranges.rows.filter((range) => isNumber(range.unitCost));
  const series = known.slice(0, MOST_SERIES).map((range, n) => {
    // The last range has no end, and is drawn a little past the demand.
    const x = [range.fromDemand, range.toDemand ?? 1.1 * Math.max(range.fromDemand, demand)];
    return { label: route(range.chain), ...seriesStyle(n), thickness: 3, x, y: x.map((planned) => range.fixedCost + range.unitCost * planned) };
  });
  curveFigure(parent, { title: "The cheapest chain at each planned demand", width: FULL_WIDTH, height: 280,
    series: [...series, { x: [demand], y: [cost], colour: COLOUR.ink }], legend: [{ label: "Chosen", sign: "●", colour: COLOUR.ink }],
    x: { label: "Demand that the market plans for" }, y: { label: inMoney("Cost") }, caption: known.length > series.length && `Thinned to the first ${series.length} chains.` });
}

function drawPage(findings) {
  const { chain, demand, cost, fixedCost, unitCost, ranges } = page.design;
  tiles(findings, [
    { label: inMoney("Cost of the best chain"), value: number(cost), detail: "proved the least" },
    { label: "Planned demand", value: number(demand), detail: "by the market's attitude to risk" },
    { label: inMoney("Fixed cost"), value: number(fixedCost), detail: `of ${count(chain.length, "firm")} and their links` },
    { label: inMoney("Cost a unit"), value: number(unitCost), detail: "along the chain" },
  ]);
  summarySentences(findings, page.summary);
  const isChosen = (agent) => agent.market || chain.includes(agent.id);
  inspectableNetwork(section("The choice", "flows"), {
    title: "The chain among the candidates", snapshots: [page.snapshot], servedLabel: "Market", isFaded: (agent) => !isChosen(agent),
    captionOf: (agent) => (agent.market ? `plans for ${brief(demand)}` : isChosen(agent) ? "chosen" : "not chosen"),
  })(page.snapshot, fitted(route(chain), FULL_WIDTH / 2));
  const levels = section("By attitude to risk", "levels");
  if (ranges.total > 1) {
    say(levels, "Which chain is best changes with the level of the market's attitude to risk.");
    costFigure(levels);
  }
  table(levels, { ...ranges, file: "levels.csv", columns: [textColumn("Best chain", (range) => route(range.chain)),
    column("From level", "fromLevel"), column("To level", "toLevel"), column("From demand", "fromDemand"), column("To demand", "toDemand"),
    column(inMoney("Fixed cost"), "fixedCost"), column(inMoney("Cost a unit"), "unitCost")] });
}
