package equichain.model.check;

import equichain.model.Disruption;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.OrderPolicy;
import equichain.model.Settings;
import equichain.model.Topology;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What the engine {@code policies} cannot play, and what it or the other engines ignore. */
final class PolicyRules {
  private static final String NEEDS_POLICIES =
      "this has no effect, as firms plan unless simulation.engine is policies; set that, or remove this";

  private PolicyRules() {}

  static void validate(Model model, Topology network, Checks check) {
    if (model.ordersByPolicies() && !model.isInTime()) {
      check.enter("simulation");
      check.fault(
          "engine",
          "policies play only a model in time; add an inventory or a lead time, or use another engine");
    }
    Set<String> resellersWithPolicy = new HashSet<>();
    for (int i = 0; i < model.inventories().size(); i++) {
      Inventory inventory = model.inventories().get(i);
      Integer firm = network.firmPositions.get(inventory.firm());
      if (inventory.policy() != null
          && firm != null
          && network.products.inputsOf(firm).equals(Map.of(network.products.madeBy(firm), 1.0))
          && !resellersWithPolicy.add(inventory.firm())) {
        check.enter("inventories", i);
        check.fault(
            "policy",
            "the firm resells what it buys, so it has one store and one policy; remove one of the two");
      }
    }
  }

  static void warn(Model model, Warnings warnings) {
    if (model.ordersByPolicies()) {
      warnOfPlansFields(model, warnings);
      return;
    }
    for (Inventory inventory : model.inventories()) {
      if (inventory.policy() != null) {
        warnings.add("inventories." + inventory.id() + ".policy", NEEDS_POLICIES);
      }
    }
    for (Link link : model.links()) {
      if (link.orderDelay() > 0) {
        warnings.add("order delay", "links." + link.id() + ".orderDelay", NEEDS_POLICIES);
      }
    }
  }

  private static void warnOfPlansFields(Model model, Warnings warnings) {
    String onlyPlans = "policies do not look ahead, so this changes only plannedLoss";
    Settings settings = model.simulation();
    if (settings.roundsPerPeriod() != null) {
      warnings.add(
          "simulation.roundsPerPeriod",
          "this has no effect, as under policies nobody negotiates after the opening; remove it");
    }
    if (settings.replanEvery() > 1) {
      warnings.add("simulation.replanEvery", onlyPlans);
    }
    if (settings.horizon() != null) {
      warnings.add("simulation.horizon", onlyPlans);
    }
    for (Disruption disruption : model.effectiveDisruptions()) {
      if (disruption.foresight().notice() > 0) {
        warnings.add("disruptions." + disruption.id() + ".notice", onlyPlans);
      }
      if (disruption.foresight().expectedDuration() != null) {
        warnings.add("disruptions." + disruption.id() + ".expectedDuration", onlyPlans);
      }
    }
    for (Inventory inventory : model.inventories()) {
      String place = "inventories." + inventory.id();
      if (inventory.premium() != Inventory.DEFAULT_PREMIUM) {
        warnings.add(place + ".premium", onlyPlans);
      }
      boolean hasTarget = inventory.cover() != null || !Double.valueOf(0).equals(inventory.units());
      if (hasTarget && setsItsOwnLevel(inventory)) {
        warnings.add(
            place + (inventory.cover() == null ? ".units" : ".cover"),
            "the policy sets its own level, so this target changes only plannedLoss; to hold more, change the policy");
      }
    }
  }

  private static boolean setsItsOwnLevel(Inventory inventory) {
    return inventory.policy() instanceof OrderPolicy.MinMax
        || (inventory.policy() instanceof OrderPolicy.BaseStock rule && rule.level() != null);
  }
}
