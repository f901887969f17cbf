"use strict";
// One agent: who it is, its links in the snapshot on show, and its history where there are periods.

function agentInWords(agent) {
  const risk = agent.attitude === "neutral" ? "risk-neutral"
    : `${agent.attitude} with ${isNumber(agent.weight) ? `weight ${number(agent.weight)}` : `level ${number(agent.level)}`}`;
  const kind = agent.market ? "market" : agent.role ?? (agent.produces ? "producer" : "reseller");
  return `${capitalised([
    kind + (agent.owner ? ` owned by ${agent.owner}` : ""), risk, agent.robust && "robust against errors about its rivals",
    !agent.market && (agent.conduct === "cournot" ? "Cournot conduct" : "takes prices as given"),
  ].filter(Boolean).join("; "))}.`;
}

function agentFigures(agent, snapshot, i) {
  const parts = agent.market
    ? [["Delivered", "quantity"], ["wanted", "limit"], ["price", "price"]]
    : [["Throughput", "quantity"], isNumber(snapshot.limit[i]) && ["capacity", "limit"], ["value of a unit", "price"],
      ["profit", "profit"], agent.hasStock && ["stock", "stock"]];
  const marks = marksInWords(agentMarks(snapshot, i));
  return `${parts.filter(Boolean).map(([name, field]) => `${name} ${number(snapshot[field][i])}`).join(", ")}${marks && ` (${marks})`}.`;
}

function linkTable(parent, snapshot, index) {
  const { agents, links, linkCount } = page.network;
  const rows = d3.range(links.length).filter((i) => links[i].from === index || links[i].to === index);
  table(parent, { rows, columns: [
    textColumn("Trade", (i) => (links[i].from === index ? `to ${agents[links[i].to].id}` : `from ${agents[links[i].from].id}`)),
    textColumn("Mode", (i) => links[i].mode), column("Flow", (i) => snapshot.flow[i]),
    textColumn("State", (i) => marksInWords(linkMarks(snapshot, i))),
  ] });
  if (links.length < linkCount) note(parent, "Only the links that are drawn are listed.");
}

/** The charts of an agent's history; mark(frame) draws the time cursor in each. */
function historyFigures(parent, index, { frames, mark, onSeek }) {
  const agent = page.network.agents[index];
  const thinned = page.periodsAFrame > 1;
  const x = [...frames.map((frame) => frame.first), page.periods];
  const along = (value) => [...frames, frames.at(-1)].map(value);
  const series = (field, label, colour, dash) => ({ label, colour, dash, x, y: along((frame) => frame[field][index]),
    ...(thinned && { outlined: true, low: along((frame) => (frame.low ?? frame)[field][index]), high: along((frame) => (frame.high ?? frame)[field][index]) }) });
  const disrupted = frames.filter((frame) => agentMarks(frame, index) & (MARK.disrupted | MARK.disruptedNearby));
  const chart = (name, label, lines, zero) => curveFigure(parent, {
    title: `${agent.id}: ${name}`, height: 200, series: lines.filter(Boolean), curve: d3.curveStepAfter, onSeek,
    x: { label: "Period", whole: true }, y: { label, zero },
    legend: [disrupted.length > 0 && { label: "Disrupted", fill: COLOUR.disruption, opacity: 0.15 }],
    decorate(frame) {
      const spans = disrupted.map(({ first, last }) => [frame.x(first), frame.x(last + 1)]);
      add(frame.group, "path", { fill: COLOUR.disruption, "fill-opacity": 0.15,
        d: spans.map(([from, to]) => `M${from},${frame.upper}H${Math.max(to, from + 1)}V${frame.lower}H${from}Z`).join("") || null });
      mark(frame);
    },
  });
  if (agent.market) {
    chart("deliveries", "Units a period", [series("limit", "Wanted", COLOUR.grey), series("quantity", "Delivered", COLOUR.blue)], true);
    chart("price", "Price a unit", [series("price", "Price", COLOUR.orange)]);
  } else {
    const limited = frames.some((frame) => isNumber((frame.low ?? frame).limit[index]));
    chart("throughput", "Units a period", [series("quantity", "Throughput", COLOUR.blue), limited && series("limit", "Capacity", COLOUR.muted, "5 3")], true);
    chart("value of a unit", "Value a unit", [series("price", "Value", COLOUR.orange)]);
    chart("profit", "Profit a period", [series("profit", "Profit", COLOUR.green)], true);
    if (agent.hasStock) chart("stock", "Units in stock", [series("stock", "Stock", COLOUR.pink)], true);
  }
  if (thinned) note(parent, "Lines follow the slider's periods; bands span the lowest and highest values between them.");
}

/**
 * The network with an inspector beneath it; `between` may draw between the two. With `history`, as
 * historyFigures takes it, the inspector charts the agent over time. Returns show(), as networkFigure does.
 */
function inspectableNetwork(parent, { history, between, ...options }) {
  let [current, index, live] = [null, null, null];
  const network = networkFigure(parent, { ...options, onSelect });
  between?.(parent);
  const inspector = parent.append("div").attr("id", "inspector");
  onSelect(null);

  function onSelect(chosen) {
    index = chosen;
    inspector.selectChildren().remove();
    if (index === null) {
      note(inspector, `Click a firm or a market for its ${history ? "history" : "details"}.`);
      return;
    }
    const agent = page.network.agents[index];
    const heading = inspector.append("div").attr("class", "controls");
    heading.append("h3").text(agent.id);
    heading.append("button").text("Close").on("click", network.deselect);
    say(inspector, agentInWords(agent));
    live = { figures: say(inspector, "") };
    if (history) historyFigures(grid(inspector), index, history);
    live.links = inspector.append("div");
    refresh();
    if (inspector.node().getBoundingClientRect().top > innerHeight - 120) inspector.node().scrollIntoView({ block: "nearest" });
  }

  function refresh() {
    if (index === null || options.bare) return;
    live.figures.text(capitalised((options.captionOf ?? agentFigures)(page.network.agents[index], current, index)));
    live.links.selectChildren().remove();
    linkTable(live.links, current, index);
  }

  return (snapshot, heading, isWarning) => {
    current = snapshot;
    network.show(snapshot, heading, isWarning);
    refresh();
  };
}
