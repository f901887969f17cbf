"use strict";
// Starts the page: its heading, whatever makes the results unsound, and then the command's own parts.

(() => {
  document.title = `${page.title}: ${page.command}`;
  const main = d3.select("main").classed("unsound", page.faults.length > 0);
  say(main, `Equichain ${page.command}`).attr("class", "kind");
  main.append("h1").text(page.title);
  if (page.description) note(main, page.description);
  const findings = section("Findings", "findings");
  alertBox(findings, "fault", page.command === "sweep" ? "Some points have no sound result" : "Do not rely on these results", page.faults.map(capitalised));
  alertBox(findings, "caution", "Read with care", page.warnings.map(capitalised));
  drawPage(findings);
  if (page.preparation) drawReserves(findings);
  note(main, `Written by Equichain ${page.version}.`);
  main.attr("data-ready", "");
})();
