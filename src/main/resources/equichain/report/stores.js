"use strict";
// A run's inventories against their targets, each in a small chart.

const MOST_STORES = 24;
const NARROWEST_STORE = 230;

function storeName(store) {
  const { agent, product } = page.network.stores[store];
  const { id } = page.network.agents[agent];
  return product && product !== id ? `${product} at ${id}` : id;
}

/** The steps of a series over a run's frames, with the band of each frame that stands for several periods. */
function stepsOf(field, index) {
  const { frames, periods, periodsAFrame } = page;
  const along = (value) => [...frames, frames.at(-1)].map(value);
  const extreme = (end) => along((frame) => (frame[end]?.[field] ?? frame[field])[index]);
  return { x: [...frames.map((frame) => frame.first), periods], y: along((frame) => frame[field][index]),
    ...(periodsAFrame > 1 && { outlined: true, low: extreme("low"), high: extreme("high") }) };
}

const storeSeries = (store) => [
  { ...stepsOf("stored", store), label: "On hand", colour: COLOUR.blue },
  { ...stepsOf("target", store), label: "Target", colour: COLOUR.ink, dash: "4 3", thickness: 1, low: null, high: null },
];

/** Takes the `mark` and `onSeek` of the replay. Returns paint(state). */
function storesFigure(parent, { mark, onSeek }) {
  const lowestShare = (store) => d3.min(page.frames, (frame) => (frame.low ?? frame).stored[store] / frame.target[store]) ?? Infinity;
  const stores = d3.range(page.network.stores.length);
  const used = stores.filter((store) => page.frames.some((frame) => (frame.high ?? frame).stored[store] > 0 || frame.target[store] > 0));
  const all = used.length > 0 ? used : stores;
  const shown = d3.sort(all, (store) => Math.round(lowestShare(store) / ROUNDING)).slice(0, MOST_STORES);
  const [height, headings] = [122, 32];
  let readings, current;
  const paint = (state) => {
    current = state;
    readings.text((store) => `${brief(state.snapshot.stored[store])} on hand, against ${brief(state.snapshot.target[store])}`);
  };
  figure(parent, { title: `${page.inTime ? "Inventories" : "Stocks"} against their targets`, width: FULL_WIDTH, legend: legendOf(storeSeries(0)),
    caption: `Units as each ${PERIOD} ends, with those that fell furthest first. `
      + (shown.length < all.length ? `Thinned to ${shown.length} of ${number(all.length)}; a firm's details have its own.` : "") }, (whole, room) => {
    const perRow = Math.min(Math.floor(room / NARROWEST_STORE), Math.max(2, shown.length));
    const width = room / perRow;
    const cells = addAll(whole, "g", shown, { class: "store", transform: (_, n) => `translate(${(n % perRow) * width},${Math.floor(n / perRow) * height})` });
    add(cells, "text", { y: 14, "font-weight": "bold" }).text((store) => fitted(storeName(store), 0.88 * width));
    readings = add(cells, "text", { class: "reading", y: 28, "font-size": 11, fill: COLOUR.muted });
    cells.each((store, n, nodes) => {
      const series = storeSeries(store);
      const [x, y] = [{ domain: [0, page.periods], exact: true, whole: true, ticksOnly: true }, { domain: extentOf(valuesOf(series), { zero: true }), label: "", ticks: 2 }];
      const frame = panel(d3.select(nodes[n]), { width, height: height - headings, top: headings, margin: { left: 54, right: 18, bottom: 24 }, x, y });
      series.forEach((one) => drawSeries(frame, one, d3.curveStepAfter));
      addReadout(frame, x, y, series, { curve: d3.curveStepAfter, onSeek });
      mark(frame);
    });
    if (current) paint(current);
    return Math.ceil(shown.length / perRow) * height;
  });
  return paint;
}
