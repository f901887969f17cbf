package equichain.economy.time;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.Inventory;
import equichain.model.OrderPolicy;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's inventories, by the balance of the good that each holds. */
@Internal
public final class Inventories {
  private final @Nullable Inventory[] at;

  /** By balance: the inventory whose costs apply there. */
  private final @Nullable Inventory[] costsAt;

  /** By balance: the balance of that inventory, whose limit it shares. */
  private final int[] roomOf;

  private final BitSet keepers = new BitSet();
  private final double premiumShare;

  public Inventories(Network network) {
    this(network, 1);
  }

  /** With so large a share of every premium. */
  public Inventories(Network network, double premiumShare) {
    this.premiumShare = premiumShare;
    at = new Inventory[network.structure.balanceCount];
    for (Inventory inventory : network.model.effectiveInventories()) {
      int firm = network.agent(inventory.firm());
      keepers.set(firm, keepers.get(firm) || !Objects.equals(inventory.units(), 0.0));
      at[network.shelfOf(inventory)] = inventory;
    }
    costsAt = at.clone();
    roomOf = IntStream.range(0, at.length).toArray();
    for (int firm = 0; firm < network.firmCount; firm++) {
      shareCostsOfOneProduct(network, firm);
    }
  }

  /** Those of a changed model, with the same share of the premiums. */
  public Inventories of(Network changed) {
    return new Inventories(changed, premiumShare);
  }

  /** A firm that buys its own product has it on two shelves, and holding it costs on both. */
  private void shareCostsOfOneProduct(Network network, int firm) {
    int position =
        List.copyOf(network.products.inputsOf(firm).keySet())
            .indexOf(network.products.madeBy(firm));
    if (position >= 0) {
      int input = network.numbering.input(firm, position);
      int output = network.numbering.output(firm);
      costsAt[input] = at[input] == null ? at[output] : at[input];
      costsAt[output] = at[output] == null ? at[input] : at[output];
      roomOf[input] = at[input] == null ? output : input;
      roomOf[output] = at[output] == null ? input : output;
    }
  }

  /** Whether a firm aims to keep any goods on hand. */
  boolean areKeptBy(int firm) {
    return keepers.get(firm);
  }

  /** Null where the model gives none. */
  public @Nullable OrderPolicy policy(int balance) {
    Inventory inventory = at[balance];
    return inventory == null ? null : inventory.policy();
  }

  public boolean isListed(int balance) {
    return at[balance] != null;
  }

  /** Whether the model says what holding a good costs, even if that is nothing. */
  public boolean hasStatedCost(int balance) {
    return costsAt[balance] != null;
  }

  /** What is paid for a unit on hand for a period. */
  public double holdingCost(int balance, Outlook outlook) {
    Inventory inventory = costsAt[balance];
    return inventory == null
        ? 0
        : inventory.holdingCost()
            + inventory.carryingRate() * Math.max(0, outlook.openingValue[balance]);
  }

  /** The share of a good on hand that is lost in a period. */
  public double spoilage(int balance) {
    Inventory inventory = costsAt[balance];
    return inventory == null ? 0 : inventory.spoilage();
  }

  /** The most of a good that its firm can have on hand; infinite with no limit. */
  public double limit(int balance) {
    Inventory inventory = costsAt[balance];
    Double limit = inventory == null ? null : inventory.limit();
    return limit == null ? Double.POSITIVE_INFINITY : limit;
  }

  /** The balance whose limit a good shares. */
  public int roomOf(int balance) {
    return roomOf[balance];
  }

  double premium(int balance) {
    Inventory inventory = costsAt[balance];
    return premiumShare * (inventory == null ? Inventory.DEFAULT_PREMIUM : inventory.premium());
  }

  /** What a firm gives up to be rid of a surplus. A high premium is about shortfalls only. */
  double surplusPremium(int balance) {
    return Math.min(premium(balance), premiumShare * Inventory.DEFAULT_PREMIUM);
  }

  /** Of the listed inventories; 0 with none. */
  double highestPremium() {
    return IntStream.range(0, at.length)
        .filter(this::isListed)
        .mapToDouble(this::premium)
        .max()
        .orElse(0);
  }

  /** The target where so much is used in a period. */
  double target(int balance, double use) {
    Inventory inventory = at[balance];
    if (inventory == null) {
      return 0;
    }
    Double cover = inventory.cover();
    return cover == null
        ? Objects.requireNonNullElse(inventory.units(), 0.0)
        : Math.min(limit(balance), cover * use);
  }
}
