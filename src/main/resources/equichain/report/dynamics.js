"use strict";
// The opening's phase portrait and eigenvalues, and the basins of random starts.

/** So many of the first rounds are joined by a line. */
const JOINED_ROUNDS = 40;

function phasePortrait(parent) {
  const { series, beforeGap, skipped } = page.dynamics.orbit;
  const chosen = d3.range(series.length).filter((i) => series[i].chosen);
  const late = Math.min(beforeGap, Math.floor(series[0].values.length / 2));
  let from = 0;
  const [controls, redraw] = planeOf(parent, series, chosen.length > 1 ? chosen.slice(0, 2) : [0, 1], (holder, across, up) => {
    const points = d3.zip(across.values, up.values);
    const equilibrium = [across.equilibrium, up.equilibrium];
    figure(holder, { title: "Phase portrait of the opening",
      caption: `Each dot is a round, and a line joins the first.${skipped > 0 ? ` ${count(skipped, "round")} in the middle are left out.` : ""} --follow chooses the agents, and writes path.csv.`,
      legend: [from === 0 && { label: "Start", sign: "■", colour: COLOUR.green }, from === 0 && { label: "Early rounds", sign: "•", colour: COLOUR.sky },
        { label: "Later rounds", sign: "•", colour: COLOUR.disruption }, isNumber(equilibrium[0]) && { label: "The solver's equilibrium", sign: "○", colour: COLOUR.ink }],
    }, (group, width) => {
      const height = Math.min(400, width);
      const frame = panel(group, { width, height,
        x: axisFor(across.name, [...across.values.slice(from), across.equilibrium]), y: axisFor(up.name, [...up.values.slice(from), up.equilibrium]) });
      const size = points.length > 400 ? 2.5 : 5;
      if (from === 0) {
        const line = d3.line(([x]) => frame.x(x), ([, y]) => frame.y(y)).defined((point) => point.every(isNumber));
        add(frame.group, "path", { d: line(points.slice(0, JOINED_ROUNDS)), fill: "none", stroke: COLOUR.sky, "stroke-opacity": 0.5 });
        drawDots(frame, points.slice(0, late), COLOUR.sky, size);
        add(frame.group, "rect", { x: frame.x(points[0][0]) - 4, y: frame.y(points[0][1]) - 4, width: 8, height: 8, fill: COLOUR.green });
      }
      drawDots(frame, points.slice(late), COLOUR.disruption, size);
      drawRing(frame, equilibrium);
      return height;
    });
  });
  menu(controls, "Rounds", ["All", "Later"], (index) => {
    from = index * late;
    redraw();
  });
}

function eigenvalueFigure(parent, { eigenvalues, radius, verdict }) {
  const reach = 1.1 * Math.max(1, radius);
  figure(parent, { title: `Leading eigenvalues of a round: ${verdict}`,
    caption: "The equilibrium is stable if all lie inside the circle.",
    legend: [{ label: "Modulus 1", colour: COLOUR.muted, dash: "4 3", thickness: 1 }] }, (group, width) => {
    const height = Math.min(400, width - AXIS_MARGIN.left);
    const aspect = (width - AXIS_MARGIN.left - AXIS_MARGIN.right) / (height - AXIS_MARGIN.top - AXIS_MARGIN.bottom);
    const frame = panel(group, { width, height,
      x: { label: "Real part", exact: true, domain: [-aspect * reach, aspect * reach] }, y: { label: "Imaginary part", exact: true, domain: [-reach, reach] } });
    const { x, y } = frame;
    add(frame.group, "circle", { cx: x(0), cy: y(0), r: x(1) - x(0), fill: "none", stroke: COLOUR.muted, "stroke-dasharray": "4 3" });
    const dots = addAll(frame.group, "circle", eigenvalues, { cx: ({ real }) => x(real), cy: ({ imaginary }) => y(imaginary), r: 5,
      fill: ({ modulus }) => (verdict === "unstable" && modulus > 1 ? COLOUR.disruption : COLOUR.blue) });
    withTooltip(dots, (_, { real, imaginary, modulus }) => `${number(real)} ${imaginary < 0 ? "−" : "+"} ${number(Math.abs(imaginary))}i, modulus ${number(modulus)}`);
    return height;
  });
}

function drawDynamics(parent) {
  const { stability, fluctuations } = page.dynamics;
  const figures = grid(parent);
  phasePortrait(figures);
  if (stability?.eigenvalues.length > 0) eigenvalueFigure(figures, stability);
  table(figures, { title: "In the later half of the rounds", ...fluctuations, which: "the first", file: "result.json",
    columns: [textColumn("Throughput or price of", "id"), column("Equilibrium", "equilibrium"), column("Mean", "mean"), column("Spread", "spread")] });
}

/** Each coordinate is {name, values, equilibria}; `reached` has each start's equilibrium from 1, or null. */
function basinFigure(parent, { coordinates, reached }, total, file = "starts.csv") {
  const COLOURS = SERIES.slice(0, -1);
  const colourOf = (equilibrium) => (equilibrium === null ? COLOUR.grey : COLOURS[equilibrium - 1] ?? COLOUR.ink);
  const nameOf = (equilibrium) => (equilibrium === null ? "Did not settle" : equilibrium > COLOURS.length ? "Others" : `Equilibrium ${equilibrium}`);
  const groups = d3.groups(d3.sort(d3.range(reached.length), (i) => reached[i] ?? Infinity), (i) => nameOf(reached[i]));
  planeOf(parent, coordinates, [0, Math.min(1, coordinates.length - 1)], (holder, across, up) => {
    figure(holder, { title: "Basins of attraction",
      caption: `Each dot is a start${total > reached.length ? `, of the first ${number(reached.length)}` : ""}, and each ring an equilibrium. Starts also differ in what is not drawn, so colours may mix. ${file} has them all.`,
      legend: groups.map(([label, [first]]) => ({ label, sign: "●", colour: colourOf(reached[first]) })),
    }, (group, width) => {
      const height = Math.min(440, width);
      const frame = panel(group, { width, height,
        x: axisFor(across.name, [...across.values, ...across.equilibria]), y: axisFor(up.name, [...up.values, ...up.equilibria]) });
      const size = Math.max(3, Math.min(7, 220 / Math.sqrt(reached.length)));
      groups.forEach(([, starts]) => drawDots(frame, starts.map((i) => [across.values[i], up.values[i]]), colourOf(reached[starts[0]]), size, 0.8));
      d3.zip(across.equilibria, up.equilibria).slice(0, COLOURS.length).forEach((point, i) => drawRing(frame, point, colourOf(i + 1)));
      return height;
    });
  });
}
