"use strict";
// The network on a map. MapData.java has done the projection, and has spread the agents apart for several zooms.

const MAP_COLOUR = { beyond: "#f4f6f8", sea: "#e6eff7", land: "#f8f6ef", shore: "#c3ccd5" };
const MAP_FONT = 10.5;

/** How far a route bows out, as a share of its length. Each further route between the same two bows further. */
const BOW = 0.1;

/** A shorter route has no room for an arrowhead. */
const SHORTEST_WITH_ARROW = 45;
const MOST_MAP_LABELS = 80;

/** On a narrow page the map shrinks, but its frame and its marks only so far. */
const LEAST_ON_MAP = { height: 260, markScale: 0.6 };

/** A crowd is so many places within a radius, in spacings, of one of those tried. Its close-up is `filled` so far. */
const CROWD = { fewest: 8, radius: 4, mostTried: 300, filled: 0.88 };

function omissionsFromMap() {
  const { agents, links, map: { sites } } = page.network;
  const unplaced = agents.filter((agent, i) => !agent.resource && !sites[i]).map((agent) => agent.id);
  const lost = links.filter(({ from, to }) => !sites[from] || !sites[to]).length;
  return unplaced.length === 0 ? "" : `Left off for want of a location: ${listed(unplaced)}, with ${count(lost, "link")}.`;
}

/** One route for each link that has both ends, and two for one that leaves at an edge and returns at the other. */
function routesOnMap() {
  const { links, map: { sites, shifts } } = page.network;
  const placed = linksWhere(({ from, to }) => sites[from] && sites[to] && from !== to);
  return d3.groups(placed, (i) => `${d3.sort([links[i].from, links[i].to])}`).flatMap(([, parallel]) => parallel.flatMap((i, n) => {
    const route = { members: [i], from: links[i].from, to: links[i].to, bow: BOW * (1 + n), fromShift: 0, toShift: shifts[i] };
    return shifts[i] === 0 ? [route] : [route, { ...route, fromShift: -shifts[i], toShift: 0 }];
  }));
}

