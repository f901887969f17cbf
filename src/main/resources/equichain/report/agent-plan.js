"use strict";
// What one agent plans for the coming periods, round by round, beside what the solver plans for it.

const planInForce = ({ planned, period }) =>
  (planned ? page.plans.find(({ first, lastInForce }) => first <= period && period <= lastInForce) : undefined);

/** Returns show(snapshot), which keeps the reader's choice of round for as long as the same plan is in force. */
function planPanel(parent, index) {
  const holder = parent.append("div").attr("class", "plan");
  let shown;
  return (snapshot) => {
    const plan = planInForce(snapshot);
    if (plan && plan === shown) return;
    shown = plan;
    holder.selectChildren().remove();
    if (plan?.solved || plan?.drafts.length > 0) drawPlan(holder, plan, index);
    else if (plan) note(holder, "The solver found no plan.");
    else if (snapshot.planned) note(holder, `This page had no room for the plan of this ${PERIOD}.`);
    else note(holder, `The network is in a steady state, so the plan is to do the same in every coming ${PERIOD}.`);
  };
}

function drawPlan(parent, { first, periods, drafts, solved }, index) {
  const agent = page.network.agents[index];
  const x = d3.range(first, first + periods + 1);
  const ownOf = (quantities) => {
    const own = quantities.slice(index * periods, (index + 1) * periods);
    return [...own, own.at(-1)];
  };
  const solver = solved && { label: "The solver's plan", colour: COLOUR.ink, dash: "4 3", thickness: 1.4, x, y: ownOf(solved) };
  // One scale for all rounds lets the eye follow the changes.
  const domain = extentOf([solved, ...drafts.map((draft) => draft.quantities)].filter(Boolean).flatMap(ownOf), { zero: true });
  const what = agent.market ? "Units sent to it" : agent.resource ? "Units used" : "Throughput";
  const canvas = parent.append("div");
  const draw = (draft) => {
    const label = draft && (draft.round === 0 ? "The agents' plan, before the first round" : `The agents' plan, after round ${number(draft.round)}`);
    canvas.selectChildren().remove();
    curveFigure(canvas, { title: `${agent.id}: the plan made in ${periodNamed(first)}`, width: FULL_WIDTH, height: 210, curve: d3.curveStepAfter,
      series: [draft && { label, colour: COLOUR.sky, thickness: 3.5, x, y: ownOf(draft.quantities) }, solver].filter(Boolean),
      x: timeAxis(), y: { label: what, domain },
      caption: `A plan rests on what was known when it was made, and news replaces it. ${solved ? "" : "The solver has no answer for this one."}` });
  };
  draw(drafts.at(-1));
  if (drafts.length < 2) return;
  const slider = add(parent.append("label").attr("class", "controls").text("Rounds of the negotiation"), "input",
    { class: "round", type: "range", min: 0, max: drafts.length - 1, value: drafts.length - 1 });
  const chosen = () => drafts[slider.property("value")];
  const nameRound = () => slider.attr("aria-valuetext", `Round ${number(chosen().round)}`);
  nameRound().on("input", () => {
    nameRound();
    draw(chosen());
  });
}
