"use strict";
// The page of `sweep --tornado`.

const TORNADO_ENDS = [
  { label: "Input low", fill: COLOUR.blue, setting: "low", result: "atLow", offset: -9 },
  { label: "Input high", fill: COLOUR.orange, setting: "high", result: "atHigh", offset: 0 },
];

/** An input's value at one end. A distribution or a list is too long to show. */
const endText = (value) => (isNumber(value) ? number(value) : value.endsWith("%") ? value : "scaled");

/** Each input has a bar for either end, one above the other, since both may lie on one side of the base. */
function tornadoFigure(parent, { output, bars: { rows, total } }) {
  const bars = rows.slice(0, MOST_INPUTS);
  const { base } = bars[0];
  const format = isShareOutput(output) ? percent : number;
  const [spacing, thickness] = [28, 9];
  const height = bars.length * spacing + AXIS_MARGIN.top + AXIS_MARGIN.bottom;
  const rangeOf = (bar) => [...new Set([bar.low, bar.high].map(endText))].join(" to ")
    + (TORNADO_ENDS.every((end) => isNumber(bar[end.result])) ? "" : ", one end failed");
  const domain = extentOf([base, ...bars.flatMap((bar) => [bar.atLow, bar.atHigh])]);
  figure(parent, { title: `What moves ${outputWords(output)}`, width: FULL_WIDTH,
    legend: [...TORNADO_ENDS, { label: `Unchanged model: ${format(base)}`, colour: COLOUR.ink, thickness: 1 }],
    caption: `Each input moves by itself, between the values on the right. Those with no effect are left out.${thinnedInputs(total)}` }, (parentGroup, width) => {
    const left = marginFor(bars.map((bar) => bar.input), width);
    const roomForEnds = Math.min(0.22 * width, d3.max(bars, (bar) => textWidth(rangeOf(bar), 11)));
    const { group, x, upper, lower, right } = panel(parentGroup,
      { width, height, margin: { left, right: roomForEnds + 14 }, x: { label: outputName(output), domain, share: isShareOutput(output) } });
    bars.forEach((bar, i) => {
      const y = upper + (i + 0.5) * spacing;
      const item = group.append("g");
      withTooltip(item, () => [bar.input, ...TORNADO_ENDS.map((end) => `${end.label}, ${endText(bar[end.setting])}: ${format(bar[end.result])}`)].join("\n"));
      labelRow(item, bar.input, left, y);
      const known = TORNADO_ENDS.filter((end) => isNumber(bar[end.result]));
      addAll(item, "rect", known, { class: "tornado-bar", x: (end) => x(Math.min(base, bar[end.result])), y: (end) => y + end.offset,
        width: (end) => Math.abs(x(bar[end.result]) - x(base)), height: thickness, fill: (end) => end.fill });
      const lines = wrapped(rangeOf(bar), roomForEnds, 11);
      writeLines(add(item, "text", { x: right + 12, y: y + 4 - 5.5 * (lines.length - 1), "font-size": 11, fill: COLOUR.muted }), lines, 11);
    });
    add(group, "line", { x1: x(base), x2: x(base), y1: upper, y2: lower, stroke: COLOUR.ink });
    return height;
  });
}

function drawPage(findings) {
  const drawRest = openWithSummary(findings);
  outputSection("Tornado", page.tornadoes.map(({ output }) => output), (parent, index) => tornadoFigure(parent, page.tornadoes[index]));
  drawRest();
}
