"use strict";
// The charts of one agent over a run.

const MOST_STORES_OF_AN_AGENT = 8;

/** mark(frame) draws the time cursor in a chart, and onSeek(period) moves it. */
function historyFigures(parent, index, { mark, onSeek }) {
  const agent = page.network.agents[index];
  const series = (field, label, colour, dash) => ({ label, colour, dash, ...stepsOf(field, index) });
  const disrupted = page.frames.filter((frame) => agentMarks(frame, index) & (MARK.disrupted | MARK.disruptedNearby));
  const chart = (name, label, lines, zero) => curveFigure(parent, {
    title: `${agent.id}: ${name}`, height: 200, series: lines.filter(Boolean), curve: d3.curveStepAfter, onSeek,
    x: timeAxis(), y: { label, zero },
    legend: [disrupted.length > 0 && { label: "Disrupted", fill: COLOUR.disruption, opacity: 0.15 }],
    decorate(frame) {
      const spans = disrupted.map(({ first, last }) => [frame.x(first), frame.x(last + 1)]);
      add(frame.group, "path", { fill: COLOUR.disruption, "fill-opacity": 0.15,
        d: spans.map(([from, to]) => `M${from},${frame.upper}H${Math.max(to, from + 1)}V${frame.lower}H${from}Z`).join("") || null });
      mark(frame);
    },
  });
  const units = `Units per ${PERIOD}`;
  if (agent.market) {
    chart("deliveries", units, [series("limit", "Wanted", COLOUR.grey), series("quantity", "Delivered", COLOUR.blue)], true);
  } else {
    const limited = page.frames.some((frame) => isNumber((frame.low ?? frame).limit[index]));
    const load = agent.resource ? "use" : "throughput";
    chart(load, units, [series("quantity", capitalised(load), COLOUR.blue), limited && series("limit", "Capacity", COLOUR.muted, "5 3")], true);
  }
  if (agent.market || agent.resource) {
    chart("price", inMoney("Price of a unit"), [series("price", "Price", COLOUR.orange)], agent.resource);
  } else {
    chart("value of a unit", inMoney("Value of a unit"), [series("price", "Value", COLOUR.orange)]);
    chart("profit", inMoney(`Profit per ${PERIOD}`), [series("profit", "Profit", COLOUR.green)], true);
    const stores = storesOf(index);
    stores.slice(0, MOST_STORES_OF_AN_AGENT).forEach((store) =>
      chart(`${page.network.stores[store].product ?? "goods"} ${page.inTime ? "on hand" : "in stock"}`, "Units", storeSeries(store), true));
    if (page.inTime && stores.length === 0 && page.frames.some((frame) => (frame.high ?? frame).stock[index] > 0)) {
      chart("goods on hand", "Units of all its goods", [series("stock", "On hand", COLOUR.blue)], true);
    }
  }
  if (page.periodsAFrame > 1) note(parent, `Lines follow the slider's ${PERIODS}; bands span the lowest and highest values between them.`);
}
