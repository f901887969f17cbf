"use strict";
// The page of `design` for a resilient network.

function choiceCaption(agent, snapshot, i) {
  const { opened, capacity, stock } = page.choices[i];
  const quantity = brief(snapshot.quantity[i]);
  if (agent.market) return snapshot.quantity[i] > 0 ? `${quantity} at price ${brief(snapshot.price[i])}` : "not served";
  if (!opened) return (agent.owner ?? agent.id) === page.owner ? "not opened" : "rival";
  return (agentMarks(snapshot, i) & MARK.closed ? "✕ out" : quantity)
    + (isNumber(capacity) ? `, reserves ${brief(capacity)}` : "") + (stock > 0 ? `, stock ${brief(stock)}` : "");
}

function drawChoices(parent) {
  const { drawings, scenarios, owner } = page;
  const controls = parent.append("div").attr("class", "controls");
  const show = inspectableNetwork(parent, {
    title: "The design among the candidates", snapshots: drawings.map((drawing) => drawing.snapshot), captionOf: choiceCaption,
    servedLabel: `Share of ${owner}`, isFaded: (agent, i) => !agent.market && !page.choices[i].opened,
    caption: `Only the flows of ${owner} are drawn.${drawings.length < scenarios.total ? ` Thinned to the ${drawings.length} likeliest scenarios.` : ""}`,
  });
  const choose = (i) => show(drawings[i].snapshot, `Scenario ${drawings[i].id}, with probability ${number(drawings[i].probability, 3)}: profit ${money(drawings[i].profit)}`);
  const first = Math.max(0, drawings.findIndex((drawing) => drawing.id === "normal"));
  menu(controls, "Scenario", drawings.map((drawing) => drawing.id), choose, first);
  choose(first);
}

function drawComparison(parent) {
  const figures = grid(parent);
  const bars = (part) => page.plans.map((plan, i) =>
    ({ label: plan.name + (plan.status === "optimal" ? "" : " (not proved)"), value: plan.profit[part], colour: i === 0 ? COLOUR.blue : COLOUR.grey }));
  barFigure(figures, { title: "Expected profit of each design", x: { label: inMoney("Profit") }, bars: bars("mean") });
  barFigure(figures, { title: "Profit in each design's worst scenario", x: { label: inMoney("Profit") }, bars: bars("worst") });
  table(parent, { rows: page.plans, columns: [textColumn("Design", "name"), textColumn("Policies", (plan) => listed(plan.policies) || "none"),
    column(inMoney("Expected profit"), (plan) => plan.profit.mean), column("Deviation", (plan) => plan.profit.standardDeviation),
    column("Worst", (plan) => plan.profit.worst), column("Market share", (plan) => plan.marketShare.mean, percent), textColumn("Status", "status")] });
}

function drawPage(findings) {
  const [plan] = page.plans;
  const proved = plan.status === "optimal";
  alertBox(findings, "caution", "Not proved best", proved ? [] : [`A better design may earn ${percent(plan.gap)} more${page.sampling ? ", by an estimate from sampled scenarios" : ""}.`]);
  tiles(findings, [
    { label: inMoney("Expected profit"), value: number(plan.profit.mean), detail: `${number(plan.profit.worst)} in the worst scenario` },
    { label: "Markets served", value: `${number(page.served)} of ${number(page.markets.total)}`, detail: `market share ${percent(plan.marketShare.mean)}` },
    { label: "Firms opened", value: number(page.opened.total), detail: `${page.withStock === 0 ? "none" : number(page.withStock)} of them with stock` },
    { label: "Status", value: capitalised(plan.status), detail: `gap ${percent(plan.gap)}`, bad: !proved },
  ]);
  summarySentences(findings, page.summary);
  if (page.drawings.length > 0) drawChoices(section("The choices", "flows"));
  if (page.plans.length > 1) drawComparison(section("Against other designs", "comparison"));
  const tables = grid(section("Tables", "tables"));
  table(tables, { title: "Opened firms", ...page.opened, which: "the largest", file: "opened-firms.csv",
    columns: [textColumn("Firm", "id"), column("Reserved capacity", "capacity"), column("Stock", "stock")] });
  table(tables, { title: "Paths", ...page.paths, file: "paths.csv",
    columns: [textColumn("Path", (path) => [...path.firms, path.market].join(" > ")), column(inMoney("Cost a unit"), "unitCost"), column("Stock", "stock")] });
  table(tables, { title: "Scenarios", ...page.scenarios, which: "the likeliest", file: "scenarios.csv", columns: [textColumn("Scenario", "id"),
    column("Probability", "probability"), column(inMoney("Profit"), "profit"), column("Supply", "supply"), column("Market share", "marketShare", percent)] });
  table(tables, { title: "Markets, on average", ...page.markets, which: "the largest", file: "statistics.csv", columns: [textColumn("Market", "id"),
    ...["profit", "supply", "price"].map((field) => column(field === "supply" ? "Supply" : inMoney(capitalised(field)), (market) => market[field].mean)),
    column("Market share", (market) => market.marketShare.mean, percent)] });
}
