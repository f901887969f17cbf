"use strict";
// The page of `sweep`.

const MOST_CURVES = 8;
const MOST_DOTS = 40;
const MOST_TABLE_ROWS = 500;

/** page.states has a letter for each point. */
const STATE = { failed: "x", openPrices: "o" };

const hasFailed = (point) => page.states[point] === STATE.failed;

/** A measure's name is a field of the results, perhaps with a statistic: "service", "metrics.loss.mean" or "loss CVaR". */
const isKindOf = (kinds, { name }) => !name.endsWith(".count") && name.split(/[. ]/).some((part) => kinds.test(part));
const isShare = (measure) => isKindOf(/service$/i, measure);
const isMoney = (measure) => !measure.words && isKindOf(/(profit|surplus|price|costs?)$|^(loss|ownerLoss|buyerLoss|lostSales|costPerUnit)$/i, measure);
const bareName = ({ section: list, name }) => capitalised(words([list, name].filter(Boolean).join(": ")).replaceAll(".", " "));
const measureName = (measure) => (isMoney(measure) ? inMoney(bareName(measure)) : bareName(measure));
const measureText = (measure, value) => (measure.words && isNumber(value) ? measure.words[value] : isShare(measure) ? percent(value) : number(value));
const varies = ({ values }) => d3.max(values) - d3.min(values) > FLAT * Math.abs(d3.max(values));
const failuresInWords = () => `Left out as failed or unsound: ${number(page.failures.total)} of ${count(page.states.length, "point")}.`;
const sweepStamp = () => [page.failures.total > 0 && failuresInWords(), page.states.includes(STATE.openPrices) && "Some prices are open."].filter(Boolean).join(" ");

/** A flow that is zero but for the solver's tolerance must not fill a figure with noise. */
function removeDust() {
  d3.group(page.measures, measureName).forEach((members) => {
    const typical = d3.max(members, ({ values }) => d3.max(values, Math.abs));
    members.filter(({ id }) => id).forEach((measure) => (measure.values = measure.values.map((value) => dusted(value, typical))));
  });
}

/** Curves along the first field. Each line is {label, measure, places}, with its places on the other fields. */
function sweepCurves(parent, title, label, lines, caption) {
  const [axis] = page.axes;
  const numeric = axis.values.every(isNumber);
  const order = d3.sort(d3.range(axis.values.length), (i) => (numeric ? axis.values[i] : i));
  const x = order.map((i) => (numeric ? axis.values[i] : i));
  const pointsOf = (line) => order.map((i) => pointAt([i, ...line.places]));
  const series = lines.map((line, n) => ({ label: line.label, ...seriesStyle(n), x,
    y: pointsOf(line).map((point) => line.measure.values[point]), dots: x.length <= MOST_DOTS, unjoined: !numeric }));
  const linePoints = lines.map(pointsOf);
  const signs = [{ state: STATE.failed, label: "Failed", sign: "✕", colour: COLOUR.disruption }, { state: STATE.openPrices, label: "Open prices", sign: "○", colour: COLOUR.ink }]
    .map((sign) => ({ ...sign, at: x.filter((_, i) => linePoints.some((points) => page.states[points[i]] === sign.state)) }))
    .filter((sign) => sign.at.length > 0);
  const [low, high] = extentOf(x);
  curveFigure(parent, { title, caption, series, y: { label, share: isShare(lines[0].measure) }, stamp: sweepStamp(), legend: signs,
    x: numeric ? { label: axis.path, whole: x.every(Number.isInteger), domain: [low - 0.02 * (high - low), high + 0.02 * (high - low)] } : categoriesOf(axis),
    decorate: ({ group, x: scale, lower }) => signs.forEach(({ at, sign, colour, state }) =>
      addAll(group, "text", new Set(at.map((value) => Math.round(scale(value)))),
        { class: state === STATE.failed ? "failed" : null, x: (place) => place, y: lower - 4, "text-anchor": "middle", "font-size": 14, fill: colour }).text(sign)),
  });
}

/** One measure over the first two fields, or over the only one, with the others held at `rest`. */
function sweepMap(parent, title, measure, rest) {
  const [first, second] = page.axes;
  const point = (i, j) => pointAt(second ? [i, j, ...rest] : [i]);
  heatMapFigure(parent, { title, label: measureName(measure), names: measure.words, colours: playColours(measure.words), share: isShare(measure), stamp: sweepStamp(),
    x: categoriesOf(first), y: second && categoriesOf(second),
    valueAt: (i, j) => measure.values[point(i, j)], failedAt: (i, j) => hasFailed(point(i, j)) });
}

function drawMeasure(parent, measure, rest, withCurves) {
  const label = measureName(measure);
  const held = rest.map((place, i) => `, ${page.axes[i + 2].path} = ${setting(page.axes[i + 2].values[place])}`).join("");
  const title = (measure.id ? `${label}, ${measure.id}` : label) + held;
  const second = page.axes[1];
  if (second || measure.words) sweepMap(parent, title, measure, rest);
  if (measure.words) return;
  if (!second) {
    sweepCurves(parent, title, label, [{ measure, places: [] }]);
  } else if (withCurves) {
    const most = Math.min(MOST_CURVES, second.values.length);
    const places = d3.range(most).map((n) => Math.round((n * (second.values.length - 1)) / Math.max(1, most - 1)));
    const { categories } = categoriesOf(second);
    sweepCurves(parent, `${title}, by ${second.path}`, label, places.map((j) => ({ label: categories[j], measure, places: [j, ...rest] })),
      most < second.values.length && `Thinned to ${most} of its ${number(second.values.length)} values.`);
  }
}

