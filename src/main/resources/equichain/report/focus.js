"use strict";
// The parts of a network that a reader can single out. A focus is {title, agents, links}, with sets of their places.

/** The agents whose id, product, owner or tags hold a text, in that order. In each, the whole comes before a start, and that before any piece. */
function findAgents(text) {
  const { agents } = page.network;
  const sought = text.trim().toLowerCase();
  const tests = [(word) => word === sought, (word) => word.startsWith(sought), (word) => word.includes(sought)];
  const ranks = agents.map(({ id, product, owner, tags }) => [[id], [product], [owner], tags]
    .flatMap((field) => tests.map((test) => field.some((word) => word && test(word.toLowerCase())))).indexOf(true));
  return d3.sort(d3.range(sought ? agents.length : 0).filter((i) => ranks[i] >= 0), (i) => ranks[i]);
}

const linksWhere = (test) => d3.range(page.network.links.length).filter((i) => test(page.network.links[i]));
const endsOf = (links) => [...links].flatMap((i) => [page.network.links[i].from, page.network.links[i].to]);

/** Some links, with all that lie beyond them: towards the markets, or with `upstream` away from them. */
function linksBeyond(starts, upstream) {
  const { links } = page.network;
  const [near, far] = upstream ? ["to", "from"] : ["from", "to"];
  const onward = d3.group(d3.range(links.length), (i) => links[i][near]);
  const reached = new Set(starts);
  // A loop over a set also visits what is added on the way.
  for (const i of reached) {
    onward.get(links[i][far])?.forEach((next) => reached.add(next));
    onward.delete(links[i][far]);
  }
  return reached;
}

function marketsReached(name, agents) {
  const isMarket = (i) => page.network.agents[i].market;
  const all = d3.range(page.network.agents.length).filter(isMarket);
  return `${name} reaches ${number([...agents].filter(isMarket).length)} of ${count(all.length, "market")}${thinningOfNetwork() && " by the links that are drawn"}`;
}

/** All that a firm or resource supplies, as far as the markets. For a market, all that supplies it. */
function trailOfAgent(index) {
  const { agents } = page.network;
  const agent = agents[index];
  const users = d3.range(agents.length).filter((i) => i === index || useOf(agent, agents[i].recipe) > 0);
  const starts = linksWhere((link) => (agent.market ? link.to === index : users.includes(link.from) || useOf(agent, link.uses) > 0));
  const links = linksBeyond(starts, agent.market);
  const reached = new Set([...users, ...endsOf(links)]);
  return { links, agents: reached, isTrail: !agent.market,
    title: agent.market ? `${agent.id} draws on ${count(reached.size - 1, "firm")}${thinningOfNetwork() && " that are drawn"}` : marketsReached(agent.id, reached) };
}

/** The links that carry a product; with `onward`, also all that is made of it. */
function focusOnProduct(product, onward) {
  const carriers = linksWhere((link) => link.product === product);
  const links = onward ? linksBeyond(carriers, false) : new Set(carriers);
  const agents = new Set(endsOf(links));
  return { links, agents, product, isTrail: onward,
    title: onward ? marketsReached(product, agents) : `${product}, on ${count(links.size, "link")}` };
}
