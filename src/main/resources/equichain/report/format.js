"use strict";
// Numbers and names as text. Nothing here depends on the browser's locale.

const NO_VALUE = "–";

const isNumber = (value) => typeof value === "number" && Number.isFinite(value);

/** A share of a typical value that only a solver's tolerance leaves. */
const DUST = 1e-7;

/** Five significant digits, or all whole ones. */
function number(value, digits = 5) {
  if (!isNumber(value)) return NO_VALUE;
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return d3.format(".2~e")(value);
  return d3.format(size >= 10 ** (digits - 1) ? ",.0f" : `,.${digits}~r`)(value);
}

/** Four significant digits, or all whole ones, for estimates. */
const rough = (value) => number(value, 4);

/** Three significant digits, or all whole ones below a million, for where room is short. */
const brief = (value) => (Math.abs(value) >= 1e6 && Math.abs(value) < 1e12 ? `${number(value / 1e6, 3)}M` : number(value, 3));

/** Only a full share shows as 100%. */
function percent(share) {
  if (!isNumber(share)) return NO_VALUE;
  const text = d3.format(",.1%")(share);
  return share < 1 - DUST && text === "100.0%" ? ">99.9%" : text;
}

/** A share with its sign, unless it rounds to 0. */
const change = (share) =>
  isNumber(share) ? d3.format(Math.abs(share) < 5e-4 ? ".1%" : "+,.1%")(share) : NO_VALUE;

const count = (amount, noun, plural = `${noun}s`) =>
  `${number(amount)} ${amount === 1 ? noun : plural}`;

const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** "timeToRecover" as "time to recover". */
const words = (field) => field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** "a, b and c", or "a, b, c and 4 more". */
function listed(names, most = 4, total = names.length, joint = "and") {
  const shown = names.slice(0, most);
  if (total > shown.length) shown.push(`${number(total - shown.length)} more`);
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${joint} ${shown.at(-1)}`;
}

/** A value of any type, as a cell or a label. */
function plain(value) {
  if (value === null || value === undefined) return NO_VALUE;
  if (typeof value === "number") return number(value);
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** Zero for what is only the tolerance's dust beside a typical value. */
const dusted = (value, typical) => (isNumber(value) && Math.abs(value) < DUST * typical ? 0 : value);
