"use strict";
// The page of `exposure`. It is written for readers who know no simulation.

const MOST_BARS = 15;
const MOST_LABELS = 14;

/** Spends that differ by more than this factor go on a logarithmic axis. */
const WIDEST_LINEAR_SPREAD = 20;

const harmLabel = () => inMoney(page.owner ? `Profit that ${page.owner} loses` : "Loss");
const feltColour = (row) => (row.felt ? COLOUR.disruption : COLOUR.blue);
const feltLegend = (rows) => [
  rows.some((row) => row.felt) && { label: "Service falls", fill: COLOUR.disruption },
  rows.some((row) => !row.felt) && { label: "Service holds, within 1%", fill: COLOUR.blue }];
const ofAll = (shown) => (page.exposures.total > shown.length ? `These are the ${shown.length} largest losses of ${number(page.exposures.total)}.` : "");

function lengthsInWords(rows) {
  const assumed = rows.filter((row) => !isNumber(row.timeToRecover));
  const lengths = new Set(assumed.map((row) => row.periods));
  const assumption = lengths.size === 1 ? duration(assumed[0].periods) : "an assumed time";
  if (assumed.length === 0) return "for the time that it would take to recover";
  return assumed.length === rows.length ? `for ${assumption}${lengths.size === 1 ? ", which is an assumption" : ""}`
    : `for its time to recover, or for ${assumption} where the model gives none`;
}

function drawTerms(parent, rows) {
  glossary(parent, [
    ["Closure", `One part of the network stops without warning, ${lengthsInWords(rows)}. How likely that is plays no part here.`],
    ["Loss", `What a closure costs ${page.owner ? `${page.owner} in profit` : "buyers and firms together, in lost margin and extra costs"}, until the network is back to normal.`],
    ["Service", "The share of customers' demand that is met."],
    ["Time to survive", "The longest closure that inventories and other suppliers can bridge, with service within 1% of normal."],
  ]);
}

function drawLosses(parent, rows) {
  barFigure(parent, { title: "The largest losses", x: { label: harmLabel() }, legend: feltLegend(rows), format: rough,
    bars: rows.map((row) => ({ label: row.id, value: row.harm, colour: feltColour(row) })),
    caption: `Each closes alone, so the losses do not add up. ${ofAll(rows)}` });
}

/** Each time to survive is a bar, and the closure's length a mark; the gap between them is the trouble. */
function drawSurvival(parent, rows) {
  const height = rows.length * BAR_SPACING + AXIS_MARGIN.top + AXIS_MARGIN.bottom;
  // The axis runs on past the longest closure, to show what would outlast it.
  const most = Math.ceil(1.25 * d3.max(rows, (row) => row.periods));
  const verdict = (row) => (row.timeToSurvive === null ? "survives any length" : `survives ${row.survives}${row.felt ? ` of ${number(row.periods)}` : ""}`);
  figure(parent, { title: "Time to survive against time to recover",
    legend: [{ label: "Can be bridged", fill: COLOUR.blue }, { label: "Cannot be bridged", fill: COLOUR.disruption }, { label: "The closure ends", sign: "|", colour: COLOUR.ink }],
    caption: "The orange part is the gap to close, with more inventory, a backup or a faster recovery. A small product can run out while service as a whole holds, and where prices ration, service can fall before anything runs out." }, (drawing, width) => {
    const left = marginFor(rows.map((row) => row.id), width);
    const { group, x, upper } = panel(drawing, { width, height, margin: { left, right: 10 + d3.max(rows, (row) => textWidth(verdict(row), 11)) },
      x: { domain: [0, most], exact: true, whole: true, label: `${capitalised(PERIODS)} of closure` } });
    rows.forEach((row, i) => {
      const y = upper + (i + 0.5) * BAR_SPACING;
      const survived = Math.min(most, row.timeToSurvive ?? most);
      const item = group.append("g");
      withTooltip(item, () => `${row.id}\nClosed for ${duration(row.periods)}\nThe network ${verdict(row)}`);
      labelRow(item, row.id, left, y);
      add(item, "rect", { x: x(0), y: y - 8, width: x(survived) - x(0), height: 16, fill: COLOUR.blue });
      if (row.felt) add(item, "rect", { x: x(survived), y: y - 8, width: x(row.periods) - x(survived), height: 16, fill: COLOUR.disruption });
      add(item, "line", { x1: x(row.periods), x2: x(row.periods), y1: y - 10, y2: y + 10, stroke: COLOUR.ink, "stroke-width": 2 });
      add(item, "text", { x: x(Math.max(survived, row.periods)) + 8, y: y + 4, "font-size": 11, fill: COLOUR.muted }).text(verdict(row));
    });
    return height;
  });
}

