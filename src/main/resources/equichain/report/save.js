"use strict";
// Saves a figure as a file.

const PNG_SCALE = 3;

/** Browsers refuse a larger canvas. */
const LONGEST_CANVAS_SIDE = 16000;

/** Control characters, halves of surrogate pairs, and the two code points that are no characters. */
// eslint-disable-next-line no-control-regex
const NOT_IN_XML = /[\u0000-\u0008\u000b\u000c\u000e-\u001f\ud800-\udfff\ufffe\uffff]/gu;

/** Milliseconds that a browser is given to start a download. */
const DOWNLOAD_TIME = 60000;

/** The drawing as a document of its own, less what is only for the screen. */
function svgSource(svg) {
  const { width, height } = svg.viewBox.baseVal;
  const copy = setAttributes(d3.select(svg.cloneNode(true)), { width, height, style: null });
  copy.selectAll(".screen-only").remove();
  return new XMLSerializer().serializeToString(copy.node()).replace(NOT_IN_XML, " ");
}

const svgBlob = (svg) => new Blob([svgSource(svg)], { type: "image/svg+xml" });

function download(blob, title, extension) {
  const link = document.createElement("a");
  const name = title.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 80) ?? "figure";
  link.download = `${name}.${extension}`;
  link.href = URL.createObjectURL(blob);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME);
}

const saveSvg = (svg, title) => download(svgBlob(svg), title, "svg");

async function savePng(svg, title) {
  const image = new Image();
  image.src = URL.createObjectURL(svgBlob(svg));
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_CANVAS_SIDE / Math.max(image.width, image.height));
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [scale * image.width, scale * image.height];
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((blob) => download(blob, title, "png"));
}
