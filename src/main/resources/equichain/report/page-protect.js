"use strict";
// The page of `protect`. It is written for readers who know no simulation.

const MOST_REMEDY_BARS = 20;

const wholeRun = () => duration(page.periods);
const worstRuns = () => `the worst ${number(100 * (1 - page.level))}% of runs`;
const benefitName = () => (page.objective === "mean" ? "Net benefit" : `Net benefit in ${worstRuns()}`);
const benefitOf = (set) => (page.objective === "mean" ? set.netBenefit : set.tailBenefit);
const setName = (set) => set.remedies.join(" + ") || "No remedy";
const barOf = (label, estimate, colour) => ({ label, value: estimate.mean, low: estimate.low, high: estimate.high, colour });

/** Its price over the run, and what it costs or saves while nothing goes wrong. */
const fullCostOf = (set) => (isNumber(set.quietGain) ? set.cost * page.periods - set.quietGain : null);

function rangeOf(estimate) {
  if (!isNumber(estimate?.low)) return NO_VALUE;
  return estimate.low === estimate.high ? "always the same" : `${rough(estimate.low)} to ${rough(estimate.high)}`;
}

const figureColumns = () => [
  column(inMoney(`Price per ${PERIOD}`), "cost", rough), column("Loss avoided", (set) => set.lossAvoided?.mean, rough),
  column("Full cost", fullCostOf, rough), column(benefitName(), (set) => benefitOf(set)?.mean, rough),
  column("Its 95% interval", (set) => benefitOf(set)?.low, (_, set) => rangeOf(benefitOf(set))),
  column(`Worth per ${PERIOD}, at most`, "worth", rough), column("Demand served", "service", percent)];

function drawTiles(parent) {
  const { best, loss } = page;
  const buys = best.remedies.length > 0;
  const price = best.cost * page.periods;
  const rest = buys && dusted(-best.quietGain, price);
  const benefit = buys && benefitOf(best);
  tiles(parent, [
    { label: inMoney(`Loss in ${wholeRun()}, with no remedy`), value: rough(loss.mean), detail: `${rough(loss.cvar)} in ${worstRuns()}` },
    buys && { label: inMoney("Loss avoided"), value: rough(best.lossAvoided.mean), detail: `by ${count(best.remedies.length, "remedy", "remedies")}` },
    buys && { label: inMoney("Full cost"), value: rough(fullCostOf(best)),
      detail: `a price of ${rough(price)}${rest ? `, ${rest > 0 ? "and" : "less"} ${rough(Math.abs(rest))} ${rest > 0 ? "in running costs" : "gained in quiet times"}` : ""}` },
    buys && { label: inMoney(benefitName()), value: rough(benefit.mean), bad: benefit.mean < 0,
      detail: benefit.low < benefit.high ? `95% interval ${rangeOf(benefit)}` : rangeOf(benefit) },
  ]);
}

function drawRemedies(parent) {
  const valued = page.remedies.filter((one) => one.netBenefit).slice(0, MOST_REMEDY_BARS);
  if (valued.length > 0) {
    const figures = grid(parent);
    barFigure(figures, { title: "Loss avoided against cost", x: { label: inMoney(`On average, in ${wholeRun()}`) }, format: rough,
      legend: [{ label: "Loss avoided", fill: COLOUR.blue }, { label: "Full cost", fill: COLOUR.orange }],
      bars: valued.flatMap((one) => [barOf(one.id, one.lossAvoided, COLOUR.blue),
        { label: `The full cost of ${one.id}`, value: fullCostOf(one), colour: COLOUR.orange, paired: true }]),
      caption: "On average, a remedy pays where its blue bar is the longer. The black lines are 95% intervals." });
    const several = page.best.remedies.length > 1;
    barFigure(figures, { title: benefitName(), x: { label: inMoney(`After the full cost, in ${wholeRun()}`) }, format: rough,
      legend: [several && { label: "The choice", fill: COLOUR.green },
        { label: several ? "Part of it, bought alone" : "The choice", fill: several ? COLOUR.sky : COLOUR.green }, { label: "Not chosen", fill: COLOUR.grey }],
      bars: [...(several ? [barOf(`The ${page.best.remedies.length} chosen, together`, benefitOf(page.best), COLOUR.green)] : []),
        ...valued.map((one) => barOf(one.id, benefitOf(one), !one.chosen ? COLOUR.grey : several ? COLOUR.sky : COLOUR.green))],
      caption: "Benefits do not add up. Remedies can overlap, and one that does not pay alone can pay with another." });
  }
  table(parent, { rows: page.remedies, columns: [textColumn("Remedy", "id"), column("Chosen", "chosen"), ...figureColumns()] });
  if (page.remedies.some((one) => !one.netBenefit)) note(parent, "A remedy with no figures needs another, or its runs broke off.");
}

