"use strict";
// A sweep's grid. Points lie in its order, with the last field changing fastest.

const strideOf = (axis) => page.axes.slice(axis + 1).reduce((stride, { values }) => stride * values.length, 1);
const pointAt = (places) => d3.sum(places, (place, axis) => place * strideOf(axis));
const valueOn = (axis, point) => page.axes[axis].values[Math.floor(point / strideOf(axis)) % page.axes[axis].values.length];
const setting = (value) => (isNumber(value) ? d3.format(",.10~g")(value) : String(value));

/** A field as an axis, labelled with the fewest digits that tell its values apart. */
function categoriesOf({ path, values }) {
  const labels = (digits) => values.map((value) => setting(isNumber(value) && !Number.isInteger(value) ? Number(value.toPrecision(digits)) : value));
  return { label: path, values, categories: labels([4, 6].find((digits) => new Set(labels(digits)).size === values.length) ?? 10) };
}
