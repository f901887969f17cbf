package equichain.exposure;

import equichain.accounts.Dust;
import equichain.accounts.Ledger;
import equichain.accounts.Owners;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Foresight;
import equichain.model.Limits;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import equichain.simulation.Aftermath;
import equichain.simulation.Engine;
import equichain.simulation.Event;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.RunTotals;
import equichain.study.EquilibriumStart;
import equichain.study.SolverEngine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plays closures of one model, on any thread. The solver finds the opening only once. */
final class Trials {
  /**
   * Service under this share of its baseline is a dip. A fall of exactly 1% is none, even with
   * rounding.
   */
  private static final double SURVIVING = 0.99 - 1e-7;

  /** Periods after the last reopening at which a network that is still recovering is left. */
  private static final int LONGEST_RECOVERY = 1000;

  /** A run that has failed is shown for so many periods after the lead times have passed. */
  private static final int PERIODS_AFTER_FAILURE = 10;

  /**
   * In time, closures are tried up to the length whose plan has {@link #MOST_PLANNED_UNKNOWNS}, but
   * to no fewer periods than this, and no more than {@link #LONGEST_PLANNED}.
   */
  private static final int LEAST_PLANNED = 100;

  private static final int LONGEST_PLANNED = 1000;
  private static final int MOST_PLANNED_UNKNOWNS = 30_000;

  /** Periods beyond the lead times in which the last of a closure may still reach a market. */
  private static final int LAST_EFFECTS = 3;

  final Network network;
  final ClosureStarts starts;
  private final Model model;
  private final RunSetup setup;
  private final int @Nullable [] ownersFirms;

  /** Of the mean period; null if the opening failed. */
  private final @Nullable Ledger opening;

  private record Sums(double loss, double lostSales, double duties, double harm, double unmet) {}

  /**
   * @param start the period in which closures start; null for the worst
   */
  Trials(Model model, Settings.Engine usual, @Nullable String owner, @Nullable Integer start) {
    this.model = model;
    ownersFirms = owner == null ? null : Owners.firmsOf(model, owner);
    Model quiet = Closure.modelOf(model, List.of(), 0, 0, Limits.PERIODS);
    RunSetup byAgents = EquilibriumStart.handedTo(RunSetup.of(Terms.of(quiet), null, false));
    network = byAgents.normal().network;
    starts = new ClosureStarts(network, start);
    Engine engine = SolverEngine.chosenBy(model, usual);
    setup = engine == null ? byAgents.openedOnce() : byAgents.with(openingOnce(engine, byAgents));
    Aftermath calm = new Aftermath(setup, List.of());
    opening = calm.next() == null ? null : calm.simulation().accounts().opening();
  }

  private static Engine openingOnce(Engine engine, RunSetup setup) {
    Engine.Found opening = engine.solve(setup.normal(), setup.scales(), null);
    return (problem, scales, near) ->
        near == null && problem == setup.normal()
            ? new Engine.Found(opening.state().copy(), opening.isEquilibrium())
            : engine.solve(problem, scales, near);
  }

  Settings.Engine engine() {
    return setup.engineName();
  }

  /** About how many unknowns the largest problems of a closure have, over its starts. */
  long sizeOf(int periods) {
    long covered = network.isInTime() ? periods + 2L * setup.normal().longestLeadTime() : 1;
    return covered * network.structure.activityCount * starts.spaced().size();
  }

  /** The longest closure that a search for a time to survive may try. */
  int longestClosure() {
    int affordable = MOST_PLANNED_UNKNOWNS / network.structure.activityCount;
    return network.isInTime()
        ? Math.max(LEAST_PLANNED, Math.min(LONGEST_PLANNED, affordable))
        : Limits.CLOSURE;
  }

  /** The model that {@code run} plays for a closure, over so many periods from its start. */
  Model closed(List<Target> targets, int start, double capacity, int periods) {
    return Closure.modelOf(model, targets, start, capacity, periods);
  }

  private static int reopening(List<Target> targets) {
    return targets.stream().mapToInt(Target::periods).max().orElseThrow();
  }

  int[] objects(Target target) {
    return network.targets(target.effect(0));
  }

  /** Refuses to leave a share of a capacity that has no limit, which would change nothing. */
  void requireCapacity(Target target) {
    for (int object : objects(target)) {
      if (!network.isMarket(object)
          && Double.isInfinite(setup.normal().capacity(object))
          && (network.id(object).equals(target.id())
              || !network.sites.needsNoCapacity(network.id(object)))) {
        throw new ModelException(
            "capacity",
            Spelling.quote(network.id(object))
                + " has no capacity to take a share of; give it one, or close it whole");
      }
    }
  }

