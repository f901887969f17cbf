"use strict";
// What the pages of a tornado and of samples share.

/** The most inputs that a figure draws. */
const MOST_INPUTS = 20;

const isShareOutput = (output) => output.includes("service");
const isMoneyOutput = (output) => /loss|profit|surplus|benefit|^cost|^worth|^worst set/i.test(output) && !output.startsWith("chosen: ");

/** A name of several words may hold the user's own, which stay as they are. */
const outputWords = (output) => (output.includes(" ") ? output : words(output));
const outputName = (output) => (isMoneyOutput(output) ? inMoney(capitalised(outputWords(output))) : capitalised(outputWords(output)));
const thinnedInputs = (total) => (total > MOST_INPUTS ? ` Thinned to the first ${MOST_INPUTS} of ${number(total)} inputs.` : "");

/** Opens with the summary's first paragraph, and gives the function that adds the rest. */
function openWithSummary(findings) {
  const [answer, ...rest] = page.summary;
  openWith(findings, [answer.paragraph]);
  return () => summaryBlocks(section("In figures", "tables"), rest);
}

/** A section that draws one of several outputs, chosen by a menu. */
function outputSection(title, outputs, draw) {
  if (outputs.length === 0) return;
  const parent = section(title, "figures");
  const controls = parent.append("div").attr("class", "controls");
  const figures = parent.append("div");
  menu(controls, "Of", outputs.map(outputName), (index) => draw(emptied(figures), index));
  draw(figures, 0);
}
