"use strict";
// The page of `sweep --samples`.

const INDEX_KINDS = [
  { label: "Total: alone and with others", fill: COLOUR.blue, field: "total" },
  { label: "First: alone", fill: COLOUR.sky, field: "first" },
];

const samplesStamp = () => [
  page.failed > 0 && `Left out for failed runs: ${number(page.samples - page.samplesUsed)} of ${count(page.samples, "sample")}.`,
  !page.enoughSamples && "The samples are too few.",
].filter(Boolean).join(" ");

function indicesFigure(parent, [output, rows]) {
  barFigure(parent, { title: `Sobol's indices of ${outputWords(output)}`, width: FULL_WIDTH, legend: INDEX_KINDS, stamp: samplesStamp(),
    caption: `With 95% intervals, from ${count(rows[0].samples, "sample")}.${thinnedInputs(rows.length)}`,
    x: { label: "Share of the variance", domain: [0, 1] }, format: d3.format(".2f"),
    bars: rows.slice(0, MOST_INPUTS).flatMap((row) => INDEX_KINDS.map(({ field, fill }, i) =>
      ({ label: row.input, paired: i > 0, colour: fill, value: row[field], low: row[`${field}Low`], high: row[`${field}High`] }))) });
}

function drawPage(findings) {
  const drawRest = openWithSummary(findings);
  const byOutput = d3.groups(page.sensitivity, (row) => row.output);
  outputSection("Which inputs matter", byOutput.map(([output]) => output), (parent, index) => indicesFigure(parent, byOutput[index]));
  if (page.choices.length > 0) {
    barFigure(section("Which remedies are chosen", "choices"), { title: "How often each remedy is chosen", width: FULL_WIDTH, stamp: samplesStamp(),
      x: { label: "Share of the runs", share: true, domain: [0, 1] }, bars: page.choices.map(({ id, share }) => ({ label: id, value: share })) });
  }
  drawRest();
  table(section("Ranges", "ranges"), { rows: page.inputs, columns: [textColumn("Input", "input"), column("Low", "low"), column("High", "high")] });
}
