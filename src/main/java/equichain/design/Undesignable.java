package equichain.design;

import equichain.economy.Network;
import equichain.model.Effect;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.ModelException.Problem;
import equichain.model.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds what the design problems cannot describe: they choose paths for one product. */
final class Undesignable {
  private static final String MEND =
      "; a design is for one product that moves from sources to markets";

  private static final Set<String> TERMS =
      Set.of("price", "fixedCost", "duty", "surcharge", "share", "spoilage");

  private Undesignable() {}

  private static void refuseTerms(Model model, List<Problem> problems) {
    model
        .firms()
        .forEach(firm -> refuse("firms." + firm.id(), firm, FieldTable.of(Firm.class), problems));
    model
        .links()
        .forEach(link -> refuse("links." + link.id(), link, FieldTable.of(Link.class), problems));
    for (Scenario scenario : model.scenarios()) {
      for (int i = 0; i < scenario.effects().size(); i++) {
        refuse(
            "scenarios." + scenario.id() + ".effects[" + i + "]",
            scenario.effects().get(i),
            FieldTable.of(Effect.class),
            problems);
      }
    }
  }

  private static void refuse(
      String place, Record part, FieldTable<?> table, List<Problem> problems) {
    for (Field field : table.fields()) {
      if (TERMS.contains(field.name()) && field.isGiven(field.valueIn(part))) {
        problems.add(
            new Problem(
                place + "." + field.name(),
                "design cannot describe this field; it counts only cost, and the costs under design"));
      }
    }
  }

  static List<Problem> in(Network network) {
    List<Problem> problems = new ArrayList<>();
    if (network.isInTime()) {
      problems.add(
          new Problem(
              "design",
              "design cannot describe a model in time; remove its lead times, delays, inventories, waiting costs and seasons"));
    }
    refuseTerms(network.model, problems);
    String product = network.products.madeBy(0);
    for (int f = 0; f < network.firmCount; f++) {
      String place = "firms." + network.id(f);
      if (!network.produces(f) && !network.resells(f)) {
        problems.add(new Problem(place + ".inputs", "design cannot describe a recipe" + MEND));
      } else if (!network.firm(f).byproducts().isEmpty()) {
        problems.add(
            new Problem(place + ".byproducts", "design cannot describe by-products" + MEND));
      } else if (!network.products.madeBy(f).equals(product)) {
        problems.add(
            new Problem(place + ".product", "this is not the product of " + network.id(0) + MEND));
      }
    }
    if (network.resourceCount > 0) {
      problems.add(
          new Problem(
              "resources", "design cannot describe shared resources; give their users capacities"));
    }
    for (int link = 0; link < network.linkCount; link++) {
      if (network.leadsBack(link)) {
        problems.add(
            new Problem(
                "links." + network.link(link).id(),
                "design cannot describe the cycle that this link closes" + MEND));
      }
    }
    return problems;
  }
}
