package equichain.results.check;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Monotonicity;
import equichain.io.table.TitleMeaning;
import equichain.model.Cost;
import equichain.model.Firm;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.RecipeLine;
import equichain.model.Risk;
import equichain.model.Scenarios;
import equichain.model.Spelling;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.results.state.StatePage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The results of {@code check}: what a valid model holds. */
@Internal
public final class CheckResults implements Results {
  /** The model as plain tables. */
  public static final String AS_READ = "as-read.xlsx";

  /** Of a list of sentences. The output of --json has all. */
  static final int MOST_TOLD = 8;

  private final Terms terms;
  private final boolean isWorkbook;
  private final Map<String, List<String>> idleColumns;
  private final Model model;
  private final Scales scales;
  private final Monotonicity monotonicity;
  private final long producers;
  private final int tiers;
  private final double scenarios;
  private final List<ProductScale> products;
  private final long recipes;
  private final long cycles;
  private final int parts;
  private final int longestLeadTime;
  private final MissedShares missedShares;
  private final List<String> unserved;

  public CheckResults(Terms terms, Map<String, List<String>> idleColumns, boolean isWorkbook) {
    this.isWorkbook = isWorkbook;
    this.idleColumns = idleColumns;
    this.terms = terms;
    Network network = terms.network;
    model = network.model;
    scales = Scales.of(terms);
    longestLeadTime = terms.longestLeadTime();
    missedShares = new MissedShares(terms, scales);
    unserved = UnservedDemand.causes(terms);
    monotonicity = Monotonicity.of(terms);
    producers = IntStream.range(0, network.firmCount).filter(network::produces).count();
    tiers = Arrays.stream(network.tier).max().orElse(-1) + 1;
    scenarios = new Scenarios(model).count() - 1;
    products = ProductScale.allOf(network, scales);
    recipes = model.recipes().stream().map(RecipeLine::product).distinct().count();
    cycles =
        IntStream.range(0, network.linkCount)
            .filter(network::leadsBack)
            .map(link -> network.ring[network.seller[link]])
            .distinct()
            .count();
    // An unused resource is a part of its own, but no piece of the network.
    parts =
        (int) Arrays.stream(network.structure.partOf, 0, network.agentCount()).distinct().count();
  }

  private long firms(Predicate<Firm> test) {
    return model.firms().stream().filter(test).count();
  }

  private static boolean holdsStock(Firm firm) {
    return firm.stock() != null && firm.stock().units() > 0;
  }

  private Fields counts() {
    return new Fields()
        .put("firms", model.firms().size())
        .put("producers", producers)
        .put("tiers", tiers)
        .put("markets", model.markets().size())
        .put("links", model.links().size())
        .put("products", products.size())
        .put("recipes", recipes)
        .put("resources", model.resources().size())
        .put("cycles", cycles)
        .put("parts", parts)
        .put("stocks", firms(CheckResults::holdsStock))
        .put("inventories", model.inventories().size())
        .put(
            "scenarios",
            scenarios < Long.MAX_VALUE ? (Object) (long) scenarios : (Object) scenarios)
        .put("disruptions", model.effectiveDisruptions().size())
        .put("periods", model.periods());
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("valid", true)
        .put("name", model.name())
        .put("counts", counts())
        .put("inTime", model.isInTime())
        .put("cycleLength", model.cycleLength())
        .put("longestLeadTime", longestLeadTime)
        .put("scales", scales.typical())
        .put("productScales", products)
        .put(
            "monotone",
            monotonicity.verdict() == Monotonicity.Verdict.UNKNOWN
                ? null
                : monotonicity.verdict() == Monotonicity.Verdict.MONOTONE)
        .put(
            "idleColumns",
            idleColumns.entrySet().stream()
                .flatMap(
                    sheet -> sheet.getValue().stream().map(title -> sheet.getKey() + ": " + title))
                .toList())
        .put("monotoneReasons", monotonicity.reasons())
        .put("missedShares", missedShares.list())
        .put("unservedDemand", unserved)
        .put("warnings", model.warnings().stream().map(Object::toString).toList());
  }

  @Override
  public void writeFiles(ResultFolder folder) {}

