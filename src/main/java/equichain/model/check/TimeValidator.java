package equichain.model.check;

import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.InventoryInputs;
import equichain.model.Keywords;
import equichain.model.Model;
import equichain.model.Products;
import equichain.model.Seasons;
import equichain.model.Settings;
import equichain.model.Settings.Rule;
import equichain.model.Spelling;
import equichain.model.Topology;
import java.util.List;
import java.util.Set;

/** Checks inventories, and what a model in time cannot have. */
final class TimeValidator {

  private static final String IN_TIME =
      "a model with a lead time, delay, inventory, waiting cost or season";

  private final Topology network;
  private final Checks check;

  TimeValidator(Topology network, Checks check) {
    this.network = network;
    this.check = check;
  }

  void validate(Model model) {
    boolean inTime = model.isInTime();
    Settings settings = model.simulation();
    for (int i = 0; i < network.firms.size(); i++) {
      Firm firm = network.firms.get(i);
      check.enter("firms", i);

      if (inTime && firm.stock() != null) {
        check.fault(
            "stock",
            IN_TIME
                + " has no emergency stock; remove it, and list the goods in \"inventories\", as {\"firm\": "
                + Spelling.quote(firm.id())
                + ", \"units\": "
                + Spelling.number(firm.stock().units())
                + "}");
      }
    }

    inventories(model.inventories());
    seasons(model);
    if (inTime && settings.rule() != Rule.BEST_RESPONSE && settings.rule() != Rule.GRADIENT) {
      check.enter("simulation");
      check.fault(
          "rule",
          "the rule "
              + Keywords.of(settings.rule())
              + " cannot plan ahead, as "
              + IN_TIME
              + " needs; use best-response or gradient");
    }
  }

  /** A list that is one value short would otherwise make a cycle of many years. */
  private void seasons(Model model) {
    int longest = Seasons.longestList(model);
    check.enter("");
    Seasons.visit(
        model,
        (place, values) -> {
          if (longest % Seasons.repeatsAfter(values) != 0) {
            check.fault(
                place,
                "has "
                    + values.size()
                    + " values, but the longest list has "
                    + longest
                    + "; give as many, or a number that divides it");
          }
        });
  }

  private void inventories(List<Inventory> inventories) {

    for (int i = 0; i < inventories.size(); i++) {
      Inventory inventory = inventories.get(i);

      check.enter("inventories", i);

      goods(inventory);
      amounts(inventory);
    }
  }

  private void goods(Inventory inventory) {
    Integer firm = network.firmPositions.get(inventory.firm());

    String input = inventory.input();
    if (firm == null || input == null) {
      return;
    }
    Set<String> inputs = network.products.inputsOf(firm).keySet();
    if (network.isProducer(firm)) {
      check.fault(
          "input",
          "no link leads to this firm, so it has no inputs; leave input out to hold its product");
    } else if (input.isEmpty()) {
      check.name("input", input);
    } else if (!InventoryInputs.isOfEachInput(inventory) && !inputs.contains(input)) {
      check.fault(
          "input",
          "the firm does not get " + Spelling.quote(input) + "; " + mend(firm, input, inputs));
    }
  }

  private String mend(int firm, String input, Set<String> inputs) {
    if (input.equals(network.products.madeBy(firm))) {
      return "leave input out to hold its product";
    }
    return inputs.isEmpty() || inputs.contains(Products.UNNAMED)
        ? "write \"*\" for all that it buys"
        : Spelling.suggest(input, inputs);
  }

  private void amounts(Inventory inventory) {
    if (inventory.units() == null && inventory.cover() == null) {
      check.fault("", "an inventory needs a target; give units, or cover in periods of use");
    } else if (inventory.units() != null && inventory.cover() != null) {
      check.fault("cover", "units and cover both set the target; remove one");
    } else if (inventory.cover() != null && inventory.cover() > 0 && inventory.spoilage() > 0) {
      check.fault(
          "cover",
          "an inventory that spoils needs its target in units; give the units that this cover comes to");
    }
    Double units = inventory.units();
    Double limit = inventory.limit();
    if (units != null && limit != null && units > limit) {
      check.fault(
          "limit",
          "this is less than the target of "
              + Spelling.number(units)
              + " units; raise it, or lower units");
    }
    Integer firm = network.firmPositions.get(inventory.firm());
    if (firm != null
        && units != null
        && inventory.input() == null
        && units * inventory.spoilage() > network.firms.get(firm).capacity()) {
      check.fault(
          "spoilage",
          "more spoils in a period than the firm can make, so it could never keep this target; lower units");
    }
  }
}
