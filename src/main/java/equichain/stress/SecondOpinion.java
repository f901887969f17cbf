package equichain.stress;

import equichain.model.Tolerance;
import equichain.study.Check.Verdict;
import equichain.study.LossCheck;

/** Holds a replication that the solver played against the same one as the agents played it. */
record SecondOpinion(Replicator model, Replication bySolver, Replication byAgents) {
  /** As a share of the firms' turnover, for each unit of the agents' tolerance. */
  private static final double DUST_PER_TOLERANCE = 10;

  /** The solver's row with the agents' checks: one for each negotiation, and one for the loss. */
  Replication row() {
    Replication.Course own = bySolver.course();
    Replication.Course agents = byAgents.course();
    double[] values = bySolver.values().clone();
    values[model.layout.agentsLossColumn] = loss(byAgents);
    return new Replication(
        model.layout,
        bySolver.number(),
        new Replication.Course(
            own.status(),
            agents.failure() == null ? null : "the agents' replay failing: " + agents.failure(),
            own.openingSettled(),
            own.unsettledPeriods(),
            own.events(),
            own.unrecovered(),
            agents.checks().plus(verdictOnLoss()),
            agents.openPrices()),
        values);
  }

  private double loss(Replication row) {
    return row.values()[model.layout.column(Measure.LOSS)];
  }

  private Verdict verdictOnLoss() {
    Replication.Course agents = byAgents.course();
    if (bySolver.course().status() != Replication.Status.SETTLED) {
      return Verdict.UNCHECKED;
    }
    if (agents.status() != Replication.Status.SETTLED) {
      return Verdict.UNSETTLED;
    }
    double tolerance = Math.max(Tolerance.AGENTS, model.model.simulation().tolerance());
    // Plans that are equally good can leave goods in other places when the next surprise comes.
    return LossCheck.of(
            loss(bySolver), loss(byAgents), DUST_PER_TOLERANCE * tolerance * model.turnover())
        .verdict(agents.checks().otherEquilibrium() > 0 || agents.openPrices() > 0);
  }
}