  @Override
  public void summarize(Summary summary) {
    summary.say(
        "The model is valid. It has "
            + count(model.firms().size(), "firm")
            + " in "
            + count(tiers, "tier")
            + " ("
            + producers
            + " producing), "
            + count(model.markets().size(), "market")
            + " and "
            + count(model.links().size(), "link")
            + ".");
    if (!unserved.isEmpty()) {
      String markets = count(unserved.size(), "market");
      summary
          .gap()
          .say("But with no disruption, the demand of " + markets + " goes wholly unserved.");
      unserved.stream().limit(MOST_TOLD).forEach(summary::say);
      summary.say("Look for a slip in units, prices or lanes.").gap();
    }
    if (isWorkbook) {
      summary.say(
          "To see every figure as it was understood, open the "
              + AS_READ
              + " that check --xlsx writes.");
    }
    summarizeStructure(summary);
    if (model.isInTime()) {
      summary.say(
          "It runs in time. The longest lead time to a market is "
              + new UnitWords(model.units()).periods(longestLeadTime)
              + ", and it lists "
              + number(model.inventories().size())
              + (model.inventories().size() == 1 ? " inventory." : " inventories."));
    }
    if (isWorkbook && model.isInTime()) {
      summarizeLeadTimes(summary);
    }
    if (model.hasSeasons()) {
      summary.say(
          "It has seasons, which repeat after "
              + new UnitWords(model.units()).periods(model.cycleLength())
              + ". Its scales are those of the mean period.");
    }
    sayOfFirms(summary, "that are risk-averse", firm -> !(firm.risk() instanceof Risk.Neutral));
    sayOfFirms(summary, "that are robust", firm -> firm.robust() != null);
    sayOfFirms(summary, "with Cournot conduct", firm -> firm.conduct() == Firm.Conduct.COURNOT);
    sayOfFirms(summary, "with emergency stock", CheckResults::holdsStock);
    sayOfFirms(summary, "with inputs of their own", firm -> !firm.inputs().isEmpty());
    sayOfFirms(summary, "with by-products", firm -> !firm.byproducts().isEmpty());
    summary.say(
        "A run has "
            + new UnitWords(model.units()).periods(model.periods())
            + " and "
            + count(model.effectiveDisruptions().size(), "source")
            + " of disruption. Scenarios beside the normal state: "
            + number(scenarios)
            + ".");
    idleColumns.forEach(
        (sheet, titles) ->
            summary.say(
                "In "
                    + sheet
                    + ", "
                    + (titles.size() == 1 ? "this column" : "these columns")
                    + " had no effect: "
                    + titles.stream()
                        .map(CheckResults::withMatter)
                        .collect(Collectors.joining(", "))
                    + "."));
    summarizeFreeSources(summary);
    missedShares.summarize(summary);
    summarizeScales(summary);
    String reasons = String.join("; ", monotonicity.reasons());
    if (reasons.isEmpty()
        && firms(f -> f.conduct() == Firm.Conduct.COURNOT || !f.cost().rivals().isEmpty()) == 0
        && Arrays.stream(terms.network.structure.crossMarkets).allMatch(ids -> ids.length == 0)) {
      return;
    }
    summary
        .gap()
        .say(
            switch (monotonicity.verdict()) {
              case MONOTONE ->
                  "The equilibrium conditions are monotone. So there are no separate equilibria: they form one convex set, and the projection method converges to it. That does not make flows unique where costs are linear, nor does it make any rule of play settle.";
              case NOT_MONOTONE ->
                  "The equilibrium conditions are not monotone: "
                      + reasons
                      + ". There may be separate equilibria, which run --starts looks for, and neither solver nor agents are sure to converge. What is reported as solved or settled is an equilibrium all the same.";
              case UNKNOWN ->
                  "The equilibrium conditions are not known to be monotone: "
                      + reasons
                      + ". So neither a single equilibrium nor convergence is guaranteed. What is reported as solved or settled is an equilibrium all the same.";
            });
  }

  private void sayOfFirms(Summary summary, String kind, Predicate<Firm> test) {
    if (firms(test) > 0) {
      summary.say("Firms " + kind + ": " + firms(test) + ".");
    }
  }

  private void summarizeLeadTimes(Summary summary) {
    Network network = terms.network;
    UnitWords units = new UnitWords(model.units());
    for (int lane = 0; lane < network.linkCount; lane++) {
      int own = terms.leadTime(network.activity(network.seller[lane]));
      int transit = terms.leadTime(lane);
      if (network.produces(network.seller[lane]) && own > 0 && transit > 0) {
        summary.say(
            "A supplier's lead time and its lane's are added: by %s, %d and %d make %s. If the supplier's is door to door, leave out the lane's."
                .formatted(network.link(lane).id(), own, transit, units.periods(own + transit)));
        break;
      }
    }
    if (IntStream.range(0, network.linkCount)
        .allMatch(
            lane -> network.marketOf(lane) < 0 || network.link(lane).leadTime().mean() == 0)) {
      summary.say("No lane to a market has a lead time, so goods arrive there as they are sent.");
    }
  }

  /** In a model with products, that is most often a price or a lane that was left out. */
  private void summarizeFreeSources(Summary summary) {
    List<String> free =
        IntStream.range(0, terms.network.firmCount)
            .filter(terms.network::produces)
            .mapToObj(model.firms()::get)
            .filter(
                firm ->
                    firm.product() != null && firm.price() == null && firm.cost().equals(Cost.NONE))
            .map(Firm::id)
            .toList();
    if (!free.isEmpty()) {
      summary.say("These sources have neither a cost nor a price: " + Spelling.list(free) + ".");
    }
  }

  private static String withMatter(String title) {
    String matter = TitleMeaning.of(title, true).matter();
    return matter.isEmpty() ? title : title + " (which seems to be " + matter + ")";
  }

  private void summarizeStructure(Summary summary) {
    if (products.size() > 1 || recipes > 0 || !model.resources().isEmpty()) {
      summary.say(
          "It has "
              + count(products.size(), "product")
              + ", "
              + count(recipes, "recipe")
              + " and "
              + count(model.resources().size(), "resource")
              + ".");
    }
    if (cycles > 0) {
      summary.say(
          "Goods can come back to where they were in " + count(cycles, "group") + " of firms.");
    }
    if (parts > 1) {
      summary.say(
          "It falls into "
              + number(parts)
              + " unconnected parts, which do not affect one another.");
    }
  }

  private void summarizeScales(Summary summary) {
    summary.say(
        "Tolerances refer to each firm's and market's own flow and price. "
            + (products.size() > 1
                ? "Typical ones are:"
                : "Typical are a flow of "
                    + number(scales.typical().flow())
                    + " and a price of "
                    + number(scales.typical().price())
                    + "."));
    if (products.size() > 1) {
      summary.table(
          List.of("product", "flow", "price"),
          products,
          scale ->
              List.of(
                  Objects.requireNonNullElse(scale.product(), "(no name)"),
                  number(scale.flow()),
                  number(scale.price())),
          "the output of --json");
    }
  }

  @Override
  public List<String> faults() {
    return List.of();
  }

  @Override
  public Page page() {
    Fields drawing = StatePage.drawing(terms, new State(terms.network.structure), scales);
    return Page.of(drawing, "page-plain.js").withNetwork().withSummary();
  }
}
