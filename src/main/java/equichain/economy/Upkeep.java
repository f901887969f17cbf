package equichain.economy;

import equichain.model.Inventory;
import java.util.Objects;

/** What a steady state has to put back into the inventories that spoil. */
final class Upkeep {
  private Upkeep() {}

  /**
   * An economy in which that is a negative supply. A firm that can get or use none of a good keeps
   * none.
   */
  static Economy takenFrom(Economy economy, Network network) {
    if (network.model.inventories().stream().allMatch(inventory -> inventory.spoilage() == 0)) {
      return economy;
    }
    Closures closures = new Closures(economy);
    double[] supply = economy.supply.clone();
    for (Inventory inventory : network.model.effectiveInventories()) {
      if (!closures.isClosed(network.activity(network.agent(inventory.firm())))) {
        supply[network.shelfOf(inventory)] -=
            inventory.spoilage() * Objects.requireNonNullElse(inventory.units(), 0.0);
      }
    }
    return economy.withSupply(supply);
  }
}