/** Labels the first points, each at the nearest height where it covers no other label or point. */
function labelPoints(group, points, { right, upper, lower }) {
  const lineHeight = 13;
  const seemsToName = (box, { x, y }) => Math.abs(y - box.y) < lineHeight && x > box.from - 20 && x < box.to + 20;
  const taken = points.map(({ x, y }) => ({ from: x - 5, to: x + 5, y }));
  for (const point of points.slice(0, MOST_LABELS)) {
    const text = fitted(point.label, 170, 11);
    const length = textWidth(text, 11);
    const place = [0, -1, 1, -2, 2].flatMap((lines) => [point.x + 9, point.x - 9 - length]
      .map((from) => ({ from, to: from + length, y: point.y + lines * lineHeight })))
      .find((box) => box.from > AXIS_MARGIN.left && box.to < right + 20 && box.y > upper && box.y < lower - 5
        && (box.y === point.y || !points.some((other) => other !== point && seemsToName(box, other)))
        && !taken.some((other) => other.from < box.to && box.from < other.to && Math.abs(other.y - box.y) < lineHeight - 1));
    if (!place) continue;
    taken.push(place);
    if (place.y !== point.y) {
      add(group, "line", { x1: point.x, y1: point.y, x2: place.from > point.x ? place.from - 1 : place.to + 1, y2: place.y, stroke: COLOUR.grey });
    }
    add(group, "text", { x: place.from, y: place.y + 4, "font-size": 11 }).text(text);
  }
}

function drawSpend(parent, rows) {
  const height = 340;
  const [least, most] = d3.extent(rows, (row) => row.spend);
  const log = most > WIDEST_LINEAR_SPREAD * least;
  const [low, high] = extentOf(rows.map((row) => row.harm), { zero: true });
  const margin = 0.06 * (high - low);
  figure(parent, { title: "Loss against spend", width: FULL_WIDTH, legend: feltLegend(rows),
    caption: "Look at the top left: little is spent there, and much depends on it. What is paid nothing, such as a resource or an idle backup, is left out." }, (drawing, width) => {
    const frame = panel(drawing, { width, height,
      x: { label: inMoney(`What its customers pay it in a usual ${PERIOD}`), log, inFull: true, domain: extentOf([least, most], { log, zero: true }) },
      y: { label: harmLabel(), exact: true, domain: [low - margin, high + margin] } });
    const points = rows.map((row) => ({ row, label: row.id, x: frame.x(row.spend), y: frame.y(row.harm) }));
    const dots = addAll(frame.group, "circle", points, { cx: (point) => point.x, cy: (point) => point.y, r: 5,
      fill: ({ row }) => feltColour(row), stroke: "#fff" });
    withTooltip(dots, (_, { row }) => `${row.id}\nPaid ${money(row.spend)} per ${PERIOD}\nClosed for ${duration(row.periods)}: a loss of ${money(row.harm)}`);
    labelPoints(frame.group, points, frame);
    return height;
  });
}

function drawTable(parent) {
  table(parent, { ...page.exposures, which: "the largest", file: "exposures.csv", bad: (row) => !row.sound, columns: [
    textColumn("Closed", "id"), textColumn("Kind", (row) => (row.kind === "tag" ? "group" : row.kind)), column(`For (${PERIODS})`, "periods"),
    page.exposures.rows.some((row) => Number.isInteger(row.at)) && column(`From ${PERIOD}`, "at"),
    column(`Time to survive (${PERIODS})`, (row) => row.timeToSurvive ?? Infinity, (_, row) => row.survives),
    page.owner && column(harmLabel(), "ownerLoss", rough),
    column(inMoney(page.owner ? "Loss to all" : "Loss"), "loss", (loss, row) => (row.sound ? rough(loss) : "failed")),
    column(inMoney("Lost margin"), "lostSales", rough), column("Units not delivered", "unmet", rough),
    column(inMoney(`Paid per ${PERIOD}`), "spend", rough)].filter(Boolean) });
  if (page.exposures.rows.some((row) => row.lostSales > row.loss + FLAT * Math.abs(row.loss))) note(parent, "Where the lost margin exceeds the loss, costs fell as well.");
}

function drawMethod(parent) {
  say(parent, "Each closure was simulated at average costs and demand, and set against the same time with no closure. "
    + `There are two separate methods, a solver and negotiating agents, so that one can check the other. ${page.check}`);
  const details = parent.append("details");
  details.append("summary").text("For analysts: the cross-checks, and the commands that replay a closure");
  table(details, { rows: page.checks, bad: (row) => row.verdict !== "match", columns: [textColumn("Closed", (row) => listed(row.ids, 10)),
    column(inMoney("Loss as first found"), "loss"), column("In the agents' replay", "agentsLoss"), textColumn("Verdict", "verdict")] });
  const replayable = [...page.exposures.rows, { id: "the worst set", replay: page.worst?.replay }].filter((row) => row.replay);
  if (replayable.length === 0) return;
  const controls = details.append("div").attr("class", "controls");
  const command = details.append("pre").text(replayable[0].replay);
  menu(controls, "To follow the closure of", replayable.map((row) => row.id), (i) => command.text(replayable[i].replay));
}

function drawPage(findings) {
  openWith(findings, page.answer);
  const sound = page.exposures.rows.filter((row) => row.sound);
  if (sound.length > 0) {
    drawTerms(findings, page.exposures.rows);
    const figures = grid(findings);
    drawLosses(figures, sound.slice(0, MOST_BARS));
    drawSurvival(figures, sound.slice(0, MOST_BARS));
  }
  const mostSpent = d3.max(sound, (row) => row.spend);
  const paid = sound.filter((row) => dusted(row.spend, mostSpent) > 0);
  if (paid.length > 0) drawSpend(findings, paid);
  if (page.worst) say(section("Several at once", "worst"), page.worstInWords);
  drawTable(section("Every closure", "exposures"));
  drawMethod(section("How this was found", "checks"));
}
