package equichain.results.protect;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;

import equichain.economy.Network;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Model;
import equichain.model.Scenarios;
import equichain.model.Settings;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import equichain.protect.Objective;
import equichain.protect.Proposal;
import equichain.protect.ProtectResult;
import equichain.protect.Valuation;
import equichain.protect.Valuation.Estimate;
import equichain.results.EngineWords;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.stress.CheckCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sentences of {@code protect}, for its summary and its report. */
record ProtectWords(ProtectResult found) {
  private static final int MOST_NAMED = 4;

  /** What to do, what that gains, and what is left at risk. */
  List<String> answer() {
    List<String> answer =
        new ArrayList<>(
            found.model().remedies().isEmpty()
                ? proposed()
                : found.best().remedies().isEmpty() ? nothing() : bought());
    List<String> certain = scripted();
    if (!certain.isEmpty()
        && !(found.model().remedies().isEmpty() && found.proposals().isEmpty())) {
      // Proposals have their figures in the second sentence.
      int conditional = found.proposals().isEmpty() ? 0 : 1;
      String sentence = answer.get(conditional);
      answer.set(
          conditional,
          "The model takes "
              + (certain.size() > MOST_NAMED
                  ? count(certain.size(), "scripted disruption")
                  : listed(certain))
              + " as certain. "
              + (certain.size() == 1 ? "If it strikes, " : "If they all strike, ")
              + Character.toLowerCase(sentence.charAt(0))
              + sentence.substring(1));
    }
    return answer;
  }

  /** A test case that is left in the model would make every remedy against it look a bargain. */
  private List<String> scripted() {
    return found.model().effectiveDisruptions().stream()
        .filter(one -> one instanceof Disruption.Scripted event && event.at() < found.periods())
        .map(Disruption::id)
        .toList();
  }

  /** Nothing is a mean where every run is the same. */
  private String onAverage(String joint) {
    return found.replications() == 1 ? "" : joint + "on average";
  }

  /**
   * Where one scripted event is all that can happen, the chance of it at which a set breaks even.
   */
  private String breakEven(Valuation set) {
    double avoided = set.lossAvoided().mean();
    double net = set.netBenefit().mean();
    return found.objective() == Objective.MEAN
            && scripted().size() == 1
            && found.model().effectiveDisruptions().size() == 1
            && net > 0
            && avoided > net
        ? " It pays if the chance of "
            + listed(scripted())
            + " in that time is above "
            + Summary.percent(1 - net / avoided)
            + "."
        : "";
  }

  private List<String> bought() {
    Valuation best = found.best();
    Estimate gain = best.benefit(found.objective());
    boolean confirmed = gain.mean() > 0;
    String what = listed(best.remedies()) + ", for " + aPeriod(best.cost());
    return List.of(
        confirmed
            ? "Buy " + what + ofBudget() + "."
            : "No purchase is shown to pay: the search chose "
                + what
                + ", but fresh runs do not bear that out.",
        "After its cost" + runningCosts(best) + ", that " + gains(gain) + "." + breakEven(best),
        "The disruptions then cost "
            + whom()
            + money(lossWith(best))
            + onAverage(" ")
            + ", against "
            + money(found.loss().mean())
            + " with no remedy.");
  }

  /** Without these, the loss avoided less the price would not add up to the gain. */
  private String runningCosts(Valuation set) {
    double quiet = set.quietGain();
    if (!(Math.abs(quiet) > Tolerance.DUST * set.cost() * found.periods())) {
      return "";
    }
    return quiet < 0
        ? ", and " + money(-quiet) + " of running costs such as holding goods"
        : ", and with " + money(quiet) + " that it adds in quiet times";
  }

  private double lossWith(Valuation set) {
    double left = found.loss().mean() - set.lossAvoided().mean();
    return Math.abs(left) < Tolerance.SOLVER * Math.abs(found.loss().mean()) ? 0 : left;
  }

  private List<String> nothing() {
    String within =
        found.budget() == null ? "" : " within the budget of " + aPeriod(found.budget());
    String nearest = "No remedy could be valued alone.";
    if (!found.remedies().isEmpty()) {
      Valuation first = found.remedies().get(0);
      boolean tooDear = found.budget() != null && first.cost() > found.budget();
      nearest =
          "The best single remedy, "
              + listed(first.remedies())
              + (tooDear ? ", is over the budget, and after its cost " : ", after its cost ")
              + gains(first.benefit(found.objective()))
              + ".";
    }
    return List.of(
        "Buy nothing: the search found no remedy or set of them"
            + within
            + " that repays its cost.",
        nearest,
        atRisk());
  }

  private List<String> proposed() {
    if (found.proposals().isEmpty()) {
      return List.of(
          "The model lists no remedies, and none is proposed.",
          "No firm or resource that could hold inventory or spare capacity causes a loss when it closes.",
          atRisk());
    }
    Proposal first = found.proposals().get(0);
    return List.of(
        "The model lists no remedies, so here are "
            + number(found.proposals().size())
            + " for its largest exposures.",
        first.valuation().worth() > 0
            ? "The first, "
                + listed(first.valuation().remedies())
                + ", is worth at most "
                + aPeriod(first.valuation().worth())
                + ": before its cost, it "
                + gains(first.valuation().benefit(found.objective()))
                + "."
            : "None is worth paying for against the disruptions that the model lists.",
        atRisk());
  }

