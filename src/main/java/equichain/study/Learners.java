package equichain.study;

import equichain.economy.scenario.Choice;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Disruption;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.Reserve;
import equichain.model.Reserves;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import equichain.simulation.Event;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Renegotiator;
import equichain.simulation.ReserveTalks;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Has holders negotiate their reserves anew at the odds that they have learnt, from the units that
 * they hold. Engine and cross-check are those of the opening.
 */
@Internal
public final class Learners implements Renegotiator {

  private final Beliefs beliefs;
  private final int every;
  private final int firstPeriod;
  private final List<Learning.Renegotiation> renegotiations = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private double[] units;

  private Learners(Model holding, int firstPeriod) {
    this.firstPeriod = firstPeriod;
    every = Objects.requireNonNull(holding.simulation().reservesEvery());
    units = holding.reserves().stream().mapToDouble(Reserve::held).toArray();
    ReserveGame game = new ReserveGame(Reserves.holdingInstead(holding, null));
    beliefs = new Beliefs(game);
    holding.effectiveDisruptions().stream()
        .filter(one -> one instanceof Disruption.Scripted script && !beliefs.learnsFrom(script))
        .findFirst()
        .ifPresent(
            one ->
                warnings.add(
                    "holders learn nothing from "
                        + Spelling.quote(one.id())
                        + ", since a scripted event teaches only if a scenario or random stream that they prepare for has the same effects"));
    if (game.countIfAll > game.hazards.size()) {
      warnings.add(
          "holders learn only of the scenarios in their sample, and so come to expect too few disruptions; raise simulation.mostScenarios");
    }
  }

  /** Lets a simulation's holders learn; null if its model has none who do. */
  public static @Nullable Learners in(Simulation simulation) {
    Model model = simulation.setup().normal().network.model;
    if (!model.learns()) {
      return null;
    }
    Learners learners = new Learners(model, -simulation.setup().warmUp());
    simulation.learnBy(learners);
    return learners;
  }

  public Learning soFar() {
    return new Learning(List.copyOf(renegotiations), List.copyOf(warnings));
  }

  @Override
  public void eventStarted(Event event) {
    beliefs.add(event);
  }

  @Override
  public void warmUpClosed(Simulation simulation, PeriodTotals totals) {
    beliefs.liveThrough(totals.period());
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    beliefs.liveThrough(totals.period());
  }

  @Override
  public double @Nullable [] reservesFrom(int period, Model holding) {
    if (period == firstPeriod || period % every != 0) {
      return null;
    }
    Model open = Reserves.holdingInstead(holding, null);
    ReserveGame game = new ReserveGame(open, beliefs::odds);
    Choice solved = new Preparer(open, (done, total) -> {}).attempt(game);
    Choice choice = solved;
    Check.Verdict verdict = solved == null ? Check.Verdict.UNSETTLED : Check.Verdict.MATCH;
    if (Preparer.isForAgents(game)) {
      ReserveGame own = new ReserveGame(open, beliefs::odds);
      choice =
          new ReserveTalks(own, new RandomStreams(open.simulation().seed(), 0)).negotiate(units);
      verdict = Preparer.verdict(own, choice, solved);
    }
    double[] before = units;
    if (choice != null && choice.settled() && differ(game, choice.units(), units)) {
      units = choice.units();
    }
    renegotiations.add(
        new Learning.Renegotiation(
            period, Preparer.boxed(units), choice == null ? 0 : choice.steps(), verdict));
    return Arrays.equals(units, before) ? null : units;
  }

  /** An engine's dust is no news to trade. */
  private static boolean differ(ReserveGame game, double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .anyMatch(r -> Math.abs(one[r] - other[r]) > Tolerance.DUST * game.size(r));
  }
}
