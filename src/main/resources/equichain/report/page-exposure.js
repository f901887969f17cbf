"use strict";
// The page of `exposure`.

const MOST_BARS = 15;
const MOST_LABELS = 14;

const inMoney = (label) => (page.money ? `${label} (${page.money})` : label);
const harmLabel = () => inMoney(page.owner ? `Profit that ${page.owner} loses` : "Loss");
const feltColour = (row) => (row.felt ? COLOUR.disruption : COLOUR.blue);
const feltLegend = () => [{ label: "Service falls by over 1%", fill: COLOUR.disruption }, { label: "It stays within 1%", fill: COLOUR.blue }];
const ofAll = (shown) => (page.exposures.total > shown.length ? `The ${shown.length} largest losses of ${number(page.exposures.total)}.` : "");

function drawLosses(parent, rows) {
  barFigure(parent, { title: "The largest losses", x: { label: harmLabel() }, legend: feltLegend(),
    bars: rows.map((row) => ({ label: row.id, value: row.harm, colour: feltColour(row) })),
    caption: `What each closure costs until the network has recovered. ${ofAll(rows)}` });
}

/** Each time to survive is a bar, and the closure's length a mark; the gap between them is the trouble. */
function drawSurvival(parent, rows) {
  const [width, step] = [HALF_WIDTH, 24];
  const height = rows.length * step + AXIS_MARGIN.top + AXIS_MARGIN.bottom;
  const left = 14 + Math.min(width * 0.42, d3.max(rows, (row) => textWidth(row.id)));
  const most = Math.ceil(1.5 * d3.max(rows, (row) => row.periods));
  const given = rows.filter((row) => isNumber(row.timeToRecover)).length;
  const mark = given === rows.length ? "Time to recover" : given === 0 ? "Assumed closure" : "Time to recover, or assumed";
  figure(parent, { title: "Time to survive against time to recover",
    legend: [{ label: "Survived", fill: COLOUR.blue }, { label: "Too long", fill: COLOUR.disruption }, { label: mark, sign: "|", colour: COLOUR.ink }],
    caption: "A closure is survived if service stays within 1% of normal. Sales that are a smaller share of the whole can still be lost." }, (drawing) => {
    const { group, x, upper } = panel(drawing, { width, height, margin: { left, right: 96 },
      x: { domain: [0, most], exact: true, whole: true, label: capitalised(page.periods) } });
    rows.forEach((row, i) => {
      const y = upper + (i + 0.5) * step;
      const survived = Math.min(most, row.timeToSurvive ?? most);
      const item = group.append("g");
      withTooltip(item, () => `${row.id}\nSurvives: ${row.survives}\nClosed for: ${row.periods}`);
      add(item, "text", { x: left - 10, y: y + 4, "text-anchor": "end" }).text(fitted(row.id, left - 13));
      add(item, "rect", { x: x(0), y: y - 8, width: x(survived) - x(0), height: 16, fill: COLOUR.blue });
      if (row.felt) add(item, "rect", { x: x(survived), y: y - 8, width: x(row.periods) - x(survived), height: 16, fill: COLOUR.disruption });
      add(item, "line", { x1: x(row.periods), x2: x(row.periods), y1: y - 11, y2: y + 11, stroke: COLOUR.ink, "stroke-width": 2 });
      add(item, "text", { x: x(Math.max(survived, row.periods)) + 8, y: y + 4, "font-size": 11, fill: COLOUR.muted })
        .text(row.timeToSurvive === null ? "any length" : `${row.survives}${row.felt ? ` of ${row.periods}` : ""}`);
    });
    return height;
  });
}

