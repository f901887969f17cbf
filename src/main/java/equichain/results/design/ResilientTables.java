package equichain.results.design;

import equichain.design.Plan;
import equichain.design.Plan.Delivery;
import equichain.design.Plan.MarketOutcome;
import equichain.design.Plan.MarketStatistics;
import equichain.design.Plan.ScenarioOutcome;
import equichain.design.Plan.Statistics;
import equichain.results.About;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.ResultFolder;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a resilient design. Each has every compared design, named in its first column. */
record ResilientTables(List<ComparedPlan> plans, ResultFolder folder) {
  static final String DESIGNS = "designs.csv";
  static final String FIRMS = "opened-firms.csv";
  static final String SCENARIOS = "scenarios.csv";
  static final String STATISTICS = "statistics.csv";

  void write() {
    write(
        DESIGNS,
        "status gap expectedProfit shortfall policy fixedCost capacityCost markets",
        compared -> Stream.of(compared.fields().put("shortfall", compared.shortfall())));
    write(FIRMS, About.firm("firm"), "firm capacity stock", compared -> firms(compared.plan()));
    write(
        "opened-links.csv",
        About.link("link"),
        "link",
        compared -> compared.plan().links().stream().map(id -> new Fields().put("link", id)));
    write(
        "paths.csv",
        "path market firms links unitCost stock",
        compared -> compared.plan().paths().stream().map(p -> Fields.of(p).put("path", p.id())));
    write(
        SCENARIOS,
        "scenario probability profit margin holdingCost supply marketShare",
        compared ->
            compared.plan().scenarios().stream().map(s -> Fields.of(s).put("scenario", s.id())));
    write(
        "scenario-markets.csv",
        "scenario probability market profit margin supply rivalSupply price marketShare",
        compared -> compared.plan().scenarios().stream().flatMap(ResilientTables::markets));
    write(
        "deliveries.csv",
        "scenario market path quantity fromStock",
        compared -> compared.plan().scenarios().stream().flatMap(ResilientTables::deliveries));
    write(
        STATISTICS,
        "market measure mean standardDeviation worst",
        compared -> statistics(compared.plan()));
  }

  private void write(String name, String columns, Function<ComparedPlan, Stream<Fields>> rows) {
    write(name, About.NOTHING, columns, rows);
  }

  private void write(
      String name, About about, String columns, Function<ComparedPlan, Stream<Fields>> rows) {
    try (CsvTable table = folder.table(name, about, ("design " + columns).split(" "))) {
      for (ComparedPlan compared : plans) {
        rows.apply(compared).forEach(row -> table.add(row.put("design", compared.id())));
      }
    }
  }

  private static Stream<Fields> firms(Plan plan) {
    return plan.firms().stream()
        .map(
            id ->
                new Fields()
                    .put("firm", id)
                    .put("capacity", plan.capacity().get(id))
                    .put("stock", plan.stock().getOrDefault(id, 0.0)));
  }

  private static Stream<Fields> markets(ScenarioOutcome scenario) {
    return scenario.markets().stream().map(market -> place(scenario, market).putAll(market));
  }

  private static Stream<Fields> deliveries(ScenarioOutcome scenario) {
    Stream.Builder<Fields> rows = Stream.builder();
    for (MarketOutcome market : scenario.markets()) {
      for (Delivery delivery : market.deliveries()) {
        rows.add(place(scenario, market).putAll(delivery));
      }
    }
    return rows.build();
  }

  private static Fields place(ScenarioOutcome scenario, MarketOutcome market) {
    return new Fields()
        .put("scenario", scenario.id())
        .put("probability", scenario.probability())
        .put("market", market.id());
  }

  private static Stream<Fields> statistics(Plan plan) {
    Stream.Builder<Fields> rows = Stream.builder();
    rows.add(row(null, "profit", plan.profit()))
        .add(row(null, "supply", plan.supply()))
        .add(row(null, "marketShare", plan.marketShare()));
    for (MarketStatistics market : plan.marketStatistics()) {
      rows.add(row(market.id(), "profit", market.profit()))
          .add(row(market.id(), "supply", market.supply()))
          .add(row(market.id(), "price", market.price()))
          .add(row(market.id(), "marketShare", market.marketShare()));
    }
    return rows.build();
  }

  private static Fields row(@Nullable String market, String measure, Statistics statistics) {
    return new Fields().put("market", market).put("measure", measure).putAll(statistics);
  }
}
