"use strict";
// The page of `stress`.

const MEASURES = {
  ownerProfit: inMoney(`Profit of ${page.owner}`), loss: inMoney("Loss"), lostSales: inMoney("Loss in lost margin"),
  extraCosts: inMoney("Loss in extra costs"), buyerLoss: inMoney("Loss of buyers"), surplus: inMoney("Surplus"),
  service: "Service", baselineService: "Service with no disruption", lowestService: `Service in the worst ${PERIOD}`,
  unmet: "Unmet demand", price: inMoney("Mean price"), highestPrice: inMoney(`Price in the dearest ${PERIOD}`),
  profit: inMoney("Profit of all firms"), baselineProfit: inMoney("Profit with no disruption"), timeToRecover: `Longest time to recover (${PERIODS})`,
};
const BANDS = { service: "Service", price: inMoney("Mean price"), unmet: "Unmet demand", profit: inMoney(`Profit per ${PERIOD}`), stock: "Units in stock" };

/** Figures about the worst replications are rough if those are fewer than this. */
const FEWEST_IN_A_TAIL = 5;

/** A disruption must last this much longer in the worst replications to be named as their cause. */
const NOTABLY_LONGER = 1.01;

const isShare = (measure) => /service$/i.test(measure);

/** Service gets two decimals, as its intervals are often narrower than a tenth of a point. */
const formatOf = (measure) => (value) => (isShare(measure) && isNumber(value) ? d3.format(".2%")(value) : number(value));

const interval = ({ low, high }, format) => (isNumber(low) ? `${format(low)} to ${format(high)}` : NO_VALUE);
const tail = () => `${number(100 * (1 - page.level))}%`;
const several = () => page.models.length > 1;
const ofModel = (title, model) => (several() ? `${title}: ${model.name}` : title);

function serviceChangeInWords({ differences: { service } }) {
  if (!service) return "";
  const { mean, low, high } = service;
  return ` Service changes by ${d3.format("+.2f")(100 * mean)} points (${!isNumber(low) ? "no interval" : low > 0 || high < 0 ? "beyond chance" : "within chance"}).`;
}

function stressFindings(parent) {
  const [first, ...others] = page.models;
  const { loss, surplus, ownerProfit, service, baselineService, lowestService, timeToRecover } = first.metrics;
  const size = `${count(page.replications, "replication")} of ${duration(page.periods)}`;
  if (!service) {
    say(parent, `Of ${size}, none reached its last period${several() ? ` in ${first.name}` : ""}, so there are no metrics.`);
    return;
  }
  const share = formatOf("service");
  const made = d3.sum(page.models, (model) => d3.sum(Object.values(model.checks)));
  const passed = d3.sum(page.models, ({ checks }) => checks.match + checks.otherEquilibrium);
  if (several()) note(parent, `These figures are those of ${first.name}, against which the others are measured.`);
  tiles(parent, [
    ownerProfit && { label: inMoney(`Mean profit of ${page.owner}`), value: number(ownerProfit.mean), detail: `${number(ownerProfit.cvar)} in its lowest ${tail()}` },
    { label: inMoney("Mean loss"), value: number(loss.mean), detail: `${number(loss.cvar)} in its highest ${tail()}` },
    { label: inMoney("Mean surplus"), value: number(surplus.mean), detail: `${number(surplus.cvar)} in its lowest ${tail()}` },
    { label: "Mean service", value: share(service.mean), detail: isNumber(service.low) ? `95% interval ${interval(service, share)}` : "too few for an interval" },
    { label: `Service in its lowest ${tail()}`, value: share(service.cvar), detail: "of replications (CVaR)" },
    { label: "Longest time to recover", value: (first.censored > 0 ? "≥ " : "") + number(timeToRecover.mean, 3), detail: `${PERIODS}, on average` },
    { label: "Cross-checks passed", value: `${number(passed)} of ${number(made)}`, detail: "agents against the solver", bad: passed < made },
  ]);
  first.lossInWords.forEach((paragraph) => say(parent, paragraph));
  others.forEach((model) => say(parent, model.verdict + serviceChangeInWords(model)));
  page.models.forEach((model) => say(parent, (several() ? `${model.name}: ` : "") + model.engineInWords));
  say(parent, `Over ${size}, ${several() ? first.name : "the network"} served ${share(service.mean)} of demand, against ${share(baselineService.mean)} with no disruption. `
    + `The worst served replication had ${share(service.min)}, and the worst ${PERIOD} of any ${share(lowestService.min)}.`);
  const cause = d3.greatest(first.causes.rows, (row) => row.periodsInTail - row.periods);
  if (cause && cause.periodsInTail > cause.periods * NOTABLY_LONGER) {
    say(parent, `${capitalised(page.tailOfCauses)} differ most in ${cause.id}: ${number(cause.periodsInTail, 3)} ${PERIODS} of it, against ${number(cause.periods, 3)} on average.`);
  }
  if (service.count * (1 - page.level) < FEWEST_IN_A_TAIL && service.min < service.max) say(parent, `The worst ${tail()} are under ${FEWEST_IN_A_TAIL} replications, so figures about them are rough.`);
  if (page.modelCount > page.models.length) note(parent, `Thinned to the first ${page.models.length} of ${page.modelCount} models. result.json has them all.`);
}

