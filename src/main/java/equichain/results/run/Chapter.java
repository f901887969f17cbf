package equichain.results.run;

import static equichain.results.Summary.number;
import static equichain.results.Summary.percent;

import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Tolerance;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.simulation.Event;
import equichain.simulation.Impact;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One stretch of a run in time: its events, what customers felt, and what the agents did. */
final class Chapter {
  private static final int MOST_EVENTS = 4;

  /** Customers feel a change in service or prices of more than this share. */
  private static final double FELT = 0.01;

  private record Known(Event event, int period) {}

  private final List<Known> events = new ArrayList<>();
  private final UnitWords units;
  private final Responses responses;
  private final double usuallyLost;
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
  private double extraCosts;

  Chapter(Simulation.Setup setup, State opening) {
    Terms normal = setup.normal();
    units = new UnitWords(normal.network.model.units());
    responses = new Responses(normal.network, setup.scales(), opening);
    usuallyLost =
        IntStream.range(0, normal.network.marketCount)
            .mapToDouble(
                k -> Math.max(0, normal.demand.at(k, opening.price) - opening.delivered(k)))
            .sum();
  }

  void add(Event event, int period) {
    events.add(new Known(event, period));
    firstStart = Math.min(firstStart, event.start());
    double delay = event.blows().stream().mapToDouble(Event.Blow::delay).max().orElse(0);
    lastEnd = Math.max(lastEnd, event.end() + event.recovery() + delay);
    responses.note(event);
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
    loss += totals.money().loss();
    extraCosts += totals.money().extraCosts();
    double rise = totals.price() / simulation.accounts().openingPrice() - 1;
    priceRise = rise > priceRise ? rise : priceRise;
    stillFelt = shortfall(totals) > FELT || rise > FELT;
    if (firstFelt == null && stillFelt) {
      firstFelt = totals.period();
    }
    if (shortfall(totals) > (worst == null ? FELT : shortfall(worst) + Tolerance.DUST)) {
      firstShort = worst == null ? totals.period() : firstShort;
      worst = totals;
    }
    if (totals.backlog()
        > (longestQueue == null ? 0 : longestQueue.backlog() * (1 + Tolerance.DUST))) {
      longestQueue = totals;
    }
    double beyondUsual = totals.lost() - usuallyLost;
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
      sentences.add(
          "There came " + Summary.count(events.size() - MOST_EVENTS, "lesser event") + " too.");
    }
    sentences.add(felt());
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
    // Only where lower costs make up most of the gain.
    if (loss < 0 && extraCosts < loss / 2 && responses.drewOnInventories()) {
      sentences.add("A gain does not make that harmless: goods that run down cost less to hold.");
    }
    if (stillFelt) {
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
    String name =
        "'" + event.id() + "'" + (event.detail() == null ? "" : " (" + event.detail() + ")");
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
    return "In "
        + units.period(first)
        + ", "
        + name
        + " struck"
        + (Double.isInfinite(event.end())
            ? " for good"
            : length == 0 ? " briefly" : " for " + units.periods(length))
        + (known.period() < first
            ? ", known since " + units.period(known.period())
            : " without warning")
        + (guess == null
            ? ""
            : ", at first expected to last " + units.periods((long) Math.ceil(guess)))
        + (cost == 0
            ? "; it cost nothing" + (cutShort ? " before the run ended." : ".")
            : (cost > 0 ? "; it cost " : "; it brought a gain of ")
                + units.money(Math.abs(cost))
                + ".");
  }

  private String felt() {
    if (firstFelt == null) {
      return "Over all markets, service did not fall nor prices rise by more than "
          + number(100 * FELT)
          + "%.";
    }
    String start =
        "Customers first felt "
            + (events.size() > 1 ? "these" : "it")
            + " in "
            + units.period(firstFelt)
            + (firstFelt < firstStart ? ", as firms saved goods for later" : "");
    String rise = "rose by up to " + percent(priceRise);
    if (worst == null) {
      return start + ", in prices, which " + rise + ". Service held.";
    }
    String fall =
        worst.period() == firstShort
            ? " to " + percent(worst.service()) + "."
            : ", and was lowest in "
                + units.period(worst.period())
                + ", at "
                + percent(worst.service())
                + ".";
    return firstShort > firstFelt
        ? start
            + ", in prices, which "
            + rise
            + ". In "
            + units.period(firstShort)
            + " service fell"
            + fall
        : start + ", when service fell" + fall + (priceRise > FELT ? " Prices " + rise + "." : "");
  }
}
