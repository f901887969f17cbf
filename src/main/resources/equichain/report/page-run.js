"use strict";
// The page of `run`.

const VERDICTS = {
  match: "the agents settled where the solver did",
  "other-equilibrium": "they settled at an equilibrium, though not the one that the solver found",
  mismatch: "they settled with regret, or away from the only equilibrium",
  unsettled: "they did not settle",
  unchecked: "the solver failed",
};

const isGoodVerdict = (verdict) => verdict === "match" || verdict === "other-equilibrium";

const periodOrOpening = (period) => (isNumber(period) ? number(period) : "opening");

function openingInWords({ status, rounds, cycleLength, residual }) {
  const after = count(rounds, "round");
  return {
    settled: `settled in ${after}`,
    cycle: `fell into a cycle of ${count(cycleLength, "round")}`,
    diverged: `diverged after ${after}`,
  }[status] ?? `had not settled after ${after}, with a residual of ${number(residual, 3)}`;
}

function runFindings(parent) {
  const { periods, checks, opening, events, starts, money: totals, owner, timeline: { worst, dearest } } = page;
  const whole = periods > 0 && isNumber(page.service);
  const confirmed = (checks.verdicts.match ?? 0) + (checks.verdicts["other-equilibrium"] ?? 0);
  const peak = whole ? dearest.price / page.openingPrice - 1 : null;
  const settled = opening.status === "settled";
  const open = checks.withOpenPrices > 0;
  tiles(parent, [
    whole && owner && { label: inMoney(`Profit of ${owner.id}`), value: number(owner.profit), detail: `${number(owner.baselineProfit)} with no disruption` },
    whole && { label: inMoney(`${totals.loss < 0 ? "Gain" : "Loss"} from disruptions${page.learning ? " and changed reserves" : ""}`), value: number(Math.abs(totals.loss)), detail: `of a surplus of ${number(totals.baselineSurplus)}` },
    whole && { label: "Demand served", value: percent(page.service), detail: `${percent(page.baselineService)} with no disruption` },
    whole && { label: "Lowest service", value: percent(worst.service), detail: `in ${periodNamed(worst.period)}` },
    isNumber(peak) && { label: "Peak price", value: change(peak), detail: open ? "may rest on open prices" : "against the opening", bad: open },
    whole && { label: inMoney("Profit of all firms"), value: number(page.profit), detail: `${number(page.baselineProfit)} with no disruption`, bad: open },
    (!whole || !settled) && { label: "Opening", value: capitalised(opening.status), detail: `after ${count(opening.rounds, "round")}`, bad: !settled },
    { label: "Cross-checks passed", value: `${number(confirmed)} of ${number(checks.total)}`, detail: "agents against the solver", bad: confirmed < checks.total },
  ]);
  [...page.lossInWords, ...page.story].forEach((paragraph) => say(parent, paragraph));
  if (whole && events.total > 0) {
    const during = worst.during.length > 0 ? `, during ${listed(worst.during)}` : "";
    say(parent, `In ${duration(periods)}, ${count(events.total, "disruption")} took the share of all demand served from ${percent(page.baselineService)} to ${percent(page.service)}. `
      + (worst.service < 1 ? `It was lowest in ${periodNamed(worst.period)}${during}.` : `Every ${PERIOD}'s demand was served.`));
  } else if (whole) {
    say(parent, `Of all demand, ${percent(page.service)} was served.`);
  } else if (periods > 0) {
    say(parent, `The agents diverged in ${periodNamed(periods)}. What came before is shown, with no totals.`);
  }
  const verdicts = Object.entries(checks.verdicts).map(([verdict, times]) =>
    `${times === checks.total ? (times === 1 ? "In the cross-check," : "In every cross-check") : `In ${count(times, "cross-check")}`} ${VERDICTS[verdict].replace(/^they/, "the agents")}.`);
  const engine = page.engine === "solver"
    ? `The solver decided the run's ${count(page.episodes, "episode")}${settled ? "" : ", and failed at the opening"}. The agents negotiated ${number(checks.total - (checks.verdicts.unchecked ?? 0))} of them again.`
    : `Under ${page.rule}, the opening ${openingInWords(opening)}.${page.engine === "policies" ? " After it, stores ordered by their policies, at its prices." : ""}`;
  say(parent, [engine, ...verdicts,
    page.unsettledPeriods > 0 && `In ${duration(page.unsettledPeriods)} ${page.engine === "solver" ? "goods moved at no equilibrium" : "they traded unsettled"}.`].filter(Boolean).join(" "));
  page.dynamics?.words.forEach((paragraph) => say(parent, paragraph));
  if (starts) {
    say(parent, `From ${count(starts.count, "random start")} they reached ${count(starts.found, "equilibrium", "distinct equilibria")}`
      + (starts.unsettled > 0 ? `; ${number(starts.unsettled)} did not settle.` : "."));
  }
}