function drawAlternatives(parent) {
  const figures = grid(parent);
  for (const measure of [page.owner === null ? "surplus" : "ownerProfit", "loss", "service"]) {
    const x = { label: MEASURES[measure], share: isShare(measure) };
    const bars = (field) => page.models.flatMap((model, n) => {
      const { mean, low, high } = model[field][measure] ?? {};
      return isNumber(mean) ? [{ label: model.name, value: mean, low, high, colour: seriesStyle(n).colour }] : [];
    });
    const common = { dots: true, format: formatOf(measure) };
    barFigure(figures, { ...common, title: `${x.label}: mean and 95% interval`, x, bars: bars("metrics") });
    barFigure(figures, { ...common, title: `${x.label}: paired difference`, bars: bars("differences"),
      x: { ...x, zero: true, label: `Against ${page.models[0].name}, with 95% interval` } });
  }
  table(parent, { fixed: true, rows: Object.keys(MEASURES).filter((measure) => page.models.some((model) => model.metrics[measure])), columns: [textColumn("Mean", (measure) => MEASURES[measure]),
    ...page.models.map((model) => column(model.name, (measure) => model.metrics[measure]?.mean, (value, measure) => formatOf(measure)(value)))] });
}

function drawDistributions(parent) {
  const figures = grid(parent);
  for (const [measure, { min, max, varies, shares }] of Object.entries(page.histograms)) {
    if (!isNumber(min)) continue;
    if (!varies) {
      note(parent, `${MEASURES[measure]} was ${formatOf(measure)(min)} in every replication.`);
      continue;
    }
    histogramFigure(figures, { title: MEASURES[measure], x: { label: MEASURES[measure], share: isShare(measure) },
      y: { label: "Share of replications" }, edges: d3.quantize(d3.interpolateNumber(min, max), shares[0].length + 1),
      series: page.models.map((model, n) => ({ label: model.name, ...seriesStyle(n), shares: shares[n], mean: model.metrics[measure]?.mean })),
      caption: measure === "timeToRecover" && page.models.some((model) => model.censored > 0) && "Where service was not back when a run ended, the time so far counts: a lower bound." });
  }
}

