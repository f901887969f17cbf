"use strict";
// The details of what is selected: one agent, or the members of a group.

function agentInWords(agent) {
  if (agent.resource) return "Resource. Its price is the value of one more unit; nobody pays it, and its users keep the rent.";
  const numbers = Object.entries(agent.attitudeNumbers ?? {}).map(([name, value]) => `${name} ${number(value)}`).join(" and ");
  const risk = agent.attitude === "neutral" ? !page.preparation && "risk-neutral" : agent.attitude + (numbers && ` with ${numbers}`);
  const resells = agent.recipe.every((entry) => entry.kind !== "input" || entry.name === agent.product);
  const kind = agent.market ? "market" : agent.role ?? (agent.produces || !resells ? "producer" : "reseller");
  return `${capitalised([
    kind + (agent.product ? ` ${agent.market ? "for" : "of"} ${agent.product}` : "") + (agent.owner ? ` owned by ${agent.owner}` : ""), risk, agent.robust && "robust against errors about its rivals",
    !agent.market && (agent.conduct === "cournot" ? "Cournot conduct" : "takes prices as given"),
  ].filter(Boolean).join("; "))}.`;
}

function agentFigures(agent, snapshot, i) {
  const units = (name, field) => isNumber(snapshot[field][i]) && `${name} ${number(snapshot[field][i])}`;
  const sum = (name, field) => `${name} ${money(snapshot[field][i])}`;
  const parts = agent.market ? [units("Delivered", "quantity"), units("wanted", "limit"), sum("price", "price")]
    : agent.resource ? [units("Used", "quantity"), units("capacity", "limit"), sum("price", "price")]
      : [units("Throughput", "quantity"), units("capacity", "limit"), sum("value of a unit", "price"), sum("profit", "profit")];
  const marks = marksInWords(agentMarks(snapshot, i));
  return `${parts.filter(Boolean).join(", ")}${marks && ` (${marks})`}.`
    + (lostShare(snapshot, i) > 0 ? ` Its usual capacity is ${number(agent.capacity)}.` : "") + limitInWords(snapshot, i);
}

/** The inputs and resources that stop a firm or hold it back. */
function limitInWords(snapshot, i) {
  if (agentMarks(snapshot, i) & MARK.closed) return "";
  if (agentMarks(snapshot, i) & MARK.stopped) return ` It can get no ${lackOf(snapshot, i)}.`;
  const recipe = recipeIn(snapshot, i);
  const scarce = recipe.findIndex((entry) => entry.state === "scarce");
  const short = entriesThatAre("short", snapshot, i);
  return (scarce < 0 ? "" : ` It works below its usual ${number(page.snapshot.quantity[i])}, held back by ${recipe[scarce].name}, `
      + `whose value has risen from ${number(recipeIn(page.snapshot, i)[scarce].value)} to ${money(recipe[scarce].value)}.`)
    + (short.length === 0 ? "" : ` Its growth is limited by ${listed(short)}, of which there is none to spare.`);
}

const ENTRY_KINDS = { input: "input", byproduct: "by-product", resource: "resource" };

function recipeTable(parent, snapshot, index, bare) {
  // Many values would do for the other inputs of a firm that cannot work.
  const isOpen = (entry) => entry.kind === "input" && entry.state !== "missing" && agentMarks(snapshot, index) & (MARK.closed | MARK.stopped);
  const rows = d3.sort(recipeIn(snapshot, index), (entry) => bare || !entry.state);
  table(parent, { rows, bad: (entry) => !bare && entry.state, columns: [
    textColumn("Recipe", "name"), textColumn("Kind", (entry) => ENTRY_KINDS[entry.kind]), column("For a unit", "units"),
    ...(bare ? [] : [column("In all", (entry) => entry.units * snapshot.quantity[index]),
      column(inMoney("Value of a unit"), (entry) => (isOpen(entry) ? null : entry.value)), textColumn("State", "state")]),
  ] });
}

