"use strict";
// The page of `protect`.

const MOST_REMEDY_BARS = 20;

const periodName = () => page.units.time ?? "period";
const inMoney = (label) => (page.units.money ? `${label} (${page.units.money})` : label);
const overRun = (label) => inMoney(`${label} over ${count(page.periods, periodName())}`);
const benefitName = () => (page.objective === "mean" ? "Net benefit" : `Net benefit in the worst ${number(100 * (1 - page.level))}% of runs`);
const benefitOf = (set) => (page.objective === "mean" ? set.netBenefit : set.tailBenefit);
const setName = (set) => set.remedies.join(" + ") || "No remedy";
const barOf = (label, estimate, colour) => ({ label, value: estimate.mean, low: estimate.low, high: estimate.high, colour });

function rangeOf(estimate) {
  if (!isNumber(estimate?.low)) return NO_VALUE;
  return estimate.low === estimate.high ? "no spread" : `${number(estimate.low)} to ${number(estimate.high)}`;
}

const figureColumns = () => [
  column(`Cost per ${periodName()}`, "cost"), column("Loss avoided", (set) => set.lossAvoided?.mean),
  column("Gain in quiet times", "quietGain"), column(benefitName(), (set) => benefitOf(set)?.mean),
  column("95% interval", (set) => benefitOf(set)?.low, (_, set) => rangeOf(benefitOf(set))),
  column(`Break-even cost per ${periodName()}`, "worth"), column("Service", "service", percent)];

function drawRemedies(parent) {
  const valued = page.remedies.filter((one) => one.netBenefit).slice(0, MOST_REMEDY_BARS);
  if (valued.length > 0) {
    const figures = grid(parent);
    barFigure(figures, { title: "Loss avoided against cost", x: { label: overRun("Mean") },
      legend: [{ label: "Loss avoided", fill: COLOUR.blue }, { label: "Cost", fill: COLOUR.orange }],
      bars: valued.flatMap((one) => [barOf(one.id, one.lossAvoided, COLOUR.blue),
        { label: "its cost", value: one.cost * page.periods - one.quietGain, colour: COLOUR.orange }]),
      caption: "The cost here includes what the remedy costs or saves in quiet times, such as holding more goods. Whiskers are 95% intervals." });
    barFigure(figures, { title: benefitName(), x: { label: overRun("After its cost,") },
      legend: [{ label: "In the chosen set", fill: COLOUR.green }, { label: "Not chosen", fill: COLOUR.grey }],
      bars: valued.map((one) => barOf(one.id, benefitOf(one), one.chosen ? COLOUR.green : COLOUR.grey)),
      caption: "Benefits do not add up. Remedies can overlap, and one that does not pay alone can pay with another." });
  }
  table(parent, { rows: page.remedies, columns: [textColumn("Remedy", "id"), column("Chosen", "chosen"), ...figureColumns()] });
  if (page.remedies.some((one) => !one.netBenefit)) note(parent, "A remedy with no figures needs another, or its runs broke off.");
}

function drawBudgets(parent) {
  const sets = page.frontier;
  const end = Math.max(1.1 * sets.at(-1).cost, Math.min(page.budget ?? 0, 2 * sets.at(-1).cost)) || 1;
  const steps = [...sets, { ...sets.at(-1), cost: end }];
  const along = (part) => steps.map((set) => benefitOf(set)[part]);
  curveFigure(parent, { title: "What each budget buys", width: FULL_WIDTH, height: 280, curve: d3.curveStepAfter,
    x: { label: inMoney(`Budget per ${periodName()}`) }, y: { label: inMoney("Net benefit"), zero: true },
    series: [{ label: `${benefitName()}, with its 95% interval`, colour: COLOUR.green,
      x: steps.map((set) => set.cost), y: along("mean"), low: along("low"), high: along("high") }],
    caption: "Each step is a row of the table. The sets were chosen on other runs than these, so by chance a step can go down." });
  table(parent, { rows: sets, columns: [textColumn("Best set", setName), ...figureColumns()] });
}

function drawProposals(parent) {
  const figures = grid(parent);
  const perPeriod = (value) => (isNumber(value) ? value / page.periods : null);
  barFigure(figures, { title: "The most that each is worth paying", x: { label: inMoney(`Per ${periodName()}`) },
    bars: page.proposals.map((one) => ({ label: one.id, value: one.worth, low: perPeriod(one.benefit.low), high: perPeriod(one.benefit.high) })),
    caption: "Each alone, against the disruptions that the model lists: 0 if they never call on it. Whiskers are 95% intervals." });
  barFigure(figures, { title: "Loss avoided in one outage", x: { label: inMoney("Loss avoided") },
    bars: page.proposals.map((one) => ({ label: one.id, value: one.outage.lossAvoided, colour: COLOUR.green })),
    caption: "If the exposed firm or resource closes once, however likely the model makes that." });
  table(parent, { rows: page.proposals, columns: [textColumn("Proposal", "id"), textColumn("Exposure", "exposure"),
    column(`Worth per ${periodName()}`, "worth"), column(`Outage, in ${periodName()}s`, (one) => one.outage.periods),
    column("Its loss", (one) => one.outage.loss), column("Of that avoided", (one) => one.outage.lossAvoided)] });
  note(parent, "To choose among them, fill in their costs in proposed.json and run protect on that.");
}

function drawPage(findings) {
  const { best, loss } = page;
  const buys = best.remedies.length > 0;
  const lead = say(findings, page.answer.join(" ")).attr("id", "answer").node();
  // The answer comes before any caution, but after a fault.
  findings.node().insertBefore(lead, findings.select(".caution").node());
  tiles(findings, [
    buys && { label: inMoney(`Cost per ${periodName()}`), value: number(best.cost), detail: count(best.remedies.length, "remedy", "remedies") },
    buys && { label: inMoney(benefitName()), value: number(benefitOf(best).mean), detail: rangeOf(benefitOf(best)), bad: benefitOf(best).mean < 0 },
    buys && { label: inMoney("Loss avoided"), value: number(best.lossAvoided.mean), detail: rangeOf(best.lossAvoided) },
    { label: inMoney("Loss with no remedy"), value: number(loss.mean), detail: `${number(loss.cvar)} in the worst ${number(100 * (1 - page.level))}% of runs` },
  ]);
  if (page.together) say(findings, page.together);
  if (page.remedies.length > 0) drawRemedies(section("Each remedy alone", "remedies"));
  if (page.frontier.length > 1) drawBudgets(section("The best set at each budget", "budgets"));
  if (page.proposals.length > 0) drawProposals(section("Proposals", "proposals"));
  say(section("How this was found", "method"), page.method);
}
