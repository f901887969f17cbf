package equichain.results.solve;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;

import equichain.accounts.Ledger;
import equichain.accounts.Owners;
import equichain.conditions.MarketPower;
import equichain.equilibrium.Solution;
import equichain.equilibrium.SolverSettings;
import equichain.model.Internal;
import equichain.model.Outcome;
import equichain.model.Scenario;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import equichain.results.About;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.results.state.SharedResources;
import equichain.results.state.StatePage;
import equichain.results.state.StateRows;
import equichain.results.state.StateSurplus;
import equichain.results.state.StateTables;
import equichain.view.ProductClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The results of {@code solve}. */
@Internal
public final class SolveResults implements Results {
  private final Solution solution;
  private final SolverSettings settings;
  private final @Nullable String scenario;
  private final Outcome outcome;
  private final StateSurplus surplus;
  private final Fields totals;
  private final SharedResources shared;
  private final List<Solution.OpenPrice> openPrices;
  private final boolean uniqueFlows;
  private final @Nullable SteadyGoods goods;

  /** Null without seasons, and in a scenario. */
  private final @Nullable UsualCycle cycle;

  private final @Nullable String nashDoubt;
  private final @Nullable Owner owner;

  private record Owner(String id, int firms, double profit) {}

  public SolveResults(
      Solution solution,
      SolverSettings settings,
      @Nullable String scenario,
      @Nullable String ownerId) {
    this.solution = solution;
    this.settings = settings;
    this.scenario = scenario;
    outcome = solution.outcome();
    owner =
        ownerId == null
            ? null
            : owner(ownerId, Owners.firmsOf(solution.terms().network.model, ownerId), outcome);
    Ledger ledger = StateSurplus.ledgerOf(solution);
    surplus = StateSurplus.of(ledger);
    totals = totals(ledger.costs()).put("duties", ledger.duties());
    shared =
        new SharedResources(solution.terms().network)
            .note(solution.terms(), solution.state(), solution.scales());
    openPrices = solution.openPrices();
    uniqueFlows = solution.hasUniqueFlows();
    goods =
        solution.isSolved() && solution.terms().network.isInTime()
            ? SteadyGoods.of(solution)
            : null;
    cycle =
        hasSeasons() && scenario == null ? new UsualCycle(solution.terms().network.model) : null;
    nashDoubt = MarketPower.doubt(solution.terms(), solution.scales(), solution.state());
  }

  private boolean hasSeasons() {
    return solution.terms().network.cycleLength() > 1;
  }

  private static Owner owner(String id, int[] firms, Outcome outcome) {
    return new Owner(
        id,
        firms.length,
        IntStream.of(firms).mapToDouble(f -> outcome.firms().get(f).profit()).sum());
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("status", solution.status())
        .put("worstCondition", solution.worstCondition())
        .put("method", settings.method())
        .put("scenario", scenario == null ? Scenario.NORMAL : scenario)
        .put("residual", solution.residual())
        .put("iterations", solution.iterations())
        .put("scales", solution.scales().typical())
        .put("uniqueFlows", uniqueFlows)
        .put("sharedResources", shared.ids())
        .put("openPrices", openPrices)
        .put("nashDoubt", nashDoubt)
        .put("totals", totals)
        .put("owner", owner)
        .put("inventories", goods == null ? null : goods.rows())
        .put("holdingCost", goods == null ? null : goods.holdingCost())
        .put("cycle", cycle == null ? null : cycle.rows())
        .putAll(outcome);
  }

  @Override
  public Fields headlines() {
    Fields first = owner == null ? new Fields() : new Fields().put("owner.profit", owner.profit());
    return first.putAll(totals).without("cost", "buyerSurplus", "surplus", "duties");
  }

  private Fields totals(double cost) {
    double delivered =
        outcome.markets().stream().mapToDouble(Outcome.MarketOutcome::delivered).sum();

    var demand = solution.terms().demand;
    double unmet =
        IntStream.range(0, outcome.markets().size())
            // The customers of a market with bids always pay its maxPrice.
            .filter(
                k ->
                    demand.hasBids(k)
                        || solution.state().price[k] >= demand.maxPrice[k] * (1 - Tolerance.SOLVER))
            .mapToDouble(
                k -> {
                  double gap =
                      demand.wanted(k, solution.state().price)
                          - demand.usable(k, solution.state().delivered(k));
                  return gap > settings.tolerance() * solution.scales().flowAt(k) ? gap : 0;
                })
            .sum();
    return new Fields()
        .put("meanSurplus", surplus.mean())
        .put("surplus", surplus.planned())
        .put("delivered", delivered)
        .put("unmet", unmet)
        .put("profit", outcome.firms().stream().mapToDouble(Outcome.FirmOutcome::profit).sum())
        .put("buyerSurplus", surplus.ofBuyers())
        .put("cost", cost)
        .put("costPerUnit", cost / delivered)
        .put(
            "costPerUnitWithRisk",
            (cost + outcome.firms().stream().mapToDouble(Outcome.FirmOutcome::riskCharge).sum())
                / delivered);
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    StateTables.writeTables(outcome, folder);
    if (cycle != null) {
      folder.writeTable(UsualCycle.TABLE, UsualCycle.Row.class, cycle.rows());
    }
    if (goods != null) {
      folder.writeTable(
          "inventory-results.csv", About.firm("firm"), SteadyGoods.Row.class, goods.rows());
    }
  }

