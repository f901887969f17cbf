"use strict";
// One agent: who it is, its links in the snapshot on show, and its history where there are periods.

function agentInWords(agent) {
  if (agent.resource) return "Resource. Its price is the value of one more unit; nobody pays it, and its users keep the rent.";
  const risk = agent.attitude === "neutral" ? "risk-neutral"
    : `${agent.attitude} with ${isNumber(agent.weight) ? `weight ${number(agent.weight)}` : `level ${number(agent.level)}`}`;
  const resells = agent.recipe.every((entry) => entry.kind !== "input" || entry.name === agent.product);
  const kind = agent.market ? "market" : agent.role ?? (agent.produces || !resells ? "producer" : "reseller");
  return `${capitalised([
    kind + (agent.product ? ` ${agent.market ? "for" : "of"} ${agent.product}` : "") + (agent.owner ? ` owned by ${agent.owner}` : ""), risk, agent.robust && "robust against errors about its rivals",
    !agent.market && (agent.conduct === "cournot" ? "Cournot conduct" : "takes prices as given"),
  ].filter(Boolean).join("; "))}.`;
}

function agentFigures(agent, snapshot, i) {
  const capacity = isNumber(snapshot.limit[i]) && ["capacity", "limit"];
  const parts = agent.market
    ? [["Delivered", "quantity"], ["wanted", "limit"], ["price", "price"]]
    : agent.resource ? [["Used", "quantity"], capacity, ["price", "price"]]
      : [["Throughput", "quantity"], capacity, ["value of a unit", "price"], ["profit", "profit"], agent.hasStock && ["stock", "stock"],
        page.inTime && ["goods on hand", "stock"]];
  const marks = marksInWords(agentMarks(snapshot, i));
  return `${parts.filter(Boolean).map(([name, field]) => `${name} ${number(snapshot[field][i])}`).join(", ")}${marks && ` (${marks})`}.`
    + (lostShare(agent, snapshot, i) > 0 ? ` Its usual capacity is ${number(agent.capacity)}.` : "") + limitInWords(snapshot, i);
}

/** The inputs and resources that stop a firm or hold it back. */
function limitInWords(snapshot, i) {
  if (agentMarks(snapshot, i) & MARK.closed) return "";
  if (agentMarks(snapshot, i) & MARK.stopped) return ` It can get no ${lackOf(snapshot, i)}.`;
  const names = recipeIn(snapshot, i).filter((entry) => entry.short).map((entry) => entry.name);
  return names.length === 0 ? "" : ` Its growth is limited by ${listed(names)}, of which there is none to spare.`;
}

const ENTRY_KINDS = { input: "input", byproduct: "by-product", resource: "resource" };

function recipeTable(parent, snapshot, index, bare) {
  // Many values would do for the other inputs of a firm that cannot work.
  const isOpen = (entry) => entry.kind === "input" && !entry.missing && agentMarks(snapshot, index) & (MARK.closed | MARK.stopped);
  table(parent, { rows: recipeIn(snapshot, index), bad: (entry) => !bare && (entry.missing || entry.short), columns: [
    textColumn("Recipe", "name"), textColumn("Kind", (entry) => ENTRY_KINDS[entry.kind]), column("For a unit", "units"),
    ...(bare ? [] : [column("In all", (entry) => entry.units * snapshot.quantity[index]),
      column("Value of a unit", (entry) => (isOpen(entry) ? null : entry.value)),
      textColumn("State", (entry) => (entry.missing ? "missing" : entry.short ? "short" : ""))]),
  ] });
}

function userTable(parent, snapshot, resource) {
  const { agents, agentCount, links, linkCount } = page.network;
  const users = [...agents.map(({ id, recipe }, i) => ({ id, units: useOf(resource, recipe), quantity: snapshot.quantity[i] })),
    ...links.map(({ id, uses }, i) => ({ id, units: useOf(resource, uses), quantity: snapshot.flow[i] }))];
  table(parent, { rows: users.filter((user) => user.units > 0), columns: [
    textColumn("User", "id"), column("For a unit", "units"), column("In all", (user) => user.units * user.quantity)] });
  if (agents.length < agentCount || links.length < linkCount) note(parent, "Only the users that are drawn are listed.");
}

function linkTable(parent, snapshot, index) {
  const { agents, links, linkCount } = page.network;
  const rows = d3.range(links.length).filter((i) => links[i].from === index || links[i].to === index);
  table(parent, { rows, columns: [
    textColumn("Trade", (i) => (links[i].from === index ? `to ${agents[links[i].to].id}` : `from ${agents[links[i].from].id}`)),
    ...(rows.some((i) => links[i].product) ? [textColumn("Product", (i) => links[i].product)] : []),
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
    const load = agent.resource ? "use" : "throughput";
    chart(load, "Units a period", [series("quantity", capitalised(load), COLOUR.blue), limited && series("limit", "Capacity", COLOUR.muted, "5 3")], true);
    if (agent.resource) {
      chart("price", "Price a unit", [series("price", "Price", COLOUR.orange)], true);
    } else {
      chart("value of a unit", "Value a unit", [series("price", "Value", COLOUR.orange)]);
      chart("profit", "Profit a period", [series("profit", "Profit", COLOUR.green)], true);
    }
    if (agent.hasStock) chart("stock", "Units in stock", [series("stock", "Stock", COLOUR.pink)], true);
    if (page.inTime && !agent.resource) chart("goods on hand", "Units of all its goods", [series("stock", "On hand", COLOUR.pink)], true);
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
  // A click leaves the page where it is. This bar stays in view, and leads to the inspector.
  const bar = parent.append("div").attr("class", "controls selection");
  const brieflyShown = bar.append("span");
  bar.append("button").text("Show details").on("click", () => inspector.node().scrollIntoView({ block: "nearest" }));
  between?.(parent);
  const inspector = parent.append("div").attr("id", "inspector");
  onSelect(null);

  function onSelect(chosen) {
    index = chosen;
    inspector.selectChildren().remove();
    bar.style("display", index === null ? "none" : null);
    if (index === null) {
      note(inspector, `Click a box for its ${history ? "history" : "details"}.`);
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
  }

  function refresh() {
    if (index === null) return;
    const agent = page.network.agents[index];
    const figures = options.bare ? "" : capitalised((options.captionOf ?? agentFigures)(agent, current, index));
    brieflyShown.text(agent.id + (figures && `: ${figures}`));
    live.figures.text(figures);
    live.links.selectChildren().remove();
    recipeTable(live.links, current, index, options.bare);
    if (options.bare) return;
    if (agent.resource) userTable(live.links, current, agent);
    else linkTable(live.links, current, index);
  }

  return (snapshot, heading, isWarning) => {
    current = snapshot;
    network.show(snapshot, heading, isWarning);
    refresh();
  };
}
