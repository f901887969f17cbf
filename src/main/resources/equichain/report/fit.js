"use strict";
// Fits figures and tables to their room, anew whenever the window changes or the page is printed.

/** Calls fit() now, and whenever the block's room may have changed. */
function keepFitted(block, fit) {
  block.attr("data-fitted", "").on("fit", fit);
  fit();
}

(() => {
  const fitWithin = (node) => d3.select(node).selectAll("[data-fitted]").dispatch("fit");
  let fittedTo = document.body.clientWidth;
  const fitPage = () => {
    fittedTo = document.body.clientWidth;
    fitWithin(document.body);
  };
  // No script runs while the sheets are laid out, so the page takes the paper's width beforehand.
  const onPaper = (printing) => {
    if (document.body.classList.contains("paper") === printing) return;
    document.body.classList.toggle("paper", printing);
    fitPage();
  };
  addEventListener("resize", () => document.body.clientWidth !== fittedTo && fitPage());
  addEventListener("beforeprint", () => onPaper(true));
  addEventListener("afterprint", () => onPaper(false));
  matchMedia("print").addEventListener("change", ({ matches }) => onPaper(matches));
  addEventListener("toggle", ({ target }) => fitWithin(target), true);
})();