  @Override
  public void summarize(Summary summary) {
    if (cycle != null && cycle.isSolved()) {
      cycle.summarize(summary);
    }
    if (hasSeasons()) {
      summary.say("The figures that follow are for the mean period, and leave the seasons out.");
    }
    if (!solution.isSolved()) {
      summary.say(
          "Not solved after "
              + effort()
              + ", with a residual of "
              + number(solution.residual())
              + ". The figures below are no equilibrium.");
    } else if (scenario != null) {
      summary.say("This is the scenario " + scenario + ".");
    }
    if (owner != null) {
      summary.say(
          owner.id()
              + " earns "
              + number(owner.profit())
              + " a period from "
              + count(owner.firms(), "firm")
              + ".");
    }
    var totals = this.totals.asMap();
    summary.say(
        surplus.inWords(new UnitWords(solution.terms().network.model.units()))
            + " Delivered "
            + number((Number) totals.get("delivered"))
            + (new ProductClasses(solution.terms().network).differByMarket()
                ? " units, counting all products alike, at a cost of "
                    + number((Number) totals.get("cost"))
                    + " in all"
                : " at a cost of " + number((Number) totals.get("costPerUnit")) + " a unit")
            + (Objects.equals(totals.get("unmet"), 0.0)
                ? "."
                : "; demand unmet at maxPrice: " + number((Number) totals.get("unmet")) + "."));
    if (!Objects.equals(totals.get("duties"), 0.0)) {
      summary.say(
          "Of the costs, "
              + number((Number) totals.get("duties"))
              + " are duties, which leave the chain but are no loss to society.");
    }
    StateTables.summarize(
        new StateRows(outcome, solution.terms().network, solution.scales()), summary);
    if (goods != null) {
      goods.summarize(summary);
    }
    if (!openPrices.isEmpty()) {
      summary.say(
          "These prices are open: others in their ranges support the same flows, and profits move with them.");
      summary.table(
          List.of("market", "lowest", "highest"),
          openPrices,
          open ->
              List.of(
                  open.market(),
                  number(open.lowest()),
                  Double.isFinite(open.highest()) ? number(open.highest()) : "any"),
          ResultFolder.RESULT);
    }
    if (solution.isSolved()) {
      summary.gap().say("Solved in " + effort() + ". " + uniqueness());
    }
  }

  private String effort() {
    return count(solution.iterations(), "iteration")
        + " of the "
        + Summary.word(settings.method())
        + " method";
  }

  private String uniqueness() {
    if (!uniqueFlows) {
      return "Other equilibria with other flows may exist.";
    }
    return shared.ids().isEmpty()
        ? "The flows are unique."
        : "No other flows are an equilibrium if all face the same price for "
            + Spelling.list(shared.ids())
            + ". Without that, other splits are Nash equilibria too.";
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (nashDoubt != null) {
      warnings.add(MarketPower.WARNING + ": " + nashDoubt);
    }
    shared.warning().ifPresent(warnings::add);
    if (hasSeasons()) {
      warnings.add(
          "the model has seasons, but all figures other than the cycle's are those of its mean period, in which no peak can exceed a capacity; run plays each period");
    }
    return warnings;
  }

  @Override
  public List<String> faults() {
    return solution.isSolved()
        ? cycle == null || cycle.isSolved()
            ? List.of()
            : List.of("the solver did not find the cycle of the seasons")
        : List.of(
            "the solver did not converge; the worst condition is " + solution.worstCondition());
  }

  @Override
  public Page page() {
    Fields result = fields().without("firms", "links", "markets", "resources", "openPrices");
    return Page.of(
            StatePage.of(solution)
                .put("result", result)
                .put("uniqueness", uniqueness())
                .put("dependsOnDraws", surplus.dependsOnDraws()),
            "page-solve.js")
        .withNetwork();
  }
}