function eventTable(parent) {
  const tenths = (time, otherwise) => (isNumber(time) ? d3.format(",.1~f")(time) : otherwise);
  const recovery = (event) => event.timeToRecover ?? (event.recoveryInWords === "never" ? Infinity : Number.MAX_VALUE);
  table(parent, { ...page.events, which: "the costliest", file: "events.csv", columns: [
    textColumn("Disruption", (event) => event.id + (event.detail === null ? "" : `: ${event.detail}`)),
    column(`Start (${PERIOD})`, "start", tenths), column("End", (event) => event.end ?? Infinity, (end) => tenths(end, "never")),
    ...(page.owner ? [column(inMoney(`Loss of ${page.owner.id}`), "ownerLoss")] : []), column(inMoney("Loss"), "loss"), column(inMoney("Loss alone"), "lossAlone"),
    column("Lowest service", "lowestService", percent),
    column("Extra unmet demand", "extraUnmet"),
    column("Peak price", (event) => event.highestPrice && event.highestPrice / page.openingPrice - 1, change),
    column(inMoney("Change in profit"), "profitChange"),
    column(`${capitalised(PERIODS)} to recover`, recovery, (time, row) => row.recoveryInWords ?? tenths(time)),
  ] });
  note(parent, "Prices are set against the opening, the rest against the same draws with no disruption. Loss, unmet demand and profit are each event's share, so they add up. Loss alone is the loss with no other event.");
  if (page.events.rows.some((event) => !event.exactShare)) {
    note(parent, "Some shares are estimates, as too many events overlap to play every combination. See exactShare in events.csv.");
  }
}

function drawLoss(parent) {
  const { money: totals, owners, productService } = page;
  const MOST_BARS = 10;
  const figures = grid(parent);
  const bar = (label, value) => ({ label, value: dusted(value, Math.abs(totals.baselineSurplus)), colour: value < 0 ? COLOUR.green : COLOUR.disruption });
  const x = { label: `${inMoney("Loss")}; below 0 is a gain` };
  const touched = d3.sort(owners.rows.filter((owner) => owner.loss !== 0), (owner) => -Math.abs(owner.loss));
  const shown = touched.slice(0, MOST_BARS);
  const others = touched.length > shown.length ? [bar("All other firms", totals.loss - totals.buyerLoss - d3.sum(shown, (owner) => owner.loss))] : [];
  barFigure(figures, { title: "Who bears it", x, bars: [bar("Buyers", totals.buyerLoss), ...shown.map((owner) => bar(owner.id, owner.loss)), ...others] });
  const beside = figures.append("div");
  barFigure(beside, { title: "What it is made of", x, bars: [bar("Lost margin", totals.lostSales), bar("Extra costs", totals.extraCosts)],
    caption: "Lost margin is what buyers would have paid for the lost sales, less their usual cost." });
  if (productService.total > 1) {
    table(beside, { title: "Service by product", ...productService, which: "the worst served", file: "result.json", columns: [textColumn("Product", "id"),
      column("Service", "service", percent), column("With no disruption", "baselineService", percent), column("Unmet", "unmet")] });
  }
}

function drawOrders(parent) {
  const { stores, total, demand } = page.orders;
  const name = ({ firm, product }) => (product === null ? firm : `${firm}: ${product}`);
  const x = d3.range(stores[0].ordered.length);
  const curves = stores.map((store, i) => ({ label: name(store), x, y: store.ordered, ...seriesStyle(i) }));
  const caption = [x.length < page.periods && `Only the first ${duration(x.length)}.`,
    stores.length < total && `The ${stores.length} of ${number(total)} stores whose orders swing most.`,
    "order-periods.csv has every order."].filter(Boolean).join(" ");
  const figures = grid(parent);
  curveFigure(figures, { title: "What each store ordered", height: 300, caption,
    series: [...(demand ? [{ label: "Final demand", x, y: demand, colour: COLOUR.grey, thickness: 3 }] : []), ...curves],
    x: { label: capitalised(PERIOD), whole: true }, y: { label: "Units ordered", zero: true } });
  const bars = stores.map((store, i) => ({ label: name(store), value: store.ratio, colour: seriesStyle(i).colour })).filter((bar) => isNumber(bar.value));
  if (bars.length > 0) {
    barFigure(figures, { title: "The bullwhip", x: { label: "Variance of orders over that of final demand" }, bars,
      caption: "Over the whole run. At 1, a store passes on the swings of the demand that it serves, and adds none." });
  }
}

