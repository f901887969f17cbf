package equichain.simulation;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.time.Plan;
import equichain.model.Disruption;
import equichain.model.Foresight;
import equichain.model.Market;
import equichain.model.ModelException;
import equichain.model.Tolerance;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How far a plan reaches, and how much of it is carried out before planning anew. It covers the
 * last change that is expected, and then a margin in which that change can work its way through.
 */
final class Horizon {
  private static final int LEAST_MARGIN = 6;

  /** A plan that ends too soon is doubled, up to so many usual reaches, or for buyers who wait. */
  private static final int MOST_REACHES = 4;

  private static final int LONGEST_WAIT = 200;

  /** A change that is further off than this is left to a later plan. */
  private static final int FURTHEST_CHANGE = 1100;

  /**
   * For each activity of a plan. The solver's check needs its room while the agents hold theirs.
   */
  private static final long BYTES_WITH_AGENTS = 2500;

  private static final long BYTES_WITH_AN_ENGINE = 1800;

  private final Network network;
  private final long bytesAnActivity;
  private final int usualMargin;
  private final int longestWait;
  private final int runsAtOnce;
  private boolean wasCutShort;

  /** The period after the end of the latest plan that had to be made longer. */
  private long lengthenedUntil = Integer.MIN_VALUE;

  Horizon(Terms normal, boolean byEngine, int runsAtOnce) {
    this.runsAtOnce = runsAtOnce;
    bytesAnActivity = byEngine ? BYTES_WITH_AN_ENGINE : BYTES_WITH_AGENTS;
    network = normal.network;
    usualMargin = LEAST_MARGIN + 2 * normal.longestLeadTime();
    longestWait = longestWait(normal);
  }

  /** Buyers wait until that has cost them all that they would pay. */
  private static int longestWait(Terms normal) {
    double longest = 0;
    for (Market market : normal.network.model.markets()) {
      Double cost = market.demand().waitingCost();
      longest = cost == null ? longest : Math.max(longest, market.demand().maxPrice() / cost);
    }
    return (int) Math.min(LONGEST_WAIT, longest);
  }

  /**
   * The periods that a plan covers, those that it would cover by default, and those that are
   * carried out. Only the first grow with a longer horizon, so that it changes what firms see, and
   * not how they behave.
   */
  record Reach(int covered, int usual, int carriedOut) {}

  Reach of(int period, List<Event> expected) {
    Reach usual = usual(period, expected);
    Integer chosen = network.model.simulation().horizon();
    return fitting(
        chosen == null
            ? usual
            : new Reach(
                chosen, usual.usual(), Math.min(usual.carriedOut(), Math.max(1, chosen / 2))));
  }

  /**
   * Where every draw is news. Little of such a plan is carried out, so it needs less of a margin.
   * Its usual reach is always the same, or a harmless event would change how firms meet the draws.
   */
  Reach afterDraw(int period, List<Event> expected) {
    int every = network.model.simulation().replanEvery();
    Reach usual = usual(period, expected);
    int covered =
        Objects.requireNonNullElse(
            network.model.simulation().horizon(),
            (int) Math.max(usual.covered() - usualMargin / 2 + every, lengthenedUntil - period));
    return fitting(
        new Reach(covered, usualMargin + every - 1, Math.min(every, Math.max(1, covered - 1))));
  }

  private Reach usual(int period, List<Event> expected) {
    int margin =
        usualMargin + (int) Math.ceil(expected.stream().mapToDouble(Event::longestDelay).sum());
    double change = 0;
    for (Event event : expected) {
      for (double moment : new double[] {event.start(), event.end() + event.recovery()}) {
        double ahead = Math.ceil(moment) - period;
        change = ahead > FURTHEST_CHANGE ? change : Math.max(change, ahead);
      }
    }
    int covered = (int) change + margin;
    return new Reach(covered, covered, covered - margin / 2);
  }

  /**
   * For a plan that ends too soon, if a longer one may be made; otherwise null.
   *
   * @param forGood whether it ends in another state than the opening
   */
  @Nullable Reach beyond(Reach tried, Plan plan, State agreed, boolean afterDraw, boolean forGood) {
    // Draws alone strain every plan a little, up to its end.
    double negligible = afterDraw ? Tolerance.SAME_STATE : Tolerance.DUST;
    if (network.model.simulation().horizon() != null || !plan.endsTooSoon(agreed, negligible)) {
      return null;
    }
    // Where prices rise as goods run out for good, firms stretch them over a plan of any length.
    int longest =
        forGood && !plan.hasFlatPrices()
            ? 2 * tried.usual()
            : Math.max(MOST_REACHES * tried.usual(), tried.usual() + longestWait);
    int covered = Math.min(2 * tried.covered(), longest);
    if (covered <= tried.covered()
        || bytesOf(covered) * runsAtOnce > Runtime.getRuntime().maxMemory()) {
      wasCutShort = true;
      return null;
    }
    lengthenedUntil = (long) plan.firstPeriod + covered;
    return new Reach(covered, tried.usual(), tried.carriedOut());
  }

  /** With some more periods, unless the model sets the horizon. */
  Reach longerBy(Reach reach, int periods) {
    return periods == 0 || network.model.simulation().horizon() != null
        ? reach
        : fitting(new Reach(reach.covered() + periods, reach.usual(), reach.carriedOut()));
  }

  /** Whether a plan has had to stay shorter than it should be. */
  boolean wasCutShort() {
    return wasCutShort;
  }

  private long bytesOf(int periods) {
    Structure structure = network.structure;
    return bytesAnActivity * periods * (structure.activityCount + structure.workCount);
  }

  /** Refuses at once a model whose plans for its scripted events would not fit the heap. */
  void requireRoomFor(List<Disruption> disruptions) {
    of(0, List.of());
    fitting(new Reach(network.cycleLength(), 0, 0));
    for (Disruption disruption : disruptions) {
      if (disruption instanceof Disruption.Scripted scripted && scripted.duration() != null) {
        double end = scripted.foresight().notice() + scripted.duration().mean();
        of(
            0,
            List.of(
                new Event(
                    scripted.id(),
                    null,
                    0,
                    end,
                    scripted.recovery(),
                    List.of(),
                    Foresight.DEFAULT)));
      }
    }
  }

  private Reach fitting(Reach reach) {
    long bytes = bytesOf(reach.covered());
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes * runsAtOnce > heap) {
      throw new ModelException(
          "simulation.horizon",
          "a plan of "
              + reach.covered()
              + " periods needs about "
              + (bytes >> 20)
              + (runsAtOnce == 1 ? " MB" : " MB on each of " + runsAtOnce + " threads")
              + ", and the heap has "
              + (heap >> 20)
              + (bytes > heap ? " MB;" : " MB; use fewer --threads, or")
              + " use longer periods, such as weeks for days, or"
              + " a shorter horizon, or set simulation.engine to solver, or raise the heap with JAVA_OPTS=-Xmx");
    }
    return reach;
  }
}
