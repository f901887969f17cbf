"use strict";
// Puts the views of a network together. All of them paint the same state:
//   snapshot    the figures on show, with a `heading` for them, which `isWarning` may colour
//   selected    the agents that were clicked: none, one, or the members of a group
//   focus       the part of the network that is singled out, or null
//   playingFor  while a replay plays, the milliseconds until its next step

const UNTOUCHED = { selected: [], focus: null, playingFor: null };

/**
 * The options that the tier view and the map take, from those of a page: a title, a caption, and all the
 * `snapshots` that may be shown. A `bare` network has no figures. captionOf(agent, snapshot, index) may replace
 * an agent's figures, and isFaded(agent, index) pales some agents. onSelect(members) hears of clicks.
 */
const viewOptions = (options) =>
  ({ captionOf: agentCaption, ...options, widest: widestFlows(options.snapshots), marks: marksThatOccur(options.snapshots) });

/** A choice leaves the page where it is. This bar stays in view, takes the keyboard, and leads to the inspector. */
function selectionBar(parent, options, change) {
  const bar = parent.append("div").attr("class", "controls selection");
  const text = bar.append("span").attr("id", "selected");
  const details = add(bar, "button", { "aria-describedby": "selected" }).text("Show details").on("click", () => {
    const inspector = d3.select("#inspector").node();
    inspector.focus({ preventScroll: true });
    inspector.scrollIntoView({ block: "start" });
  });
  const follow = bar.append("button");
  add(bar, "button", { "aria-label": "Close" }).text("✕").on("click", () => change({ selected: [] }));
  let [shown, cameFrom] = [UNTOUCHED.selected, null];
  return (state) => {
    const { selected } = state;
    const hadKeyboard = document.activeElement.closest(".selection, #inspector");
    bar.property("hidden", selected.length === 0);
    if (selected !== shown) {
      if (!hadKeyboard) cameFrom = document.activeElement;
      (selected.length > 0 ? details.node() : cameFrom).focus({ preventScroll: selected.length > 0 });
    }
    shown = selected;
    if (selected.length === 0) return;
    text.text([titleOfGroup(selected), selectionInWords(state, options)].filter(Boolean).join(": "));
    follow.property("hidden", selected.length > 1).text(page.network.agents[selected[0]].market ? "Trace its suppliers" : "Follow to the markets")
      .on("click", () => change({ focus: trailOfAgent(selected[0]) }));
  };
}

/** The markets that a part has been followed to. */
function marketsInFocus(parent, options) {
  const holder = parent.append("div").attr("class", "reached");
  return ({ focus, snapshot }) => memberTable(emptied(holder), focus?.title,
    focus?.isTrail ? d3.sort(focus.agents).filter((i) => page.network.agents[i].market) : [], snapshot, options);
}

/**
 * The network in tiers and on a map, with its tools and its inspector. A run adds its `replay`, which is
 * {mark, onSeek} for charts over time. Returns show(snapshot, heading, {isWarning, playingFor}).
 */
function inspectableNetwork(parent, own) {
  const state = { ...UNTOUCHED };
  const change = (changes) => {
    Object.assign(state, changes);
    painters.forEach((paint) => paint(state));
  };
  const options = { ...own, onSelect: (selected) => change({ selected }) };
  const views = viewOptions(options);
  const { replay } = options;
  const painters = [finder(parent, change), tierView(parent, views)];
  if (page.network.map) painters.push(...mapViews(parent, views));
  painters.push(marketsInFocus(parent, options), selectionBar(parent, options, change));
  if (replay) timelineFigure(parent, replay);
  if (replay && page.network.stores.length > 0) painters.push(storesFigure(parent, replay));
  painters.push(inspectorPanel(parent, options));
  addEventListener("keydown", ({ key }) => key === "Escape" && (state.selected.length > 0 || state.focus) && change({ selected: [], focus: null }));
  return (snapshot, heading, { isWarning = false, playingFor = null } = {}) => change({ snapshot, heading, isWarning, playingFor });
}
