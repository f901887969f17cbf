"use strict";
// The page's data, and the model's words for time and money.

const page = JSON.parse(document.getElementById("data").textContent);

/** Such as "week" and "weeks". */
const PERIOD = page.units.time ?? "period";
const PERIODS = PERIOD.endsWith("s") ? PERIOD : `${PERIOD}s`;

/** "8 weeks". */
const duration = (periods) => count(periods, PERIOD, PERIODS);

/** "week 8". */
const periodNamed = (period) => `${PERIOD} ${number(period)}`;

const timeAxis = () => ({ label: capitalised(PERIOD), whole: true });

/** "1,200 EUR". */
const money = (amount) => number(amount) + (page.units.money && isNumber(amount) ? ` ${page.units.money}` : "");

/** A heading for sums of money: "Loss (EUR)". */
const inMoney = (label) => (page.units.money ? `${label} (${page.units.money})` : label);
