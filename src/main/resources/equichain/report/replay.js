"use strict";
// The replay of a run: the slider and its play button, the network, and the timeline beneath it.

/** In milliseconds: a whole replay, and the bounds on one of its steps. */
const REPLAY_TIME = { whole: 30000, shortestStep: 40, longestStep: 700 };

/** The heights of a disruption's lane, and of the charts of service and of prices. */
const TIMELINE = { lane: 16, service: 140, prices: 150 };

function timelineFigure(parent, { mark, onSeek }) {
  const { timeline, periods } = page;
  const { step, lanes } = timeline;
  const x = [...timeline.service.y.map((_, i) => i * step), periods];
  // The last value is given twice, so that its step is drawn to the end.
  const held = (values) => values && [...values, values.at(-1)];
  const series = ({ y, low, high }, label, colour, thickness) => ({ label, colour, thickness, x, y: held(y), low: held(low), high: held(high) });
  const service = [series({ y: timeline.baseline.y }, "Service with no disruption", COLOUR.grey, 1.2), series(timeline.service, "Service", COLOUR.blue)];
  // A mean over different products is the price of nothing, so only its change is shown.
  const indexed = page.network.marketsDiffer && page.openingPrice > 0;
  const indexOf = (values) => values?.map((price) => (isNumber(price) ? price / page.openingPrice : null));
  const { y, low, high } = timeline.price;
  const prices = [indexed ? series({ y: indexOf(y), low: indexOf(low), high: indexOf(high) }, "Market prices, against the opening's", COLOUR.orange)
    : series(timeline.price, "Mean market price", COLOUR.orange)];
  const rows = [...lanes];
  if (page.unsettledPeriods > 0) {
    const spans = timeline.unsettled.flatMap((unsettled, i) => (unsettled > 0 ? [[x[i], x[i + 1]]] : []));
    rows.push({ label: "Agents not settled", inForce: spans, recovering: [], colour: COLOUR.muted });
  }
  const time = { domain: [0, periods], exact: true, whole: true };
  const legend = [...legendOf([...service, ...prices]), lanes.length > 0 && { label: "In force", fill: COLOUR.disruption },
    lanes.some((lane) => `${lane.recovering}` !== `${lane.inForce}`) && { label: "Recovering", fill: COLOUR.disruption, opacity: 0.3 },
    step > 1 && { label: `Lowest to highest in ${duration(step)}`, fill: COLOUR.blue, opacity: 0.4 }];
  const caption = step > 1 && `Thinned to steps of ${duration(step)}: lines are means, and bands span each step's lowest and highest ${PERIOD}. periods.csv has them all.`;

  figure(parent, { title: "Disruptions, service and prices", width: FULL_WIDTH, legend, caption }, (group, width) => {
    const margin = { left: Math.max(AXIS_MARGIN.left, 14 + Math.min(170, 0.28 * width, d3.max(rows, (row) => textWidth(row.label, 11)) ?? 0)) };
    const top = rows.length * TIMELINE.lane + 6;
    const chart = (lines, y, placing, xAxis) => {
      const yAxis = { domain: extentOf(valuesOf(lines), y), ...y };
      const frame = panel(group, { width, ...placing, x: xAxis, y: yAxis });
      lines.forEach((line) => drawSeries(frame, { ...line, opacity: 0.4, outlined: true }, d3.curveStepAfter));
      addReadout(frame, xAxis, yAxis, lines, { curve: d3.curveStepAfter, onSeek });
      return frame;
    };
    const frame = chart(service, { label: "Service", share: true, most: 1 }, { top, height: TIMELINE.service, margin: { ...margin, bottom: 12 } }, time);
    const { lower } = chart(prices, indexed ? { label: "Price index", share: true } : { label: inMoney("Mean price") },
      { top: top + TIMELINE.service, height: TIMELINE.prices, margin }, { ...time, ...timeAxis() });
    rows.forEach(({ label, inForce, recovering, colour = COLOUR.disruption }, i) => {
      const y = 4 + i * TIMELINE.lane;
      const bars = (spans) => spans.map(([from, to]) =>
        `M${frame.x(from)},${y}h${Math.max(1.2, frame.x(to) - frame.x(from))}v11H${frame.x(from)}Z`).join("") || null;
      add(group, "text", { x: frame.left - 8, y: y + 9.5, "text-anchor": "end", "font-size": 11 }).text(fitted(label, frame.left - 12, 11));
      add(group, "rect", { x: frame.left, y, width: frame.right - frame.left, height: 11, fill: "#f2f5f8" });
      add(group, "path", { d: bars(recovering), fill: colour, "fill-opacity": 0.3 });
      add(group, "path", { class: "lane", d: bars(inForce), fill: colour });
    });
    mark({ group, x: frame.x, upper: 0, lower });
    return top + TIMELINE.service + TIMELINE.prices;
  });
}