/** Labels the first points, each at the nearest height where it covers no other label or point. */
function labelPoints(group, points, { right, upper, lower }) {
  const taken = points.map(({ x, y }) => ({ from: x - 5, to: x + 5, y }));
  for (const point of points.slice(0, MOST_LABELS)) {
    const text = fitted(point.label, 170, 11);
    const length = textWidth(text, 11);
    const place = [0, -13, 13, -26, 26].flatMap((shift) => [point.x + 9, point.x - 9 - length]
      .map((from) => ({ from, to: from + length, y: point.y + shift })))
      .find((box) => box.from > AXIS_MARGIN.left && box.to < right + 20 && box.y > upper && box.y < lower - 5
        && !taken.some((other) => other.from < box.to && box.from < other.to && Math.abs(other.y - box.y) < 12));
    if (!place) continue;
    taken.push(place);
    if (place.y !== point.y) {
      add(group, "line", { x1: point.x, y1: point.y, x2: place.from > point.x ? place.from - 1 : place.to + 1, y2: place.y, stroke: COLOUR.grey });
    }
    add(group, "text", { x: place.from, y: place.y + 4, "font-size": 11 }).text(text);
  }
}

function drawSpend(parent, rows) {
  const [width, height] = [FULL_WIDTH, 380];
  const [least, most] = d3.extent(rows, (row) => row.spend);
  const log = most > 100 * least;
  const [low, high] = extentOf(rows.map((row) => row.harm), { zero: true });
  figure(parent, { title: "Loss against spend", width, legend: feltLegend(),
    caption: "Look at the top left: little is spent there, and much depends on it. What is paid nothing, such as a resource or an idle backup, is left out." }, (drawing) => {
    const frame = panel(drawing, { width, height,
      x: { label: inMoney(`What customers pay it in a usual ${page.period}`), log, domain: extentOf([least, most], { log, zero: true }) },
      y: { label: harmLabel(), domain: [low, high + 0.05 * (high - low)] } });
    const points = rows.map((row) => ({ row, label: row.id, x: frame.x(row.spend), y: frame.y(row.harm) }));
    const dots = addAll(frame.group, "circle", points, { cx: (point) => point.x, cy: (point) => point.y, r: 5,
      fill: ({ row }) => feltColour(row), stroke: "#fff" });
    withTooltip(dots, (_, { row }) => `${row.id}\nSpend: ${number(row.spend)}\nLoss: ${number(row.harm)}`);
    labelPoints(frame.group, points, frame);
    return height;
  });
}

function drawTable(parent) {
  note(parent, page.method);
  table(parent, { ...page.exposures, which: "the largest", file: "exposures.csv", bad: (row) => !row.sound, columns: [
    textColumn("Closed", "id"), textColumn("Kind", "kind"), column(`For (${page.periods})`, "periods"),
    page.owner && column(harmLabel(), "ownerLoss"), column(inMoney("Loss"), "loss", (loss, row) => (row.sound ? number(loss) : "failed")),
    column("Lost sales", "lostSales"), column("Units unmet", "unmet"),
    column("Survives", (row) => row.timeToSurvive ?? Infinity, (_, row) => row.survives), column("Spend", "spend")].filter(Boolean) });
  const replayable = page.exposures.rows.filter((row) => row.replay);
  if (replayable.length === 0) return;
  const controls = parent.append("div").attr("class", "controls");
  const command = parent.append("pre").text(replayable[0].replay);
  menu(controls, "To follow the closure of", replayable.map((row) => row.id), (i) => command.text(replayable[i].replay));
}

function drawChecks(parent) {
  say(parent, page.check);
  table(parent, { rows: page.checks, bad: (row) => row.verdict !== "match", columns: [textColumn("Closed", (row) => listed(row.ids, 10)),
    column("As first found", "loss"), column("In the agents' replay", "agentsLoss"), textColumn("Verdict", "verdict")] });
}

function drawPage(findings) {
  page.answer.forEach((sentence) => say(findings, sentence).attr("class", "answer"));
  const sound = page.exposures.rows.filter((row) => row.sound);
  if (sound.length > 0) {
    const figures = grid(findings);
    drawLosses(figures, sound.slice(0, MOST_BARS));
    drawSurvival(figures, sound.slice(0, MOST_BARS));
  }
  const mostSpent = d3.max(sound, (row) => row.spend);
  const paid = sound.filter((row) => dusted(row.spend, mostSpent) > 0);
  if (paid.length > 0) drawSpend(findings, paid);
  if (page.worst) {
    const together = section("Several at once", "worst");
    say(together, page.worstInWords);
    if (page.worst.replay) together.append("pre").text(page.worst.replay);
  }
  drawTable(section("Every closure", "exposures"));
  drawChecks(section("The cross-check", "checks"));
}