function drawBudgets(parent) {
  const sets = page.frontier;
  const dearest = sets.at(-1).cost;
  // The last step runs on a little, or as far as the budget if that is near.
  const end = Math.max(1.1 * dearest, Math.min(page.budget ?? 0, 2 * dearest)) || 1;
  const steps = [...sets, { ...sets.at(-1), cost: end }];
  const along = (part) => steps.map((set) => benefitOf(set)[part]);
  const numberSteps = ({ group, x, y }) => {
    const roomy = d3.range(sets.length).filter((n) => x(steps[n + 1].cost) - x(steps[n].cost) > textWidth(`Set ${n + 1}`) + 10);
    addAll(group, "text", roomy, { x: (n) => x(steps[n].cost) + 5, y: (n) => Math.max(y.range()[1] + 10, y(benefitOf(sets[n]).mean) - 5) }).text((n) => `Set ${n + 1}`);
  };
  curveFigure(parent, { title: "What each budget buys", width: FULL_WIDTH, height: 280, curve: d3.curveStepAfter, decorate: numberSteps,
    x: { label: inMoney(`Budget per ${PERIOD}`) }, y: { label: inMoney(`Net benefit in ${wholeRun()}`), zero: true },
    series: [{ label: `${benefitName()}, with its 95% interval`, colour: COLOUR.green,
      x: steps.map((set) => set.cost), y: along("mean"), low: along("low"), high: along("high") }],
    caption: "Find your budget along the bottom, and its set in the table. The sets were chosen on other runs than these, so by chance a step can go down." });
  table(parent, { rows: sets, columns: [textColumn("Set", (set) => sets.indexOf(set) + 1), textColumn("Buy", setName), ...figureColumns()] });
}

function drawProposals(parent) {
  const figures = grid(parent);
  const perPeriod = (value) => (isNumber(value) ? value / page.periods : null);
  barFigure(figures, { title: "The most that each is worth paying", x: { label: inMoney(`Per ${PERIOD}`) }, format: rough,
    bars: page.proposals.map((one) => ({ label: one.id, value: one.worth, low: perPeriod(one.benefit.low), high: perPeriod(one.benefit.high) })),
    caption: "Each alone, against the disruptions that the model lists: 0 if they never call on it. Any black lines are 95% intervals." });
  barFigure(figures, { title: "Loss avoided in one outage", x: { label: inMoney("Loss avoided") }, format: rough,
    bars: page.proposals.map((one) => ({ label: one.id, value: one.outage.lossAvoided, colour: COLOUR.green })),
    caption: "If the firm or resource that it guards closes once, however likely the model makes that." });
  table(parent, { rows: page.proposals, columns: [textColumn("Proposal", "id"), textColumn("Against the loss of", "exposure"),
    column(inMoney(`Worth per ${PERIOD}`), "worth", rough), column(`One outage (${PERIODS})`, (one) => one.outage.periods),
    column(inMoney("Its loss"), (one) => one.outage.loss, rough), column(inMoney("Of that avoided"), (one) => one.outage.lossAvoided, rough)] });
  note(parent, "To choose among them, fill in their costs in proposed.json and run protect on that.");
}

function drawTerms(parent) {
  glossary(parent, [
    ["Run", `One possible course of ${wholeRun()}, in which the model's disruptions strike by their odds. Sums of money are averages over the runs, unless they say otherwise.`],
    ["Loss", `What disruptions cost ${page.owner ? `${page.owner} in profit` : "buyers and firms together, in lost margin and extra costs"}.`],
    ["Full cost", "A remedy's price, and what it costs or saves while nothing goes wrong, such as the cost of holding more goods."],
    [benefitName(), page.objective === "mean" ? "The loss avoided, less the full cost." : "How much better the worst runs are with it than without, after its full cost."],
    ["95% interval", "Where the true figure is likely to lie, given the number of runs. A single run can be far outside it."],
  ]);
}

function drawPage(findings) {
  openWith(findings, page.answer);
  if (page.together) say(findings, page.together);
  drawTiles(findings);
  drawTerms(findings);
  if (page.remedies.length > 0) drawRemedies(section("Each remedy alone", "remedies"));
  if (page.frontier.length > 1) drawBudgets(section("The best set at each budget", "budgets"));
  if (page.proposals.length > 0) drawProposals(section("Proposals", "proposals"));
  say(section("How this was found", "method"), page.method);
}
