"use strict";
// A sweep's bifurcation diagram over one field, and its stability map over two.

/** The headlines that these figures show better. */
const DYNAMICS_HEADLINES = ["behaviour", "radius"];

/** A verdict, a status or a behaviour has the same colour in every figure. */
const PLAY_COLOURS = new Map(Object.entries({
  stable: COLOUR.blue, settled: COLOUR.blue, settles: COLOUR.blue, neutral: COLOUR.sky, slow: COLOUR.sky, unstable: COLOUR.orange, cycle: COLOUR.orange,
  "quasi-periodic": COLOUR.green, chaotic: COLOUR.pink, noisy: COLOUR.muted, unsettled: COLOUR.muted, diverged: COLOUR.ink, diverges: COLOUR.ink }));

const behaviourColour = (behaviour) => PLAY_COLOURS.get(behaviour) ?? COLOUR.grey;

/** Undefined for words of any other kind. */
const playColours = (names) => (names?.every((name) => PLAY_COLOURS.has(name)) ? names.map(behaviourColour) : undefined);

function stabilityInWords() {
  const { verdict, verdicts } = page.dynamics;
  const counts = verdicts.map((name) => [name, verdict.filter((one) => one === name).length]).filter(([, points]) => points > 0);
  return counts.length > 0 && `The equilibrium is ${listed(counts.map(([name, points]) => `${name} at ${count(points, "point")}`))}.`;
}

/** The first field as an axis, and where a point lies on it. */
function sweptAxis() {
  const [{ path, values }] = page.axes;
  return values.every(isNumber) && values.length > 1
    ? [{ ...axisFor(path, values), label: path }, (point) => values[point]]
    : [categoriesOf(page.axes[0]), (point) => point];
}

function bifurcationFigure(parent, name) {
  const { series, behaviour, verdict, behaviours } = page.dynamics;
  const [xAxis, place] = sweptAxis();
  const points = d3.range(series.length);
  const own = series.map((all) => all?.find((one) => one.name === name));
  const repelling = points.map((point) => (verdict[point] === "unstable" ? own[point]?.equilibrium ?? null : null));
  const groups = d3.sort(d3.groups(points.filter((point) => own[point]?.values.length > 0), (point) => behaviour[point]), ([kind]) => behaviours.indexOf(kind));
  figure(parent, { title: "Bifurcation diagram", width: FULL_WIDTH,
    caption: "Each dot is one of the opening's last rounds. Where play diverged, there is none. orbits.csv has them all.",
    legend: [...groups.map(([kind]) => ({ label: capitalised(kind ?? "not known"), sign: "●", colour: behaviourColour(kind) })),
      repelling.some(isNumber) && { label: "Unstable equilibrium", colour: COLOUR.muted, dash: "4 3", thickness: 1 }],
  }, (group, width) => {
    const height = Math.min(480, width);
    const frame = panel(group, { width, height, x: xAxis, y: axisFor(name, [...own.flatMap((one) => one?.values ?? []), ...repelling]) });
    drawSeries(frame, { x: points.map(place), y: repelling, colour: COLOUR.muted, dash: "4 3", thickness: 1 });
    const size = Math.max(1.6, Math.min(5, 550 / points.length));
    groups.forEach(([kind, members]) => drawDots(frame, members.flatMap((point) => own[point].values.map((value) => [place(point), value])), behaviourColour(kind), size));
    return height;
  });
}

function drawBifurcations(parent) {
  const { series, radius } = page.dynamics;
  const names = [...new Set(series.flatMap((all) => (all ?? []).map(({ name }) => name)))];
  const controls = parent.append("div").attr("class", "controls");
  const holder = parent.append("div");
  const draw = (chosen) => bifurcationFigure(emptied(holder), names[chosen]);
  if (names.length > 1) menu(controls, "Show", names, draw);
  draw(0);
  if (!radius.some(isNumber)) return;
  const [x, place] = sweptAxis();
  curveFigure(parent, { title: "Spectral radius of a round", width: FULL_WIDTH, height: 220, x, y: { label: "Radius", include: 1 },
    caption: "The equilibrium is stable below 1.", series: [{ colour: COLOUR.blue, x: radius.map((_, point) => place(point)), y: radius }],
    decorate: ({ group, y, left, right }) => add(group, "line", { x1: left, x2: right, y1: y(1), y2: y(1), stroke: COLOUR.muted, "stroke-dasharray": "4 3" }) });
}

/** `rest` has the places on any further fields. */
function drawStabilityMaps(parent, rest) {
  const { verdict, verdicts, behaviour, behaviours, radius } = page.dynamics;
  const map = (title, label, values, all) => {
    if (values.every((value) => value === null)) return;
    const names = all?.filter((name) => values.includes(name));
    heatMapFigure(parent, { title, label, names, x: categoriesOf(page.axes[0]), y: categoriesOf(page.axes[1]), failedAt: () => false,
      colours: playColours(names),
      caption: values.includes(null) && "Grey points have none; points.csv says why.",
      valueAt: (i, j) => {
        const value = values[pointAt([i, j, ...rest])];
        return names && value !== null ? names.indexOf(value) : value;
      } });
  };
  map("Stability map", "Equilibrium", verdict, verdicts);
  map("What play does in the long run", "Behaviour", behaviour, behaviours);
  map("Spectral radius of a round", "Radius", radius);
}

/** Returns the function that draws the maps anew. */
function drawSweepDynamics(rest) {
  const parent = section(page.axes.length > 1 ? "Stability" : "Bifurcations", "dynamics");
  if (page.axes.length === 1) {
    drawBifurcations(parent);
    return null;
  }
  const figures = grid(parent);
  const draw = () => drawStabilityMaps(emptied(figures), rest);
  draw();
  return draw;
}
