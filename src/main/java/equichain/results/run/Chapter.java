package equichain.results.run;

import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;

import equichain.accounts.Costs;
import equichain.economy.Terms;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.simulation.Event;
import equichain.simulation.Impact;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One stretch of a run in time: its events, what customers felt, and what the agents did. */
final class Chapter {
  private static final int MOST_EVENTS = 4;

  /** Customers feel a change in service or prices of more than this share. */
  static final double FELT = 0.01;

  private record Known(Event event, int period) {}

  private final List<Known> events = new ArrayList<>();
  private final boolean hasShares;
  private final boolean plans;
  private final UnitWords units;
  private final BlowWords blows;
  private final Responses responses;
  private final StruckFirms struckFirms;
  private double firstStart = Double.POSITIVE_INFINITY;
  private double lastEnd = Double.NEGATIVE_INFINITY;
  private @Nullable Integer firstFelt;
  private int firstShort;
  private boolean stillFelt;
  private @Nullable PeriodTotals worst;
  private @Nullable PeriodTotals longestQueue;
  private double priceRise;
  private double lost;
  private double loss;
  private Costs extraCosts = Costs.NONE;

  Chapter(RunSetup setup) {
    Terms normal = setup.normal();
    units = new UnitWords(normal.network.model.units());
    blows = new BlowWords(normal.network, units);
    struckFirms = new StruckFirms(normal.network);
    hasShares = !normal.network.shares.mixes.isEmpty();
    plans = setup.engineName() != Settings.Engine.POLICIES;
    responses = new Responses(normal.network, setup.scales());
  }

  void add(Event event, int period) {
    events.add(new Known(event, period));
    firstStart = Math.min(firstStart, event.start());
    double delay = event.blows().stream().mapToDouble(Event.Blow::delay).max().orElse(0);
    lastEnd = Math.max(lastEnd, event.end() + event.recovery() + delay);
    responses.note(event);
    struckFirms.note(event);
  }

  /** Whether its events can bring customers nothing more. */
  boolean isOver(int period, int longestLeadTime) {
    return !stillFelt && period >= lastEnd + longestLeadTime;
  }

  double weight() {
    return Math.abs(loss);
  }

  void add(Simulation simulation, PeriodTotals totals) {
    responses.add(simulation, totals.period() < firstStart);
    struckFirms.add(simulation.accounts());
    loss += totals.money().loss();
    extraCosts = extraCosts.plus(1, totals.money().extraCostsBy());
    double rise = totals.price() / simulation.accounts().baselinePrice() - 1;
    priceRise = rise > priceRise ? rise : priceRise;
    stillFelt = shortfall(totals) > FELT || rise > FELT;
    if (firstFelt == null && stillFelt) {
      firstFelt = totals.period();
    }
    if (shortfall(totals) > (worst == null ? FELT : shortfall(worst) + Tolerance.DUST)) {
      if (worst == null) {
        firstShort = totals.period();
        responses.noteFirstShortage();
      }
      worst = totals;
    }
    double[] usualBacklog = simulation.baselineGoods().backlog;
    if (totals.backlog()
        > (1 + Tolerance.DUST)
            * Math.max(
                Arrays.stream(usualBacklog).sum(),
                longestQueue == null ? 0 : longestQueue.backlog())) {
      longestQueue = totals;
    }
    double beyondUsual =
        totals.lost()
            - IntStream.range(0, usualBacklog.length).mapToDouble(simulation::baselineLost).sum();
    lost += beyondUsual > Tolerance.DUST * totals.wanted() ? beyondUsual : 0;
  }

  private static double shortfall(PeriodTotals totals) {
    return totals.baselineService() - totals.service();
  }