  private String atRisk() {
    double loss = found.loss().mean();
    return "With no remedy, the disruptions "
        + (loss < 0 ? "bring " + whom() + "a gain of " : "cost " + whom())
        + money(Math.abs(loss))
        + onAverage(" ")
        + " in "
        + run()
        + ".";
  }

  private String gains(Estimate gain) {
    String interval = "";
    if (gain.low() == null || gain.high() == null) {
      interval = " (from too few runs for an interval)";
    } else if (gain.low() < gain.high()) {
      boolean clear = gain.low() > 0 || gain.high() < 0;
      interval = " (95% interval: " + range(gain) + (clear ? ")" : ", so it may be chance)");
    }
    return (gain.mean() < 0 ? "loses " : "gains ")
        + (found.owner() == null ? "buyers and firms " : whom())
        + money(Math.abs(gain.mean()))
        + " in "
        + run()
        + (found.objective() == Objective.MEAN || found.replications() == 1
            ? onAverage(", ")
            : ", in " + Summary.tail(found.level()) + " of runs")
        + interval;
  }

  /** Why the set holds remedies that look bad alone; null if it holds none. */
  @Nullable String together() {
    List<String> chosen = found.best().remedies();
    List<String> weak =
        chosen.stream()
            .filter(id -> found.remedies().stream().noneMatch(one -> paysAlone(one, id)))
            .toList();
    return chosen.size() < 2 || weak.isEmpty()
        ? null
        : listed(weak)
            + (weak.size() == 1 ? " does not pay alone, and was" : " do not pay alone, and were")
            + " chosen for what the set does together.";
  }

  private boolean paysAlone(Valuation alone, String id) {
    return alone.remedies().contains(id) && alone.benefit(found.objective()).mean() > 0;
  }

  static String range(Estimate estimate) {
    if (estimate.low() != null && estimate.low().equals(estimate.high())) {
      return "no spread";
    }
    return estimate.low() == null ? "-" : number(estimate.low()) + " to " + number(estimate.high());
  }

  /** How the figures were found and checked. */
  String method() {
    ProtectResult.Search search = found.search();
    String choice = "";
    if (!found.model().remedies().isEmpty()) {
      choice =
          search.exact()
              ? "Every set"
                  + (found.budget() == null ? "" : " within the budget")
                  + " was tried, "
                  + number(search.sets())
                  + " in all. "
              : "The sets were too many to try all, so a search tried "
                  + number(search.sets())
                  + " and may have missed a better one. ";
    }
    CheckCounts checks = found.checks();
    boolean bySolver = found.engine() == Settings.Engine.SOLVER;
    return choice
        + "The figures come from "
        + count(found.replications(), "replication")
        + (choice.isEmpty() || found.replications() == 1
            ? ""
            : " that played no part in the choice")
        + ", with the same disruptions for every set. "
        + EngineWords.played(found.engine())
        + (bySolver ? ", and the agents replayed" : ", and the solver checked")
        + (found.engine() == Settings.Engine.POLICIES ? " the opening of" : "")
        + " a sample and the worst run, with no remedy"
        + (found.best().remedies().isEmpty() ? ": " : " and with the chosen set: ")
        + number(checks.match())
        + " of "
        + count(checks.made(), "cross-check")
        + " match"
        + (checks.otherEquilibrium() == 0
            ? "."
            : ", and " + number(checks.otherEquilibrium()) + " found another equilibrium.")
        + (scripted().isEmpty()
            ? ""
            : " To weigh a scripted disruption by its odds, give it a rate.")
        + neverStruck();
  }

  /** A remedy against a risk that the model leaves out would look worthless. */
  private String neverStruck() {
    Model model = found.model();
    Network network = new Network(model);
    List<Effect> effects = new ArrayList<>();
    model.effectiveDisruptions().forEach(disruption -> effects.addAll(disruption.effects()));
    if (model.effectiveDisruptions().stream()
        .anyMatch(Disruption.ScenarioDraws.class::isInstance)) {
      model.scenarios().forEach(scenario -> effects.addAll(scenario.effects()));
      new Scenarios(model).outages().forEach(one -> effects.add(Effect.on(one.id())));
    }
    BitSet struck = new BitSet();
    effects.forEach(effect -> Arrays.stream(network.targets(effect)).forEach(struck::set));
    IntFunction<String> site = object -> network.sites.siteOf(network.id(object));
    Set<String> struckSites = struck.stream().mapToObj(site).collect(Collectors.toSet());
    List<String> safe =
        IntStream.range(0, network.objectCount())
            .filter(object -> object < network.firmCount || network.isResource(object))
            .mapToObj(site)
            .distinct()
            .filter(id -> !struckSites.contains(id))
            .toList();
    return safe.isEmpty() || effects.isEmpty()
        ? ""
        : " No disruption strikes "
            + Spelling.list(safe)
            + ", so what a remedy would save there is not counted.";
  }

  private String ofBudget() {
    return found.budget() == null ? "" : " of a budget of " + number(found.budget());
  }

  private String whom() {
    return found.owner() == null ? "" : found.owner() + " ";
  }

  String period() {
    return units().period();
  }

  String run() {
    return units().periods(found.periods());
  }

  private String money(double amount) {
    return units().money(amount);
  }

  private UnitWords units() {
    return new UnitWords(found.model().units());
  }

  private String aPeriod(double amount) {
    return money(amount) + " per " + period();
  }

  private static String listed(List<String> ids) {
    return Summary.listed(ids.stream().map(id -> '"' + id + '"').toList(), "and");
  }
}