function frameHeading(frame) {
  if (frame === page.snapshot) {
    return page.opening.status === "settled" ? "The opening, before any disruption" : "Where the opening stopped: no equilibrium";
  }
  const among = frame.first < frame.last ? `, the worst of ${number(frame.first)} to ${number(frame.last)}` : "";
  return `${capitalised(periodNamed(frame.period))}${among}: service ${percent(frame.service)}${frame.settled ? "" : ", agents not settled"}`;
}

/** Opens at the worst period or, if service never fell, at the first disruption. The slider's first stop is the opening. */
function drawReplay(parent) {
  const { frames, snapshot, periodsAFrame, timeline } = page;
  // The data leave out flows that repeat those of the frame before.
  frames.forEach((frame, i) => (frame.flow ??= frames[i - 1].flow));
  const stops = [snapshot, ...frames];
  const title = "The network";
  if (frames.length === 0) {
    inspectableNetwork(parent, { title, snapshots: stops })(snapshot, frameHeading(snapshot), { isWarning: page.opening.status !== "settled" });
    return;
  }
  const stepTime = Math.max(REPLAY_TIME.shortestStep, Math.min(REPLAY_TIME.longestStep, REPLAY_TIME.whole / frames.length));
  let [at, timer] = [0, null];
  const controls = parent.append("div").attr("class", "controls replay");
  const play = controls.append("button").attr("id", "play").text("Play");
  const periodOf = (stop) => (stop - 1) * periodsAFrame;
  const slider = add(controls, "input", { id: "time", type: "range", min: periodOf(0), max: periodOf(frames.length), step: periodsAFrame, "aria-label": capitalised(PERIOD) });
  const readout = controls.append("output");
  const placeCursor = (cursor) => cursor.attr("transform", (x) => `translate(${x(at === 0 ? 0 : stops[at].period + 0.5)},0)`);
  const mark = ({ group, x, upper, lower }) => placeCursor(
    add(group, "line", { class: "cursor screen-only", y1: upper, y2: lower, stroke: COLOUR.ink, "stroke-dasharray": "2 3", "pointer-events": "none" }).datum(() => x));
  const stopOf = (period) => 1 + Math.max(0, Math.min(frames.length - 1, Math.floor(period / periodsAFrame)));
  const onSeek = (period) => goTo(stopOf(period));
  const show = inspectableNetwork(parent, {
    title, snapshots: stops, replay: { mark, onSeek },
    caption: [page.inTime && `Links show what is sent in one ${PERIOD}, and markets what arrives in it.`,
      periodsAFrame > 1 && `The slider is thinned to steps of ${duration(periodsAFrame)}, and shows the one of each whose service fell furthest.`].filter(Boolean).join(" "),
  });

  function goTo(stop) {
    at = stop;
    readout.text(at === 0 ? "Opening" : capitalised(periodNamed(stops[at].period)));
    slider.property("value", periodOf(at)).attr("aria-valuetext", readout.text());
    show(stops[at], frameHeading(stops[at]), { isWarning: at === 0 && page.opening.status !== "settled", playingFor: timer && stepTime });
    placeCursor(parent.selectAll(".cursor"));
  }

  function pause() {
    timer?.stop();
    timer = null;
    play.text("Play");
    goTo(at);
  }

  function playOrPause() {
    if (timer) return pause();
    play.text("Pause");
    timer = d3.interval(() => (at < frames.length ? goTo(at + 1) : pause()), stepTime);
    goTo(at === frames.length ? 0 : at);
  }

  play.on("click", playOrPause);
  slider.on("input", () => goTo(1 + slider.property("value") / periodsAFrame)).on("keydown", (event) => {
    if (event.key !== " ") return;
    event.preventDefault();
    playOrPause();
  });
  const firstStruck = Math.ceil(d3.min(timeline.lanes, (lane) => lane.inForce[0][0]));
  goTo(timeline.lanes.length === 0 ? 0 : stopOf(timeline.worst.service < 1 - ROUNDING ? timeline.worst.period : firstStruck));
}