  /** A chapter is cut short if the run ended before it did. */
  String told(RunResult run, boolean cutShort) {
    List<String> sentences = new ArrayList<>();
    events.stream()
        .sorted(Comparator.comparingDouble(known -> -Math.abs(lossBy(known.event(), run))))
        .limit(MOST_EVENTS)
        .sorted(Comparator.comparingDouble(known -> known.event().start()))
        .forEach(known -> sentences.add(struck(known, run, cutShort)));
    if (events.size() > MOST_EVENTS) {
      sentences.add(Summary.count(events.size() - MOST_EVENTS, "lesser event") + " also struck.");
    }
    sentences.add(felt());
    if (plans && events.size() == 1) {
      responses.keptAtFirstShortage().ifPresent(sentences::add);
    }
    sentences.addAll(responses.sentences());
    if (longestQueue != null) {
      sentences.add(
          "Buyers waited: the backlog peaked at "
              + Responses.amount(longestQueue.backlog())
              + " units in "
              + units.period(longestQueue.period())
              + ".");
    }
    if (lost > 0) {
      sentences.add("Demand for " + Responses.amount(lost) + " units was lost.");
    }
    sentences.addAll(struckFirms.sentences(units));
    // Only where lower costs make up most of the gain.
    if (loss < 0 && extraCosts.total() < loss / 2) {
      String kind =
          Collections.min(extraCosts.byName().entrySet(), Map.Entry.comparingByValue()).getKey();
      sentences.add(
          kind.equals("holding") && responses.drewOnInventories()
              ? "A gain does not make that harmless: goods that run down cost less to hold."
              : "The cost that fell most was that of " + kind + ".");
      if (hasShares && kind.matches("making|freight|duties")) {
        sentences.add("Goods may have moved to a cheaper source than the sourcing shares allow.");
      }
    }
    if (stillFelt && cutShort) {
      sentences.add("Customers still felt it when the run ended.");
    }
    return String.join(" ", sentences);
  }

  private static double lossBy(Event event, RunResult run) {
    return run.impacts().stream()
        .filter(
            one ->
                one.id().equals(event.id())
                    && one.start() == event.start()
                    && Objects.equals(one.detail(), event.detail()))
        .mapToDouble(Impact::loss)
        .findFirst()
        .orElse(0);
  }

  private String struck(Known known, RunResult run, boolean cutShort) {
    Event event = known.event();
    String name = "'" + event.id() + "'";
    double first = Math.ceil(event.start());
    if (first >= run.periods()) {
      return "In "
          + units.period(known.period())
          + ", "
          + name
          + " became known, to strike after the run's end.";
    }
    long length = (long) (Math.ceil(event.end()) - first);
    Double guess = event.foresight().expectedDuration();
    double cost = lossBy(event, run);
    String lasting = blows.lasting(event);
    String destroyed = blows.destroyed(event);
    String time =
        Double.isInfinite(event.end())
            ? " for good"
            : length == 0 ? " briefly" : " for " + units.periods(length);
    List<String> deeds =
        Stream.of(destroyed, lasting.isEmpty() ? "" : lasting + time)
            .filter(deed -> !deed.isEmpty())
            .toList();
    return "In "
        + units.period(first)
        + ", "
        + name
        + " "
        + (deeds.isEmpty() ? "struck" + time : String.join(", and ", deeds))
        + (known.period() < first
            ? ". Firms had known of it since " + units.period(known.period())
            : ". Firms had no warning")
        + (guess == null
            ? ""
            : ", and at first expected it to last " + units.periods((long) Math.ceil(guess)))
        + (cost == 0
            ? ". It cost nothing" + (cutShort ? " before the run ended" : "")
            : (cost > 0 ? ". It cost " : ". It brought a gain of ") + units.money(Math.abs(cost)))
        + ".";
  }

  private String felt() {
    if (firstFelt == null) {
      return "Over all markets, service did not fall nor prices rise by more than "
          + number(100 * FELT)
          + "%.";
    }
    String start =
        "Customers first felt "
            + (events.size() > 1 ? "these events" : "it")
            + " in "
            + units.period(firstFelt)
            + "."
            + (firstFelt < firstStart
                ? " Nothing had struck yet, but firms were saving goods for later."
                : "");
    String prices = priceRise > FELT ? " Prices rose by up to " + percent(priceRise) + "." : "";
    if (worst == null) {
      return start + prices + " Service held.";
    }
    String lowest = percent(worst.service());
    return start
        + (worst.period() == firstShort
            ? " Service fell to "
                + lowest
                + (firstShort == firstFelt ? "" : " in " + units.period(firstShort))
            : (firstShort == firstFelt
                    ? " Service fell"
                    : " Service began to fall in " + units.period(firstShort))
                + ", and was lowest in "
                + units.period(worst.period())
                + ", at "
                + lowest)
        + "."
        + prices;
  }
}
