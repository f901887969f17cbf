package equichain.model;

import equichain.model.Settings.Rule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks lead times, waiting costs and inventories, and what a model in time cannot have. */
final class TimeValidator {
  private static final RandomValue ZERO = RandomValue.of(0);
  private static final String IN_TIME =
      "a model with a lead time, delay, inventory or waiting cost";

  private final Topology network;
  private final Checks check;

  TimeValidator(Topology network, Checks check) {
    this.network = network;
    this.check = check;
  }

  void validate(List<Inventory> inventories, Settings settings, boolean inTime) {
    for (int i = 0; i < network.firms.size(); i++) {
      Firm firm = network.firms.get(i);
      check.enter("firms", i, firm.id());
      check.periods("leadTime", firm.leadTime());
      if (inTime && firm.stock() != null) {
        check.fault(
            "stock",
            IN_TIME
                + " has no emergency stock; remove it, and list the goods in \"inventories\", as {\"firm\": "
                + Spelling.quote(firm.id())
                + ", \"units\": "
                + Checks.show(firm.stock().units())
                + "}");
      }
    }
    for (int i = 0; i < network.links.size(); i++) {
      Link link = network.links.get(i);
      // A link's id is slow to build, and most links have no lead time.
      if (!link.leadTime().equals(ZERO)) {
        check.enter("links", i, link.id());
        check.periods("leadTime", link.leadTime());
      }
    }
    for (int i = 0; i < network.markets.size(); i++) {
      Market market = network.markets.get(i);
      Double waitingCost = market.demand().waitingCost();
      if (waitingCost != null) {
        check.enter("markets", i, market.id());
        check.notNegative("demand.waitingCost", waitingCost);
      }
    }
    inventories(inventories);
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

  private void inventories(List<Inventory> inventories) {
    Set<String> ids = new HashSet<>();
    for (int i = 0; i < inventories.size(); i++) {
      Inventory inventory = inventories.get(i);
      boolean isNew = ids.add(inventory.id());
      check.enter("inventories", i, isNew ? inventory.id() : null);
      if (!isNew) {
        check.fault(
            "", "the inventory " + Spelling.quote(inventory.id()) + " is given twice; keep one");
      }
      goods(inventory);
      amounts(inventory);
    }
  }

  private void goods(Inventory inventory) {
    Integer firm = network.firmPositions.get(inventory.firm());
    if (firm == null) {
      check.fault(
          "firm",
          NetworkValidator.unknown("firm", inventory.firm(), network.firmPositions.keySet()));
      return;
    }
    String input = inventory.input();
    if (input == null) {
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
          "the firm has no input " + Spelling.quote(input) + "; " + mend(firm, input, inputs));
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
    }
    if (inventory.units() != null) {
      check.notNegative("units", inventory.units());
    }
    if (inventory.cover() != null) {
      check.notNegative("cover", inventory.cover());
    }
    check.notNegative("holdingCost", inventory.holdingCost());
    double premium = inventory.premium();
    check.require(
        premium > 0 && premium < 1, "premium", premium, "a share, more than 0 and less than 1");
  }
}
