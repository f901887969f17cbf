package equichain.results.design;

import static equichain.results.Summary.number;

import equichain.design.SingleChainDesign;
import equichain.design.SingleChainDesign.LevelRange;
import equichain.model.Model;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Summary;
import java.util.List;

/** The results of {@code design} for a single chain. */
final class SingleChainResults extends DesignResults {
  private static final String LEVELS = "levels.csv";

  private final SingleChainDesign design;

  SingleChainResults(Model model, SingleChainDesign design) {
    super(model, design);
    this.design = design;
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("type", "single-chain")
        .put("status", design.status())
        .put("route", route(design.chain()))
        .putAll(design)
        .without("network");
  }

  @Override
  public Fields headlines() {
    return new Fields()
        .put("cost", design.cost())
        .put("demand", design.demand())
        .put("route", route(design.chain()));
  }

  @Override
  void writeTables(ResultFolder folder) {
    try (CsvTable table = folder.table("chain.csv", "tier", "firm", "link")) {
      for (int tier = 0; tier < design.chain().size(); tier++) {
        table.row(tier + 1, design.chain().get(tier), design.links().get(tier));
      }
    }
    folder.writeTable(LEVELS, LevelRange.class, design.ranges());
  }

  @Override
  void summarizeDesign(Summary summary) {
    summary.say(
        "The cheapest chain for a planned demand of "
            + number(design.demand())
            + " is "
            + route(design.chain())
            + ". It costs "
            + number(design.cost())
            + ": "
            + number(design.fixedCost())
            + " fixed, and "
            + number(design.unitCost())
            + " a unit.");
    if (design.ranges().size() == 1) {
      summary.say("It is best at every level of the market's attitude to risk.");
      return;
    }
    summary.say("The best chain changes with the level of the market's attitude to risk:");
    summary.table(
        List.of("chain", "from level", "to level", "from demand", "fixed cost", "unit cost"),
        design.ranges(),
        range ->
            List.of(
                range.chain().isEmpty() ? "none has the capacity" : route(range.chain()),
                number(range.fromLevel()),
                number(range.toLevel()),
                number(range.fromDemand()),
                number(range.fixedCost()),
                number(range.unitCost())),
        LEVELS);
  }

  private static String route(List<String> chain) {
    return String.join(" > ", chain);
  }

  @Override
  public Page page() {
    return Page.of(new DesignPage(model).singleChain(design), "page-single-chain.js")
        .withNetwork()
        .withSummary();
  }
}