/** Every figure but the headlines, which the results hold a second time under their full names. */
function otherMeasures() {
  const lastWord = (name) => name.replace(/\.mean$/, "").split(".").at(-1);
  const headlines = page.measures.filter((measure) => measure.headline);
  const repeats = (measure) => !measure.id && headlines.some(({ name, values }) =>
    (name === lastWord(measure.name) || name.endsWith("CVaR") && measure.name.endsWith(".cvar")) && values.every((value, i) => value === measure.values[i]));
  return page.measures.filter((measure) => !measure.headline && !repeats(measure));
}

/** Any figure of the results, chosen by two menus. Returns the function that draws it anew. */
function explorer(parent, rest) {
  const groups = d3.groups(otherMeasures(), measureName);
  const controls = parent.append("div").attr("class", "controls");
  const figures = grid(parent);
  // It opens at the markets' prices if they vary, and otherwise at the first figure that does.
  const interest = ([name, members]) => (members.some(varies) ? 1 + /markets: price/i.test(name) : 0);
  let [group, item] = [d3.maxIndex(groups, interest), 0];
  const together = (members) => page.axes.length === 1 && members.length > 1;
  const draw = () => {
    const [name, members] = groups[group];
    figures.selectChildren().remove();
    if (together(members)) {
      const shown = members.slice(0, MOST_SERIES);
      sweepCurves(figures, name, name, shown.map((measure) => ({ label: measure.id, measure, places: [] })),
        shown.length < members.length && `Thinned to the first ${shown.length}.`);
    }
    drawMeasure(figures, members[item], rest, true);
  };
  const choose = (chosen) => {
    [group, item] = [chosen, 0];
    items.selectChildren().remove();
    if (groups[group][1].length > 1) {
      menu(items, "of", groups[group][1].map((measure) => measure.id), (index) => {
        item = index;
        draw();
      });
    }
    draw();
  };
  menu(controls, "Show", groups.map(([name]) => name), choose, group);
  const items = controls.append("span");
  if (page.thinned) note(parent, "Thinned to the first figures and the first items of each list. sweep.csv has them all.");
  choose(group);
  return draw;
}

function drawPage(findings) {
  const { axes, states, failures } = page;
  removeDust();
  const headlines = page.measures.filter((measure) => measure.headline && measure.values.some(isNumber));
  const open = [...states].filter((state) => state === STATE.openPrices).length;
  // A sweep of runs has this among its warnings already.
  alertBox(findings, "caution", "Some prices are open",
    open > 0 && !page.warnings.some((warning) => warning.includes("prices were open")) ? [`At ${count(open, "point")} other prices support the same flows, so prices, values and profits there are one choice of many.`] : []);
  say(findings, `The ${page.of} command was repeated at ${count(states.length, "point")}, varying ${listed(axes.map((axis) => axis.path))}.`
    + (failures.total > 0 ? ` ${failuresInWords()}` : ""));
  const stability = page.dynamics && stabilityInWords();
  if (stability) say(findings, stability);
  if (["loss", "surplus"].every((name) => headlines.some((measure) => measure.name === name))) {
    say(findings, "Compare points by their surplus: a network with little to lose has a small loss. Service is measured at the opening prices of the model before any axis changes it.");
  }
  findings.append("ul").selectAll("li").data(headlines).join("li").text((measure) => `${measureName(measure)} ${measure.course}`);

  const rest = axes.slice(2).map(() => 0);
  const redrawDynamics = page.dynamics && drawSweepDynamics(rest);
  if (headlines.length > 0) {
    const main = section(axes.length > 1 ? "Heat maps" : "Curves", "figures");
    const controls = main.append("div").attr("class", "controls");
    const figures = grid(main);
    const draw = () => {
      figures.selectChildren().remove();
      (headlines.some(varies) ? headlines.filter(varies) : headlines)
        .filter(({ name }) => !page.dynamics || !DYNAMICS_HEADLINES.includes(name)).forEach((measure) => drawMeasure(figures, measure, rest));
    };
    draw();
    const drawOther = otherMeasures().length > 0 && explorer(section("Any other figure", "explorer"), rest);
    axes.slice(2).forEach(({ path, values }, i) => menu(controls, path, values.map(setting), (place) => {
      rest[i] = place;
      draw();
      if (drawOther) drawOther();
      if (redrawDynamics) redrawDynamics();
    }));
  }

  const tables = section("Points", "tables");
  const places = (pointOf) => axes.map(({ path }, axis) => column(path, (row) => valueOn(axis, pointOf(row)), setting));
  table(tables, { title: "Failed or unsound", ...failures, which: "the first", file: "points.csv", bad: () => true,
    columns: [...places((failure) => failure.point), textColumn("Why", "error")] });
  table(tables, { rows: d3.range(Math.min(MOST_TABLE_ROWS, states.length)), total: states.length, which: "the first", file: "points.csv", bad: hasFailed,
    columns: [...places((point) => point),
      ...headlines.map((measure) => column(measureName(measure), (point) => measure.values[point], (value) => measureText(measure, value))),
      textColumn("Note", (point) => ({ [STATE.failed]: "failed", [STATE.openPrices]: "open prices" })[states[point]] ?? "")] });
}
