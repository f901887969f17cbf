package equichain.economy.time;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.Inventory;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A model's inventories, by the balance of the good that each holds. */
@Internal
public final class Inventories {
  private final @Nullable Inventory[] at;

  public Inventories(Network network) {
    at = new Inventory[network.structure.balanceCount];
    for (Inventory inventory : network.model.effectiveInventories()) {
      int firm = network.agent(inventory.firm());
      String input = inventory.input();
      if (input == null) {
        at[network.numbering.output(firm)] = inventory;
        continue;
      }
      int balance = network.numbering.input(firm, 0);
      for (String product : network.products.inputsOf(firm).keySet()) {
        if (input.equals(product)) {
          at[balance] = inventory;
        }
        balance++;
      }
    }
  }

  public boolean isListed(int balance) {
    return at[balance] != null;
  }

  /** What is paid for a unit on hand for a period. */
  public double holdingCost(int balance, Outlook outlook) {
    Inventory inventory = at[balance];
    return inventory == null
        ? 0
        : inventory.holdingCost()
            + inventory.carryingRate() * Math.max(0, outlook.openingValue[balance]);
  }

  public double premium(int balance) {
    Inventory inventory = at[balance];
    return inventory == null ? Inventory.DEFAULT_PREMIUM : inventory.premium();
  }

  /** The target where so much is used in a period. */
  double target(int balance, double use) {
    Inventory inventory = at[balance];
    if (inventory == null) {
      return 0;
    }
    Double cover = inventory.cover();
    return cover == null ? Objects.requireNonNullElse(inventory.units(), 0.0) : cover * use;
  }
}