  /** What its customers pay a firm, or pay on a link, in a period; null for anything else. */
  @Nullable Double spend(Target target) {
    if (opening == null) {
      return null;
    }
    if (target.kind() == ExposureResult.Kind.RESOURCE || target.kind() == ExposureResult.Kind.TAG) {
      return null;
    }
    Dust dust = new Dust(opening.terms(), opening.state(), setup.scales());
    boolean isSite = network.sites.names().contains(target.id());
    double spend = 0;
    for (int object : objects(target)) {
      if (network.isLink(object)) {
        spend += paidOn(network.activity(object), opening, dust);
      } else if (object < network.firmCount && !isSite) {
        spend += dust.ofFirm(object, opening.revenue(object));
      } else if (object < network.firmCount) {
        for (int link : network.outgoing[object]) {
          boolean leaves =
              !network.sites.siteOf(network.id(network.buyer[link])).equals(target.id());
          spend += leaves ? paidOn(link, opening, dust) : 0;
        }
      }
    }
    return spend;
  }

  private double paidOn(int link, Ledger ledger, Dust dust) {
    State state = ledger.state();
    return dust.ofFirm(
        network.seller[link], state.flow[link] * Ledger.linkPrice(ledger.terms(), state, link));
  }

  /** From the worst start, until the network has recovered. */
  Trial play(List<Target> targets, double capacity) {
    return starts.worst(start -> playFrom(start, targets, capacity));
  }

  Trial playFrom(int start, List<Target> targets, double capacity) {
    int reopening = reopening(targets);
    Trial trial = play(start, targets, capacity, reopening + LONGEST_RECOVERY, false);
    int shown = reopening + 2 * setup.normal().longestLeadTime() + PERIODS_AFTER_FAILURE;
    return trial.sound() ? trial : Trial.failed(Math.max(trial.periods(), shown));
  }

  /** Until the first dip, or the new steady state, or for so many periods. */
  Trial probeForGood(int start, Target target, int mostPeriods) {
    return play(start, List.of(target.lasting(Target.FOR_GOOD)), 0, mostPeriods, true);
  }

  /** Until the last gap has reached the markets, which mostly takes a single plan. */
  Trial probe(int start, Target target, int periods, boolean untilDip) {
    int after =
        model.simulation().roundsPerPeriod() == null && !model.ordersByPolicies()
            ? setup.normal().longestLeadTime() + LAST_EFFECTS + network.cycleLength() - 1
            : LONGEST_RECOVERY;
    return play(start, List.of(target.lasting(periods)), 0, periods + after, untilDip);
  }

  private Trial play(
      int start, List<Target> targets, double capacity, int mostPeriods, boolean untilDip) {
    if (opening == null) {
      return Trial.failed(0);
    }
    Aftermath run = new Aftermath(setup, events(start, targets, capacity));
    if (ownersFirms == null) {
      run.simulation().leavePricesOpen();
    }
    RunTotals totals = new RunTotals(network);
    Substitutes standIns = new Substitutes(network, setup.scales());
    double unmet = 0;
    Sums counted = sums(totals, unmet);
    int dips = 0;
    int firstDip = 0;
    while (run.end() == null && totals.periods() < mostPeriods && !(untilDip && dips > 0)) {
      PeriodTotals period = run.next();
      if (period == null) {
        return Trial.failed(totals.periods());
      }
      totals.add(period, run.simulation().accounts());
      double extra = run.simulation().accounts().extraUnmet();
      // What is delivered late can cancel what was missed, but for dust.
      unmet = Math.abs(unmet + extra) < Tolerance.FINE_DUST * Math.abs(extra) ? 0 : unmet + extra;
      standIns.add(
          run.simulation().settlement().shipped(), run.simulation().accounts().baseline().state());
      if (period.service() < SURVIVING * period.baselineService()) {
        firstDip = dips++ == 0 ? period.period() - start : firstDip;
      }
      // Periods that only show that nothing changes any more are not part of the closure's cost.
      counted = run.stillPeriods() == 0 ? sums(totals, unmet) : counted;
    }
    boolean stuck = run.end() == Aftermath.End.STUCK;
    Sums sums = stuck ? counted : sums(totals, unmet);
    return new Trial(
        start,
        totals.periods() - (stuck ? run.stillPeriods() : 0),
        sums.loss(),
        sums.lostSales(),
        sums.duties(),
        sums.harm(),
        sums.unmet(),
        dips,
        firstDip,
        run.end() == Aftermath.End.AT_REST,
        true,
        standIns.greatest());
  }

  private Sums sums(RunTotals totals, double unmet) {
    double loss = totals.money().loss();
    return new Sums(
        loss,
        totals.money().lostSales(),
        totals.money().duties(),
        ownersFirms == null ? loss : totals.loss(ownersFirms),
        unmet);
  }

  private List<Event> events(int start, List<Target> targets, double capacity) {
    List<Event> events = new ArrayList<>();
    Closure.byLength(targets)
        .forEach(
            (length, together) ->
                events.add(
                    new Event(
                        "closure",
                        null,
                        start,
                        length == Target.FOR_GOOD ? Double.POSITIVE_INFINITY : start + length,
                        0,
                        together.stream()
                            .map(one -> new Event.Blow(objects(one), capacity, 1, 1, 0, 1))
                            .toList(),
                        Foresight.DEFAULT)));
    return events;
  }
}