/** Gives a route its path between two points, and the path of its arrowhead. */
function bend(route, [x0, y0], [x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const northwards = dx > 0 ? -1 : 1;
  const middle = (bow) => [(x0 + x1) / 2 - northwards * bow * dy, (y0 + y1) / 2 + northwards * bow * dx];
  route.path = `M${x0},${y0}Q${middle(route.bow)} ${x1},${y1}`;
  const length = Math.hypot(dx, dy);
  const [ux, uy] = [(4 * dx) / length, (4 * dy) / length];
  // A quadratic curve goes half of the way to its control point.
  const [x, y] = middle(route.bow / 2);
  route.arrow = length < SHORTEST_WITH_ARROW ? null : `M${x - ux - uy},${y - uy + ux}L${x + ux},${y + uy}L${x - ux + uy},${y - uy - ux}`;
}

const pointsWithin = ({ width, height }, points) => points.filter(({ x, y }) => x > 0 && x < width && y > 0 && y < height);

/** Names for as many of the points as have room beside them, in the order given. */
function labelsOnMap(points, radius, { width, height }) {
  const inView = pointsWithin({ width, height }, points);
  const taken = inView.map(({ x, y }) => ({ left: x - radius, right: x + radius, y }));
  const rowHeight = MAP_FONT + 1.5;
  return inView.slice(0, MOST_MAP_LABELS).flatMap(({ title, x, y }) => {
    const text = fitted(title, 150, MAP_FONT);
    const [length, gap] = [textWidth(text, MAP_FONT), radius + 3];
    const spot = [[x + gap, y], [x - gap - length, y], [x - length / 2, y - rowHeight - 1], [x - length / 2, y + rowHeight + 1]]
      .map(([left, level]) => ({ text, left, right: left + length, y: level }))
      .find((own) => own.left > 0 && own.right < width && own.y > rowHeight && own.y < height - rowHeight
        && !taken.some((other) => other.left < own.right && own.left < other.right && Math.abs(other.y - own.y) < rowHeight));
    if (spot) taken.push(spot);
    return spot ?? [];
  });
}

function mapLegend({ snapshots, marks, bare }) {
  return [
    { label: "Firm", sign: "■", colour: COLOUR.muted }, { label: "Market", sign: "◆", colour: COLOUR.muted },
    !bare && cargoLegend(snapshots),
    !bare && marks & MARK.full && { label: "At capacity", fill: "#fff", colour: COLOUR.orange, thickness: 2 },
    marks & MARK.disrupted && { label: "Disrupted", colour: COLOUR.disruption, thickness: 2.5, dash: "6 2" },
    marks & MARK.stopped && { label: "Stopped by a lack", fill: FILL.stopped, colour: COLOUR.pink },
    marks & MARK.closed && { label: "Closed", sign: "✕", colour: COLOUR.disruption },
  ];
}

function paintPoint(node, point, state, scale) {
  const [i] = point.members;
  const marks = agentMarks(state.snapshot, i);
  const chosen = isChosen(i, state);
  const fill = marks & MARK.closed ? "#fff" : marks & MARK.stopped ? FILL.stopped : productColour(firstIn(point).product);
  const edge = chosen ? COLOUR.ink : marks & MARK.full ? COLOUR.orange : "#fff";
  node.attr("transform", `translate(${point.x},${point.y}) scale(${scale})`).attr("opacity", state.focus && !state.focus.agents.has(i) ? OUT_OF_FOCUS : null);
  setAttributes(node.select("rect"), { fill, stroke: edge, "stroke-width": edge === "#fff" ? 0.8 : 2.2 });
  setAttributes(node.select(".halo"), { ...outlineOf(marks), visibility: isHit(marks) || marks & MARK.disruptedNearby ? null : "hidden" });
  node.select("text").attr("visibility", marks & MARK.closed ? null : "hidden");
}

/** The view that fills the frame with the largest crowd of places; null if there is none that needs it. */
function closeUpOfCrowd() {
  const { width, height, sites, spreads, spacing } = page.network.map;
  const places = sites.filter(Boolean);
  const around = ([x, y]) => places.filter((other) => Math.hypot(other[0] - x, other[1] - y) < CROWD.radius * spacing);
  const crowd = d3.greatest(places.slice(0, CROWD.mostTried).map(around), (some) => some.length);
  const [[left, right], [top, bottom]] = [d3.extent(crowd, ([x]) => x), d3.extent(crowd, ([, y]) => y)];
  if (crowd.length < CROWD.fewest || (left === right && top === bottom)) return null;
  const zoom = Math.min(spreads.at(-1).zoom, CROWD.filled * Math.min(width / (right - left), height / (bottom - top)));
  return { centre: [(left + right) / 2, (top + bottom) / 2], zoom };
}

/** The whole map, and a close-up of any crowd on it. Takes the options that viewOptions gives. Returns a paint(state) for each. */
function mapViews(parent, options) {
  const { width, height } = page.network.map;
  const closeUp = closeUpOfCrowd();
  const caption = `${omissionsFromMap()} Drag to move, and double-click or pinch to zoom. Routes only join their ends, and are not the true ways. `
    + "A thin line ties a point that had to make room to its place. Coastlines: Natural Earth.";
  const whole = mapFigure(parent, options, { title: "The map", caption }, { centre: [width / 2, height / 2], zoom: 1 });
  return closeUp ? [whole, mapFigure(parent, options, { title: "The map, close up" }, closeUp)] : [whole];
}

/** One finger that sets off up or down scrolls the page, and the map within `frame` never hears of it. */
function leaveScrollingToPage(frame) {
  let start, scrolls;
  frame.on("touchstart", ({ touches }) => ([start, scrolls] = [touches[0], touches.length > 1 ? false : null]), { capture: true, passive: true });
  frame.on("touchmove", (event) => {
    const [{ clientX, clientY }] = event.touches;
    scrolls ??= Math.abs(clientY - start.clientY) > Math.abs(clientX - start.clientX);
    if (scrolls) event.stopPropagation();
  }, { capture: true, passive: true });
}

/** A view is {centre, zoom}, where a zoom of 1 shows the whole map. */
function mapFigure(parent, options, headings, firstView) {
  const { agents, links, map } = page.network;
  const { land, sites, spreads, spacing } = map;
  const pen = { ...options, thickest: 3.5, faint: links.length > MOST_BOLD_LINKS };
  const half = spacing / 3;
  const routes = routesOnMap();
  const points = agents.flatMap((agent, i) => (sites[i] ? [{ title: agent.id, members: [i] }] : []));
  // The wheel alone goes on scrolling the page.
  const zoom = d3.zoom().duration(0).touchable(true).filter((event) => (event.type === "wheel" ? event.ctrlKey : !event.button));
  let [current, view] = [null, firstView];
  let frame, transform, status, offMap, pane, ground, ties, paths, arrows, cargo, nodes, labels;

  const block = figure(parent, { ...headings, width: map.width, legend: mapLegend(options), footLegend: productLegend() }, (whole, width) => {
    const shrunk = width / map.width;
    const height = Math.min(map.height, Math.max(LEAST_ON_MAP.height, shrunk * map.height));
    frame = { width, height, shrunk, hasTwoHeadings: width < HALF_WIDTH && sites.some((site) => !site) };
    const top = STATUS_HEIGHT + (frame.hasTwoHeadings ? 16 : 0);
    status = add(whole, "text", { y: 14, "font-size": 13, "font-weight": "bold" });
    offMap = add(whole, "text", { class: "off-map", x: width, y: top - 8, "text-anchor": "end", fill: COLOUR.warning });
    // A nested drawing clips the map to its frame.
    pane = add(add(whole, "svg", { y: top, width, height }), "g", { class: "map" });
    add(pane, "rect", { width, height, fill: MAP_COLOUR.beyond });
    ground = add(pane, "g");
    add(ground, "rect", { width: map.width, height: map.height, fill: MAP_COLOUR.sea });
    add(ground, "path", { d: land || null, fill: MAP_COLOUR.land, "fill-rule": "evenodd", stroke: MAP_COLOUR.shore, "stroke-linejoin": "round" });
    ties = add(pane, "path", { fill: "none", stroke: COLOUR.ink, "stroke-width": 0.4 });
    paths = addAll(pane, "path", routes, { class: "route", fill: "none" });
    arrows = addAll(pane, "path", pen.faint ? [] : routes, { fill: "none", "pointer-events": "none", "stroke-width": 1.3 });
    cargo = add(pane, "g", { "pointer-events": "none" });
    nodes = addAll(pane, "g", points, { class: "place" });
    add(nodes, "circle", { class: "halo", r: half + 7, fill: COLOUR.disruption, "fill-opacity": 0.15 });
    add(nodes, "rect", { x: -half, y: -half, width: 2 * half, height: 2 * half, transform: (point) => (firstIn(point).market ? "rotate(45)" : null) });
    add(nodes, "text", { y: 4.5, "text-anchor": "middle", "font-size": 13, "font-weight": "bold", fill: COLOUR.disruption }).text("✕");
    labels = add(pane, "g", { "font-size": MAP_FONT, stroke: "#fff", "stroke-width": 2.5, "stroke-linejoin": "round", "paint-order": "stroke", "pointer-events": "none" });
    withTooltip(paths, (_, route) => linksInWords(route.members, current.snapshot, options.bare));
    makeSelectable(nodes, () => current, options);
    leaveScrollingToPage(whole);
    // A shrunk map can be pulled aside, which gives the places at its edges room for their names.
    const slack = (map.width - width) / 2;
    zoom.extent([[0, 0], [width, height]]).translateExtent([[-slack, 0], [map.width + slack, map.height]]).scaleExtent([shrunk, spreads.at(-1).zoom]).on("zoom", moveTo);
    pane.call(zoom).call(zoom.transform, d3.zoomIdentity.translate(width / 2, height / 2).scale(view.zoom * shrunk).translate(-view.centre[0], -view.centre[1]));
    return top + height;
  });
  const zoomButton = (text, action) => block.select("header").insert("button", ".save").text(text).on("click", action);
  zoomButton("Zoom in", () => {
    const inView = pointsWithin(frame, points);
    const crowd = inView.length > 0 && transform.invert([d3.median(inView, ({ x }) => x), d3.median(inView, ({ y }) => y)]);
    const towards = sites[current.selected[0]] ?? crowd;
    pane.call(zoom.scaleBy, 2);
    if (towards) pane.call(zoom.translateTo, ...towards);
  });
  zoomButton("Zoom out", () => pane.call(zoom.scaleBy, 0.5));

  function moveTo(event) {
    transform = event.transform;
    view = { centre: transform.invert([frame.width / 2, frame.height / 2]), zoom: transform.k / frame.shrunk };
    const spread = (spreads.findLast((one) => one.zoom <= transform.k) ?? spreads[0]).points;
    const shifted = ([x, y], shift) => transform.apply([x + shift, y]);
    points.forEach((point) => ([point.x, point.y] = transform.apply(spread[point.members[0]])));
    routes.forEach((route) => bend(route, shifted(spread[route.from], route.fromShift), shifted(spread[route.to], route.toShift)));
    ground.attr("transform", transform).attr("stroke-width", 0.8 / transform.k);
    ties.attr("d", points.map(({ members: [i], x, y }) => `M${transform.apply(sites[i])}L${x},${y}`).join(""));
    paths.attr("d", (route) => route.path);
    arrows.attr("d", (route) => route.arrow);
    if (current) paint(current);
  }

  function paint(state) {
    current = state;
    const { snapshot, focus, selected } = state;
    const unseen = agents.filter((_, i) => !sites[i] && isHit(agentMarks(snapshot, i))).map((agent) => agent.id);
    const sharesLine = unseen.length > 0 && !frame.hasTwoHeadings;
    paintStatus(status, state, (sharesLine ? 0.5 : 1) * frame.width);
    offMap.text(unseen.length > 0 ? fitted(`Disrupted, and not on the map: ${listed(unseen)}`, (sharesLine ? 0.48 : 1) * frame.width) : "");
    routes.forEach((route) => (route.style = emphasised(styleOfLink(route.members[0], snapshot, pen), route.members, state)));
    strokeLinks(paths);
    setAttributes(arrows, { stroke: ({ style }) => style.colour, "stroke-opacity": ({ style }) => style.opacity });
    paintCargo(cargo, paths, state, pen);
    const markScale = Math.max(LEAST_ON_MAP.markScale, Math.min(1, transform.k));
    nodes.each((point, i, all) => paintPoint(d3.select(all[i]), point, state, markScale));
    const named = d3.sort(points.filter(({ members: [i] }) => !focus || focus.agents.has(i)),
      ({ members: [i] }) => !selected.includes(i), ({ members: [i] }) => !isHit(agentMarks(snapshot, i)), (point) => !firstIn(point).market);
    setAttributes(labels.selectAll("text").data(labelsOnMap(named, markScale * half + 1, frame)).join("text"), { x: (label) => label.left, y: (label) => label.y + 3.5 })
      .text((label) => label.text);
  }

  return paint;
}