function drawBands(parent) {
  const figures = grid(parent);
  for (const [name, label] of Object.entries(BANDS)) {
    const bands = page.models.map((model) => model.bands.find((band) => band.name === name && band.points.length > 0));
    const known = bands.find(Boolean);
    if (!known || bands.every((band) => !band || band.points.every((point) => point.mean === 0 && name !== "service"))) continue;
    const series = bands.flatMap((band, n) => {
      if (!band) return [];
      const along = (field) => band.points.map((point) => point[field]);
      const base = { ...seriesStyle(n), x: along("period") };
      const outer = { ...base, low: along("p5"), high: along("p95") };
      return several() ? [{ ...outer, label: page.models[n].name, y: along("mean"), opacity: 0.13 }] : [
        { ...outer, label: "5% to 95%", opacity: 0.16 }, { ...base, label: "25% to 75%", low: along("p25"), high: along("p75"), opacity: 0.35 },
        { ...base, label: "Median", y: along("median"), thickness: 1.2 }, { ...base, label: "Mean", y: along("mean"), colour: COLOUR.orange }];
    });
    curveFigure(figures, { title: `${label} over time`, series, x: timeAxis(), y: { label, share: isShare(name), most: isShare(name) ? 1 : undefined },
      caption: [several() && "Lines are means; bands hold 5% to 95% of replications.",
        known.periodsPerPoint > 1 && `Thinned: each point is a mean over ${duration(known.periodsPerPoint)}, which flattens short outages.`,
        known.sampled < page.replications && `Quantiles rest on ${count(known.sampled, "replication")}.`].filter(Boolean).join(" ") });
  }
}

/** One lane a replication, in which each disruption has its colour and its own height. */
function worstFigure(parent, model) {
  const { rows } = model.worst;
  const ids = [...new Set(rows.flatMap((row) => row.disruptions.map((event) => event.id)))];
  if (ids.length === 0) return;
  const place = (event) => Math.min(ids.indexOf(event.id), SERIES.length);
  const colour = (at) => SERIES[at] ?? COLOUR.grey;
  const legend = ids.slice(0, SERIES.length + 1).map((id, at) => ({ label: at < SERIES.length ? id : "Others", fill: colour(at) }));
  const bar = Math.max(5, 18 / legend.length);
  const lane = bar * legend.length + 8;
  const height = rows.length * lane + AXIS_MARGIN.top + AXIS_MARGIN.bottom;
  const caption = rows.some((row) => row.events > row.disruptions.length) && "Thinned to each replication's gravest events.";
  const nameOf = (row) => `Replication ${row.replication}: loss\u00a0${number(row.loss)}`;
  figure(parent, { title: ofModel("What struck the worst replications", model), width: FULL_WIDTH, legend, caption }, (whole, width) => {
    const { group, x, left, right, upper } = panel(whole, { width, height, margin: { left: marginFor(rows.map(nameOf), width) },
      x: { ...timeAxis(), domain: [0, page.periods], exact: true } });
    rows.forEach((row, i) => {
      const top = upper + i * lane;
      add(group, "rect", { x: left, y: top, width: right - left, height: lane - 4, fill: "#f2f5f8" });
      labelRow(group, nameOf(row), left, top + lane / 2 - 2);
      withTooltip(addAll(group, "rect", row.disruptions, { x: (event) => x(event.start), y: (event) => top + 2 + bar * place(event), height: bar,
        width: (event) => Math.max(1.5, x(Math.min(page.periods, event.end ?? Infinity)) - x(event.start)), fill: (event) => colour(place(event)) }),
      (_, event) => `${[event.id, event.detail].filter(Boolean).join(": ")}\nLoss: ${money(event.loss)}\nLowest service: ${percent(event.lowestService)}`);
    });
    return height;
  });
}