function convergenceFigure(parent) {
  const { convergence, tolerance } = page;
  if (convergence.length === 0) {
    note(parent, page.engine === "solver" ? "The solver was the engine, so there are no rounds to show." : "No rounds were traced.");
    return;
  }
  const block = parent.append("div");
  const name = ({ period }) => (period === null ? "The opening" : `After the change in ${periodNamed(period)}`);
  const holder = block.append("div");
  const draw = (chosen) => {
    const episode = convergence[chosen];
    // A logarithmic axis has no room for an exact zero.
    const floor = Math.min(tolerance, d3.min([...episode.residual, ...episode.distance].filter((value) => value > 0)) ?? 1);
    const curve = (field, label, colour) => ({ label, colour, x: episode.round, y: episode[field].map((value) => (value === 0 ? floor : value)) });
    curveFigure(emptied(holder), {
      title: `${name(episode)}: ${episode.status}`, height: 300,
      series: [curve("residual", "Residual", COLOUR.blue), curve("distance", "Distance from the solver", COLOUR.orange)],
      legend: [{ label: "Tolerance", colour: COLOUR.muted, dash: "4 3", thickness: 1 }],
      x: { label: "Round", whole: true, domain: [0, episode.round.at(-1)] }, y: { label: "Error, in flow and price scales", log: true, include: tolerance / 2 },
      decorate: ({ group, y, left, right }) =>
        add(group, "line", { x1: left, x2: right, y1: y(tolerance), y2: y(tolerance), stroke: COLOUR.muted, "stroke-dasharray": "4 3" }),
    });
  };
  draw(0);
  if (convergence.length > 1) menu(block.append("div").attr("class", "controls"), "Show", convergence.map(name), draw);
  if (convergence.length < page.episodes) note(block, "Thinned to the opening and the longest negotiations after it. trace.csv has the others.");
}

function checkTable(parent) {
  const block = parent.append("div");
  table(block, { title: "Cross-checks", ...page.checks, which: "the worst verdicts first", file: "checks.csv",
    bad: (check) => !isGoodVerdict(check.verdict), columns: [
      { ...column(capitalised(PERIOD), (check) => check.period ?? -Infinity, periodOrOpening), text: true }, textColumn("Verdict", (check) => check.verdict + (check.openPrices ? ", open prices" : "")),
      column("Distance", "distance", (value) => number(value, 3)), column(inMoney("Regret"), "regret", (value) => number(value, 3))] });
  note(block, "Distance is the largest scaled gap to the solver in a flow or a price. Regret is the most that one firm could still gain alone.");
}

function drawStarts(parent) {
  const { count: starts, unsettled, found, equilibria } = page.starts;
  const name = (i) => `Equilibrium ${i + 1}`;
  const figures = grid(parent);
  basinFigure(figures, page.starts.basins, starts);
  barFigure(figures, { title: "Where the random starts ended", x: { label: "Share of starts", share: true },
    caption: found > equilibria.length && `Thinned to the ${equilibria.length} most often reached of ${number(found)}. equilibria.csv has them all.`,
    bars: [...equilibria.map(({ share, check }, i) =>
      ({ label: `${name(i)} (${check.verdict})`, value: share, colour: isGoodVerdict(check.verdict) ? COLOUR.blue : COLOUR.disruption })),
    ...(unsettled > 0 ? [{ label: "Did not settle", value: unsettled / starts, colour: COLOUR.disruption }] : [])] });
  if (equilibria.length < 2) return;
  const controls = parent.append("div").attr("class", "controls");
  const state = { ...UNTOUCHED };
  const change = (changes) => paint(Object.assign(state, changes));
  const paint = tierView(parent, viewOptions({ title: "The network at each equilibrium",
    snapshots: equilibria.map((reached) => reached.snapshot), onSelect: (selected) => change({ selected }) }));
  const show = (i) => change({ snapshot: equilibria[i].snapshot, heading: `${name(i)}, reached from ${percent(equilibria[i].share)} of starts` });
  menu(controls, "Show", equilibria.map((_, i) => name(i)), show);
  show(0);
}

function drawLearning(parent) {
  const { count: all, paths } = page.learning;
  curveFigure(grid(parent), { title: "Reserves as holders learn", curve: d3.curveStepAfter,
    caption: all > paths.length ? `These ${paths.length} of ${all} moved most; reserve-periods.csv has all.` : "Holders negotiate anew at the odds that they have learnt.",
    x: { label: capitalised(PERIOD) }, y: { label: "Units", zero: true },
    series: paths.map((path, i) => ({ label: path.id, colour: SERIES[i], x: d3.range(path.units.length), y: path.units })) });
}

function drawPage(findings) {
  runFindings(findings);
  if (isNumber(page.service) && (page.money.loss !== 0 || page.money.buyerLoss !== 0)) drawLoss(section("The loss", "loss"));
  if (page.learning && page.periods > 0) drawLearning(section("Learning", "learning"));
  if (page.dynamics) drawDynamics(section("Dynamics", "dynamics"));
  if (page.orders) drawOrders(section("Orders", "orders"));
  drawReplay(section(page.frames.length > 0 ? "Replay" : "The opening", "replay"));
  if (page.events.total > 0) eventTable(section("Disruptions", "events"));
  const checks = grid(section("Convergence and cross-checks", "checks"));
  convergenceFigure(checks);
  checkTable(checks);
  if (page.starts) drawStarts(section("Random starts", "starts"));
  const tables = section("Tables", "tables");
  note(tables, `Markets, firms and links are as the opening left them. Seed ${page.seed}, replication ${page.replication}.`);
  const cells = stateTables(tables);
  if (page.periods > 0) {
    table(cells, { title: `Profit over ${duration(page.periods)}`, ...page.earnings, which: "the largest", file: "result.json",
      columns: [textColumn("Firm", "id"), column(inMoney("Profit"), "profit")] });
  }
}
