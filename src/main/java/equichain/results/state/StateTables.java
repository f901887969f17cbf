package equichain.results.state;

import static equichain.results.Summary.number;

import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Outcome;
import equichain.model.Outcome.FirmOutcome;
import equichain.model.Outcome.MarketOutcome;
import equichain.results.About;
import equichain.results.CsvTable;
import equichain.results.ResultFolder;
import equichain.results.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The tables and the summary of a state. */
@Internal
public final class StateTables {
  private StateTables() {}

  public static void writeTables(Outcome outcome, ResultFolder folder) {
    String[] firmColumns =
        Arrays.stream(CsvTable.columnsOf(FirmOutcome.class))
            .filter(name -> !name.equals("inputValues"))
            .toArray(String[]::new);
    try (CsvTable firms = folder.table("firm-results.csv", About.firm("id"), firmColumns);
        CsvTable inputs =
            folder.table("input-values.csv", About.firm("firm"), "firm", "input", "value")) {
      for (FirmOutcome firm : outcome.firms()) {
        firms.add(firm);
        firm.inputValues().forEach((input, value) -> inputs.row(firm.id(), input, value));
      }
    }
    folder.writeTable(
        "link-results.csv", About.link("id"), Outcome.LinkOutcome.class, outcome.links());
    folder.writeTable(
        "market-results.csv", About.market("id"), MarketOutcome.class, outcome.markets());
    folder.writeTable(
        "resource-results.csv",
        About.resource("id"),
        Outcome.ResourceOutcome.class,
        outcome.resources());
  }

  public static void summarize(Outcome outcome, Model model, Summary summary) {
    Terms terms = Terms.of(model);
    summarize(new StateRows(outcome, terms.network, Scales.of(terms)), summary);
  }

  public static void summarize(StateRows rows, Summary summary) {
    table(rows, rows.markets(), "market", List.of("price", "delivered"), summary);
    List<Integer> firms = rows.largestFirst(rows.firms());
    table(rows, firms, "firm", List.of("throughput", "value", "profit"), summary);
    if (!rows.resources().isEmpty()) {
      List<Integer> resources = rows.largestFirst(rows.resources());
      table(rows, resources, "resource", List.of("used", "price"), summary);
    }
  }

  private static void table(
      StateRows rows, List<Integer> objects, String kind, List<String> numbers, Summary summary) {
    List<String> headings = new ArrayList<>(List.of(kind));
    boolean named = objects.stream().anyMatch(rows::hasProduct);
    if (named) {
      headings.add("product");
    }
    headings.addAll(numbers);
    summary.table(
        headings,
        objects,
        object -> {
          var values = rows.fields(object).asMap();
          List<String> cells = new ArrayList<>(List.of(String.valueOf(values.get("id"))));
          if (named) {
            cells.add(Objects.toString(values.get("product"), "-"));
          }
          numbers.forEach(name -> cells.add(number((Number) values.get(name))));
          return cells;
        },
        kind + "-results.csv");
  }
}
