"use strict";
// The reserves that holders chose: how each holder sees the scenarios, and how its reserves settled.

const MOST_SCENARIOS_DRAWN = 12;

function drawReserves(findings) {
  const { summary, holders, basins, starts } = page.preparation;
  const block = section("Reserves", "reserves");
  findings.node().after(block.node());
  summaryBlocks(block, summary);
  if (basins) basinFigure(grid(block), basins, starts.starts, "reserve-starts.csv");
  menu(block, "Holder", holders.map((holder) => holder.id), (i) => drawHolder(emptied(figures), holders[i]));
  const figures = grid(block);
  drawHolder(figures, holders[0]);
}

function drawHolder(parent, holder) {
  const { scenarios, reserves, course } = page.preparation;
  const stake = (s) => (s === 0 ? Infinity : Math.abs(holder.weights[s] * (holder.profits[0] - holder.profits[s])));
  const drawn = d3.sort(d3.range(scenarios.length), (s) => -stake(s)).slice(0, MOST_SCENARIOS_DRAWN);
  const cut = drawn.length < scenarios.length ? ` These ${drawn.length} of ${scenarios.length} matter most to it; reserve-scenarios.csv has all.` : "";
  barFigure(parent, { title: `Profit of ${holder.id} by scenario`, caption: `After the cost of its reserves.${cut}`,
    x: { label: `Profit over ${count(page.preparation.window, "period")}` },
    bars: drawn.map((s) => ({ label: scenarios[s].id, value: holder.profits[s] })) });
  barFigure(parent, { title: `Weights of ${holder.id}`, caption: "It reserves until a unit's cost equals its rent under these weights.",
    x: { label: "Share", share: true },
    legend: [{ label: "Its weight", fill: COLOUR.blue }, { label: "Probability", fill: COLOUR.grey }],
    bars: drawn.flatMap((s) => [{ label: scenarios[s].id, value: holder.weights[s] },
      { label: scenarios[s].id, value: scenarios[s].probability, colour: COLOUR.grey, paired: true }]) });
  if (course.length === 0) return;
  const own = d3.sort(d3.range(reserves.length).filter((r) => reserves[r].holder === holder.id), (r) => -reserves[r].units);
  const rounds = course.map((step) => step.round);
  curveFigure(parent, { title: `Reserves of ${holder.id}, round by round`,
    caption: `Dashed lines are the solver's.${own.length > SERIES.length ? ` These are its ${SERIES.length} largest; reserve-rounds.csv has all.` : ""}`,
    x: { label: "Round" }, y: { label: "Units", zero: true },
    series: own.slice(0, SERIES.length).flatMap((r, i) => [
      { label: reserves[r].id, colour: SERIES[i], x: rounds, y: course.map((step) => step.units[r]) },
      { label: `${reserves[r].id}, solver`, colour: SERIES[i], dash: DASHES[1], x: rounds, y: rounds.map(() => reserves[r].solversUnits) }]) });
}
