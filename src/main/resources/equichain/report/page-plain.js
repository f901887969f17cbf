"use strict";
// The page of `check`, and of any command that has none of its own: the summary and the network's shape.

function drawPage(findings) {
  summaryBlocks(findings, page.summary);
  inspectableNetwork(section("Structure", "structure"), { title: "The network", snapshots: [page.snapshot], bare: true })(page.snapshot, "");
}
