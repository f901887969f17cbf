"use strict";
// The page of `assess`.

const MOST_BARS = 12;

/** The items with the largest values as bars, leaving out those that have none. */
function leadingBars(parent, { rows, total }, field, options) {
  const value = typeof field === "function" ? field : (row) => row[field];
  const known = d3.sort(rows.filter((row) => isNumber(value(row))), (row) => -value(row));
  if (known.length === 0) return;
  const shown = known.slice(0, MOST_BARS);
  barFigure(parent, { ...options, bars: shown.map((row) => ({ label: row.id, value: value(row), ...options.style?.(row) })),
    caption: [options.caption, total > rows.length || known.length > shown.length ? `The ${shown.length} largest of the table's rows.` : ""].join(" ").trim() });
}

/** The field that orders the ranking. */
const leadingLoss = () => (page.owner ? "ownerLoss" : "loss");

function drawRanking(parent) {
  const figures = grid(parent);
  const colours = { firm: COLOUR.blue, link: COLOUR.sky, resource: COLOUR.green };
  const style = (loss) => ({ colour: colours[loss.kind] });
  const legend = Object.entries(colours).filter(([kind]) => page.ranking.rows.some((loss) => loss.kind === kind))
    .map(([kind, fill]) => ({ label: capitalised(kind), fill }));
  leadingBars(figures, page.ranking, leadingLoss(), { title: page.owner ? `Profit that ${page.owner} loses without it` : "Loss without it",
    x: { label: inMoney(`${page.owner ? "Profit" : "Surplus"} lost per ${PERIOD}`) }, style, legend });
  leadingBars(figures, page.ranking, "serviceLoss", { title: "Service lost without it", x: { label: "Share of demand", share: true }, style, legend });
  table(parent, { ...page.ranking, which: "the gravest", file: "ranking.csv", columns: [
    textColumn("Without", "id"), textColumn("Kind", "kind"), page.owner && column(inMoney("Profit lost"), "ownerLoss"),
    column(inMoney(page.owner ? "Surplus lost" : `Loss per ${PERIOD}`), "loss"), column("Service", "service", percent), column("Normal flow", "flow"),
    page.performance && column("Performance lost", "performanceLoss", percent),
    (page.performance || page.owner) && column("Open prices", "openPrices")].filter(Boolean) });
}

function drawCriticalNeeds(parent) {
  const { plans } = page.criticalNeeds;
  const figures = grid(parent);
  leadingBars(figures, plans, "unmetShare", { title: "Demand that cannot be met", x: { label: "Share of demand", share: true }, style: () => ({ colour: COLOUR.disruption }) });
  leadingBars(figures, plans, "costIncrease", { title: "Extra cost where it can be met", x: { label: "Increase over the normal least cost", share: true } });
  table(parent, { ...plans, which: "the likeliest", file: "critical-needs.csv", columns: [
    textColumn("Scenario", "id"), column("Probability", "probability"), column(inMoney("Least cost"), "cost"), column("Increase", "costIncrease", change),
    column("Unmet", "unmetShare", percent), textColumn("Bottleneck", (plan) => listed(plan.bottleneck, plan.bottleneck.length, plan.bottlenecks))] });
}

function drawScenarios(parent) {
  const { owners, markets, scenarios } = page.statistics;
  const cells = grid(parent);
  leadingBars(cells, scenarios, (one) => 1 - one.service, { title: "Demand not served, by scenario", x: { label: "Share of demand at normal prices", share: true } });
  table(cells, { title: "Scenarios", ...scenarios, which: "those of lowest service", file: "scenario-values.csv", columns: [
    textColumn("Scenario", "id"), column("Probability", "probability"), column("Service", "service", percent), column("Open prices", "openPrices")] });
  const spread = (field, worst) => [["Mean", "mean"], ["Deviation", "sd"], [worst, "worst"]]
    .map(([heading, part]) => column(heading, (row) => dusted(row[field][part], Math.abs(row[field].mean))));
  const file = "scenario-statistics.csv";
  table(cells, { title: inMoney("Profits over the scenarios"), ...owners, which: "the largest", file, columns: [textColumn("Owner or firm", "id"), ...spread("profit", "Lowest")] });
  table(cells, { title: inMoney("Prices over the scenarios"), ...markets, which: "the dearest", file, columns: [textColumn("Market", "id"), ...spread("price", "Highest")] });
}

function drawPage(findings) {
  const { performance, criticalNeeds, statistics, ranking } = page;
  const gravest = ranking.rows.find((loss) => isNumber(loss[leadingLoss()]));
  warnOfOpenPrices(findings);
  tiles(findings, [
    gravest && { label: inMoney(page.owner ? `Largest loss to ${page.owner}` : "Largest loss"), value: number(gravest[leadingLoss()]),
      detail: gravest[leadingLoss()] > 0 ? `per ${PERIOD}, without ${gravest.id}` : `per ${PERIOD}` },
    performance && { label: "Performance", value: number(performance.base, 4), detail: "deliveries over price" },
    performance && { label: "Robustness", value: number(dusted(performance.robustness, performance.base), 4), detail: "lower is better" },
    criticalNeeds && { label: "Critical-needs indicator", value: number(criticalNeeds.indicator, 4), detail: "lower is better" },
    statistics && { label: "Mean service", value: percent(statistics.service.mean), detail: `${percent(statistics.service.worst)} at worst` },
  ]);
  summarySentences(findings, page.summary);
  if (ranking.total > 0) drawRanking(section("What each loss would cost", "ranking"));
  if (criticalNeeds) drawCriticalNeeds(section("Critical needs", "needs"));
  if (statistics) drawScenarios(section("Scenarios", "scenarios"));
  const flows = section("Flows and bottlenecks", "flows");
  if (page.solved) say(flows, bottlenecksInWords());
  drawSolution(flows, "with no disruption");
}
