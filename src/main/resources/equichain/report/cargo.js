"use strict";
// Goods on the move, in the tier view and on the map.

/** Past this many links, the flowing dots of a replay would only flicker. */
const MOST_FLOWING_LINKS = 500;

const cargoLegend = (snapshots) =>
  snapshots.some((snapshot) => snapshot.cargo.length > 0) && { label: "Goods on their way", sign: "●", colour: COLOUR.muted };

/**
 * Draws a dot for each shipment, as far along its link as it has come. While a replay plays, the dots move, and
 * links that deliver at once show a stream of small ones.
 *
 * @param paths the drawn links, whose data have their `members` and their `style`
 */
function paintCargo(layer, paths, { snapshot, playingFor }, { widest, thickest }) {
  const { links } = page.network;
  const singles = paths.filter(({ members }) => members.length === 1);
  const pathsOf = d3.group(singles.nodes(), (path) => d3.select(path).datum().members[0]);
  const cargo = cargoIn(snapshot);
  const dots = cargo.flatMap((shipment) =>
    (pathsOf.get(shipment.link) ?? []).map((path) => ({ ...shipment, path, length: path.getTotalLength() })));
  const place = ({ path, length, come, pace }, timeOfPeriod) => {
    const { x, y } = path.getPointAtLength(length * (come + (timeOfPeriod - 0.5) * pace));
    return `translate(${x},${y})`;
  };
  const circles = setAttributes(layer.selectAll("circle").data(dots).join("circle").interrupt(), {
    class: "cargo", stroke: "#fff", "stroke-width": 0.7, transform: (dot) => place(dot, playingFor ? 0 : 0.5),
    // The area of a dot shows its units.
    r: ({ link, units }) => Math.max(1.3, (2.2 + thickest / 2) * Math.sqrt(Math.min(1, units / widest.get(links[link].good)))),
    fill: ({ link }) => productColour(links[link].product),
    opacity: ({ path }) => Math.min(1, 2 * d3.select(path).datum().style.opacity),
  });
  if (playingFor) circles.transition().duration(playingFor).ease(d3.easeLinear).attrTween("transform", (dot) => (time) => place(dot, time));

  const laden = new Set(cargo.map(({ link }) => link));
  const flowing = playingFor && paths.size() <= MOST_FLOWING_LINKS
    ? paths.filter(({ members }) => members.some((i) => snapshot.flow[i] > 0 && !laden.has(i))).data() : [];
  setAttributes(layer.selectAll("path").data(flowing).join("path"), {
    class: "flowing screen-only", d: ({ path }) => path, stroke: ({ style }) => style.colour, "stroke-opacity": ({ style }) => 2 * style.opacity });
}
