"use strict";
// Reads a snapshot, which holds the network's figures at one time. Agents and links go by their places in page.network.

/** A snapshot has one digit in base 32 for each agent and then each link. These are its bits, as in Snapshot.java. */
const MARK = { disrupted: 1, closed: 2, full: 4, disruptedNearby: 8, stopped: 16 };
const MARK_BASE = 32;

/** Figures have six digits, so a smaller gap between two of them is rounding. */
const ROUNDING = 1e-5;

const agentMarks = (snapshot, i) => parseInt(snapshot.marks[i], MARK_BASE);
const linkMarks = (snapshot, i) => agentMarks(snapshot, page.network.agents.length + i);
const isHit = (marks) => (marks & (MARK.disrupted | MARK.closed)) !== 0;

const marksInWords = (marks) => [
  marks & MARK.closed ? "closed" : marks & MARK.disrupted && "disrupted",
  marks & MARK.disruptedNearby && "disrupted at another time in this step",
  marks & MARK.stopped && "stopped",
  marks & MARK.full && "at capacity",
].filter(Boolean).join(", ");

/** By agent: where its recipe starts in a snapshot's lists of entries. */
const FIRST_ENTRY = [0, ...d3.cumsum(page.network.agents, (agent) => agent.recipe.length)];
const ENTRY_STATES = { m: "missing", s: "short", d: "scarce", "-": "" };

/** An agent's recipe, with each entry's value and state. */
const recipeIn = (snapshot, i) => page.network.agents[i].recipe.map((entry, n) =>
  ({ ...entry, value: snapshot.entryValue[FIRST_ENTRY[i] + n], state: ENTRY_STATES[snapshot.entryMarks[FIRST_ENTRY[i] + n]] }));

const entriesThatAre = (state, snapshot, i) => recipeIn(snapshot, i).filter((entry) => entry.state === state).map((entry) => entry.name);

/** What a stopped firm can get none of. */
function lackOf(snapshot, i) {
  const names = entriesThatAre("missing", snapshot, i);
  return listed(names, 3, names.length, "or") || "supply";
}

/** The units of a resource in a firm's recipe or a link's uses; 0 if it has none, or if that is no resource. */
const useOf = (resource, entries) =>
  (resource?.resource && entries.find((entry) => entry.kind === "resource" && entry.name === resource.id)?.units) || 0;

/** The share of its present capacity that an agent uses, or of its demand that a market gets. */
const usedShare = (snapshot, i) => (snapshot.limit[i] > 0 ? Math.max(0, Math.min(1, snapshot.quantity[i] / snapshot.limit[i])) : 0);

/** The share of its usual capacity that a disruption has taken from an agent that is still open. */
function lostShare(snapshot, i) {
  const left = snapshot.limit[i] / page.network.agents[i].capacity;
  return agentMarks(snapshot, i) & MARK.disrupted && left > 0 && left < 1 - ROUNDING ? 1 - left : 0;
}

/** The numbers of an agent's inventories, in page.network.stores and in a snapshot. */
const storesOf = (i) => d3.range(page.network.stores.length).filter((store) => page.network.stores[store].agent === i);

/** The shipments under way, as Shipments.java lists them. `come` and `pace` are shares of the link's length. */
function cargoIn({ cargo }) {
  return d3.range(0, cargo.length, 4).map((first) => {
    const [link, units, come, pace] = cargo.slice(first, first + 4);
    return { link, units, come, pace };
  });
}

/** An agent's figures in a few words. */
function agentCaption(agent, snapshot, i) {
  const [quantity, limit, price] = [snapshot.quantity[i], snapshot.limit[i], snapshot.price[i]];
  if (agent.market) {
    const open = page.openPrices?.rows.some((range) => range.market === agent.id);
    return `${brief(quantity)} at ${open ? "an open price" : `price ${brief(price)}`}`;
  }
  if (agentMarks(snapshot, i) & MARK.closed) return "✕ closed";
  if (agentMarks(snapshot, i) & MARK.stopped) return `no ${lackOf(snapshot, i)}`;
  const [scarce] = entriesThatAre("scarce", snapshot, i);
  if (scarce) return `${brief(quantity)}, short of ${scarce}`;
  if (!isNumber(limit)) return brief(quantity);
  return `${brief(quantity)} of ${brief(limit)}${agent.resource ? ` at ${brief(price)}` : ""}${lostShare(snapshot, i) > 0 ? `, was ${brief(agent.capacity)}` : ""}`;
}

/** The worst that has befallen some agents, and how many of them it has. Empty if all is well. */
function troubleOf(members, snapshot) {
  const having = (bit) => members.filter((i) => agentMarks(snapshot, i) & bit).length;
  const found = ["closed", "disrupted", "stopped"].find((name) => having(MARK[name]) > 0);
  return found ? `${number(having(MARK[found]))} ${found}` : "";
}
