"use strict";
// How a link looks, in the tier view and on the map. A style is {colour, width, opacity, dash}.

const PRODUCT_COLOURS = new Map(page.network.products.map(({ name, colour }) => [name, colour]));
const productColour = (product) => PRODUCT_COLOURS.get(product) ?? COLOUR.blue;

/** More links than this are drawn thin and faint, so that the boxes still stand out. */
const MOST_BOLD_LINKS = 250;

/** The opacity of whatever is out of focus. */
const OUT_OF_FOCUS = 0.13;

/** By good, its largest flow in any snapshot, which is drawn at full width. */
function widestFlows(snapshots) {
  const widest = new Map();
  page.network.links.forEach(({ good }, i) =>
    widest.set(good, Math.max(widest.get(good) ?? 0, d3.max(snapshots, (snapshot) => snapshot.flow[i]) ?? 0)));
  return widest;
}

/**
 * @param share of the full width
 * @param pen {thickest, faint, bare}; a bare network has no flows to show
 */
function linkStyle(share, marks, colour, { thickest, faint, bare }) {
  const width = Math.max(faint ? 0.4 : 1, thickest * share);
  const marked = Math.max(1.5, width);
  if (isHit(marks)) return { colour: COLOUR.disruption, width: marked, opacity: 0.9, dash: marks & MARK.closed ? "4 4" : "9 2" };
  if (marks & MARK.stopped) return { colour: COLOUR.pink, width: 1.5, opacity: 0.9, dash: "4 4" };
  if (marks & MARK.disruptedNearby) return { colour: COLOUR.disruption, width: marked, opacity: 0.7, dash: "1.5 3" };
  if (bare) return { colour, width: faint ? 0.7 : 1.5, opacity: faint ? 0.3 : 0.8 };
  if (!(share > 0)) return { colour: COLOUR.grey, width: 0.7, opacity: faint ? 0.1 : 0.5 };
  if (marks & MARK.full) return { colour: COLOUR.orange, width: faint ? Math.max(0.8, width) : marked, opacity: faint ? 0.65 : 0.9 };
  return { colour, width, opacity: faint ? 0.3 : 0.55 };
}

function styleOfLink(i, snapshot, pen) {
  const { good, product } = page.network.links[i];
  return linkStyle(snapshot.flow[i] / pen.widest.get(good) || 0, linkMarks(snapshot, i), productColour(product), pen);
}

/** Flows of different products do not add up, so a bundle's width grows with the number of its links that carry goods. */
function styleOfBundle(members, snapshot, pen) {
  const { links } = page.network;
  const busy = members.filter((i) => snapshot.flow[i] > 0);
  const disrupted = members.some((i) => isHit(linkMarks(snapshot, i)));
  const { product } = links[members[0]];
  const colour = productColour(members.every((i) => links[i].product === product) ? product : null);
  return linkStyle(Math.sqrt(busy.length / pen.largestBundle), disrupted ? MARK.disrupted : 0, colour, pen);
}

/** Brings out the links of the agents that are selected, and pales those that are out of focus. */
function emphasised(style, members, { selected, focus }) {
  if (focus && !members.some((i) => focus.links.has(i))) return { ...style, opacity: OUT_OF_FOCUS * style.opacity };
  if (selected.length === 0) return style;
  const { agents, links } = page.network;
  const touches = ({ from, to, uses }) => selected.includes(from) || selected.includes(to) || useOf(agents[selected[0]], uses) > 0;
  if (members.some((i) => touches(links[i]))) return { ...style, opacity: Math.max(0.85, style.opacity) };
  return focus ? style : { ...style, opacity: 0.4 * style.opacity };
}

/** Strokes paths whose data have a `style`. */
const strokeLinks = (paths) => setAttributes(paths, {
  stroke: ({ style }) => style.colour, "stroke-width": ({ style }) => style.width,
  "stroke-opacity": ({ style }) => style.opacity, "stroke-dasharray": ({ style }) => style.dash,
});

function linksInWords(members, snapshot, bare) {
  if (members.length > 1) return count(members.length, "link") + (bare ? "" : `, ${number(members.filter((i) => snapshot.flow[i] > 0).length)} in use`);
  const [i] = members;
  const { id, product } = page.network.links[i];
  const underWay = d3.sum(cargoIn(snapshot), (shipment) => (shipment.link === i ? shipment.units : 0));
  return [id, product, !bare && `${page.inTime ? "Sent" : "Flow"}: ${number(snapshot.flow[i])}`,
    underWay > 0 && `On its way: ${number(underWay)}`, marksInWords(linkMarks(snapshot, i))].filter(Boolean).join("\n");
}

const productLegend = () => (PRODUCT_COLOURS.size > 1 ? [...PRODUCT_COLOURS].map(([label, colour]) => ({ label, colour, thickness: 4, short: true })) : []);
