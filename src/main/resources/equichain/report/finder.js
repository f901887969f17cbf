"use strict";
// The tools above a network: search, a filter by product, and what is in focus.

/** A smaller network is seen at a glance, and gets no search box. */
const FEWEST_TO_SEARCH = 12;
const MOST_FOUND = 8;

/** With more products than this, the search box has to find them. */
const MOST_IN_THE_MENU = 200;

/** change({selected, focus}) hears what the reader chooses. Returns paint(state). */
function finder(parent, change) {
  const { agents, links } = page.network;
  const controls = parent.append("div").attr("class", "controls finder");
  const found = parent.append("div").attr("class", "controls found");
  if (agents.length >= FEWEST_TO_SEARCH) searchBox(controls, found, change);
  const products = d3.sort(new Set(links.map((link) => link.product).filter(Boolean)));
  const productMenu = products.length > 1 && products.length <= MOST_IN_THE_MENU
    && menu(controls, "Product", ["All", ...products], (n) => change({ focus: n === 0 ? null : focusOnProduct(products[n - 1], false) }));
  const onward = controls.append("button").text("Follow it to the markets");
  const showAll = controls.append("button").text("Show all").on("click", () => change({ focus: null }));
  return ({ focus }) => {
    if (productMenu) productMenu.property("selectedIndex", 1 + products.indexOf(focus?.product));
    onward.property("hidden", !focus?.product || focus.isTrail).on("click", () => change({ focus: focusOnProduct(focus.product, true) }));
    showAll.property("hidden", !focus);
  };
}

function searchBox(controls, found, change) {
  const follow = (i) => change({ selected: [i], focus: trailOfAgent(i) });
  const box = add(controls, "input", { type: "search", placeholder: "Find a firm, market, product or tag", "aria-label": "Find" });
  const matches = () => findAgents(box.property("value"));
  box.on("keydown", (event) => {
    if (event.key !== "Enter") return;
    // Or the same stroke would press the button that gets the keyboard.
    event.preventDefault();
    matches().slice(0, 1).forEach(follow);
  });
  box.on("input", () => {
    const all = matches();
    found.selectChildren().remove();
    if (box.property("value").trim() === "") return;
    note(found, all.length === 0 ? `Nothing ${thinningOfNetwork() && "that is drawn "}matches.` : "Follow:");
    found.selectAll("button").data(all.slice(0, MOST_FOUND)).join("button").text((i) => page.network.agents[i].id).on("click", (_, i) => follow(i));
    if (all.length > MOST_FOUND) note(found, `and ${number(all.length - MOST_FOUND)} more`);
  });
}