function storeTable(parent, snapshot, index) {
  table(parent, { rows: storesOf(index), columns: [
    textColumn(page.inTime ? "Inventory" : "Stock", (store) => page.network.stores[store].product ?? "goods"),
    column("On hand", (store) => snapshot.stored[store]), column("Target", (store) => snapshot.target[store])] });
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
  const underWay = d3.rollup(cargoIn(snapshot), (shipments) => d3.sum(shipments, ({ units }) => units), ({ link }) => link);
  table(parent, { rows, columns: [
    textColumn("Trade", (i) => (links[i].from === index ? `to ${agents[links[i].to].id}` : `from ${agents[links[i].from].id}`)),
    ...(rows.some((i) => links[i].product) ? [textColumn("Product", (i) => links[i].product)] : []),
    textColumn("Mode", (i) => links[i].mode), column(page.inTime ? "Sent" : "Flow", (i) => snapshot.flow[i]),
    ...(underWay.size > 0 ? [column("On its way", (i) => underWay.get(i) ?? 0)] : []),
    textColumn("State", (i) => marksInWords(linkMarks(snapshot, i))),
  ] });
  if (links.length < linkCount) note(parent, "Only the links that are drawn are listed.");
}

/** A row for each of some agents, whose name selects it. */
function memberTable(parent, title, members, snapshot, { bare, captionOf, onSelect }) {
  const { agents } = page.network;
  const markets = members.every((i) => agents[i].market);
  table(parent, { title, rows: members, bad: (i) => agentMarks(snapshot, i) & (MARK.disrupted | MARK.closed | MARK.stopped), columns: [
    { ...textColumn("Name", (i) => agents[i].id), onClick: (i) => onSelect([i]) },
    members.some((i) => agents[i].product) && textColumn("Product", (i) => agents[i].product),
    captionOf && textColumn("Now", (i) => captionOf(agents[i], snapshot, i)),
    ...(bare || captionOf ? [] : [column(markets ? "Delivered" : "Quantity", (i) => snapshot.quantity[i]),
      column(markets ? "Wanted" : "Capacity", (i) => snapshot.limit[i]), textColumn("State", (i) => marksInWords(agentMarks(snapshot, i)))]),
  ].filter(Boolean) });
}

/** What is selected, in a sentence or two. */
function selectionInWords({ selected, snapshot }, { bare, captionOf = agentFigures }) {
  if (bare) return "";
  return selected.length > 1 ? troubleOf(selected, snapshot) : capitalised(captionOf(page.network.agents[selected[0]], snapshot, selected[0]));
}

/** Takes the options of inspectableNetwork. Returns paint(state). */
function inspectorPanel(parent, options) {
  const panel = add(parent, "div", { id: "inspector", tabindex: -1, role: "region", "aria-label": "Details" });
  let [drawnFor, refresh] = [null, null];
  return (state) => {
    if (state.selected !== drawnFor) {
      drawnFor = state.selected;
      panel.selectChildren().remove();
      refresh = drawInspector(panel, state.selected, options);
    }
    refresh(state);
  };
}

/** Draws what stays as time goes by, and returns the function that draws the rest. */
function drawInspector(panel, selected, options) {
  const { replay, bare, onSelect } = options;
  if (selected.length === 0) {
    note(panel, `Click a box for its ${replay ? "history" : "details"}.`);
    return () => {};
  }
  const heading = panel.append("div").attr("class", "controls");
  heading.append("h3").text(titleOfGroup(selected));
  heading.append("button").text("Close").on("click", () => onSelect([]));
  if (selected.length > 1) {
    const list = panel.append("div");
    return ({ snapshot }) => memberTable(emptied(list), "", selected, snapshot, options);
  }
  const [index] = selected;
  const agent = page.network.agents[index];
  say(panel, agentInWords(agent));
  const [figures, recipe] = [say(panel, ""), panel.append("div")];
  const showPlan = replay && page.inTime && page.engine !== "policies" && planPanel(panel, index);
  if (replay) historyFigures(grid(panel), index, replay);
  const trade = panel.append("div");
  return (state) => {
    const { snapshot } = state;
    figures.text(selectionInWords(state, options));
    recipeTable(emptied(recipe), snapshot, index, bare);
    if (bare) return;
    // The stocks of a design are its own choices, and not the model's.
    if (!options.captionOf) storeTable(recipe, snapshot, index);
    if (showPlan) showPlan(snapshot);
    if (agent.resource) userTable(emptied(trade), snapshot, agent);
    else linkTable(emptied(trade), snapshot, index);
  };
}