function drawModel(parent, model) {
  worstFigure(parent, model);
  table(parent, { title: `The worst replications, by ${page.owner === null ? "loss" : `the loss of ${page.owner}`}`, ...model.worst, file: "result.json", bad: (row) => row.status === "unsettled", columns: [
    { ...column("Replication", "replication", String), text: true }, ...["loss", "service", "lowestService", "profit"].map((measure) => column(MEASURES[measure], measure, formatOf(measure))),
    textColumn("Status", "status"), textColumn("To play it again", "replay")] });
  const statistic = (heading, field) => column(heading, (measure) => model.metrics[measure][field], (value, measure) => formatOf(measure)(value));
  table(parent, { title: "Over all replications", fixed: true, rows: Object.keys(MEASURES).filter((measure) => model.metrics[measure]), columns: [
    textColumn("Measure", (measure) => MEASURES[measure]), statistic("Mean", "mean"), column("95% interval", (measure) => interval(model.metrics[measure], formatOf(measure))),
    statistic("Lowest", "min"), statistic("Median", "median"), statistic("Highest", "max"), statistic("VaR", "valueAtRisk"), statistic("CVaR", "cvar")] });
  note(parent, `VaR is where the worst ${tail()} of a measure begin, and CVaR is their mean. Seed ${page.seed}.`);
  const tables = grid(parent);
  const part = (format) => [column("Mean", "mean", format), column("95% interval", "low", (_, row) => interval(row, format)), column("CVaR", "cvar", format)];
  table(tables, { title: inMoney("Profits"), ...model.parts.profits, which: "the largest", file: "metrics.csv",
    columns: [textColumn("Owner or firm", (row) => row.id + (row.scope === "owners" ? " (owner)" : "")), ...part(formatOf("profit")), column("Mean loss", "loss")] });
  table(tables, { title: "Service by market", ...model.parts.markets, which: "the worst served", file: "metrics.csv", columns: [textColumn("Market", "id"), ...part(formatOf("service"))] });
  if (model.parts.products.total > 1) {
    table(tables, { title: "Service by product", ...model.parts.products, which: "the worst served", file: "metrics.csv", columns: [textColumn("Product", "id"), ...part(formatOf("service"))] });
  }
  const amount = (heading, field) => column(heading, field, (value) => number(value, 3));
  table(tables, { title: `Disruptions in an average run, and in ${page.tailOfCauses}`, ...model.causes, file: "causes.csv", columns: [textColumn("Disruption", "id"),
    amount("Events", "events"), amount("in those", "eventsInTail"), amount(capitalised(PERIODS), "periods"), amount("in those", "periodsInTail")] });
  const endings = { "never-falls": "for good", "outlasts-horizon": `at least ${number(page.periods)}`, unsettled: "not settled" };
  const lasting = (row) => ({ "never-falls": Infinity, "outlasts-horizon": page.periods, unsettled: NaN })[row.ending] ?? row.periods;
  table(tables, { title: `Time to survive, until service is below ${percent(page.threshold)} of its usual level`, ...model.survival, which: "the shortest", file: "survival.csv",
    bad: (row) => row.ending === "unsettled",
    columns: [textColumn("Out", "firm"), column(capitalised(PERIODS), lasting, (periods, row) => endings[row.ending] ?? number(periods)), column("Service then", "service", percent)] });
  if (page.inTime && model.survival.total > 0) {
    note(parent, "Time to survive is for a closure that is known to be for good. Where a higher price lowers demand, firms stretch what is left, so service can fall while shelves are still full.");
  }
}

function drawPage(findings) {
  if (several()) d3.select("h1").text(`${page.models[0].name} against ${listed(page.models.slice(1).map((model) => model.name), 3, page.modelCount - 1)}`);
  stressFindings(findings);
  if (page.models.every((model) => !model.metrics.service)) return;
  if (several()) drawAlternatives(section("Alternatives side by side", "alternatives"));
  drawDistributions(section("Distributions", "distributions"));
  drawBands(section("Over time", "bands"));
  const details = section("The worst replications, and the details", "worst");
  const controls = details.append("div").attr("class", "controls");
  const holder = details.append("div");
  const choose = (n) => drawModel(emptied(holder), page.models[n]);
  if (several()) menu(controls, "Model", page.models.map((model) => model.name), choose);
  choose(0);
}
