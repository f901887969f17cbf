package equichain.ui.playback;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.Inventory;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Products;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A firm's inventories as text, and the model with one of them changed. */
@Internal
public final class InventoryEdits {
  public static final String UNITS = "Target in units";
  public static final String COVER = "Cover";
  public static final String HOLDING_COST = "Holding cost";

  /**
   * Something that a firm can keep.
   *
   * @param input as in an {@link Inventory}
   */
  public record Good(String firm, @Nullable String input, String label) {
    @Override
    public String toString() {
      return label;
    }
  }

  /** With neither units nor cover, there is no inventory. */
  public record Texts(String units, String cover, String holdingCost) {}

  private InventoryEdits() {}

  /** A firm's product, and then its inputs. */
  public static List<Good> goodsOf(Network network, int firm) {
    String id = network.id(firm);
    String made = Products.nameOrNull(network.products.madeBy(firm));
    List<Good> goods = new ArrayList<>();
    goods.add(new Good(id, null, made == null ? "its product" : made + ", finished"));
    for (String input : network.products.inputsOf(firm).keySet()) {
      goods.add(
          input.equals(Products.UNNAMED)
              ? new Good(id, Inventory.EACH_INPUT, "what it buys")
              : new Good(id, input, input + ", as bought"));
    }
    return goods;
  }

  public static Texts read(Model model, Good good) {
    Inventory held = inForce(model, good);
    return held == null
        ? new Texts("", "", "")
        : new Texts(text(held.units()), text(held.cover()), text(held.holdingCost()));
  }

  private static String text(@Nullable Double value) {
    return value == null ? "" : Edits.text(value);
  }

  private static @Nullable Inventory inForce(Model model, Good good) {
    Inventory own = listed(model, good.firm(), good.input());
    return own != null || good.input() == null
        ? own
        : listed(model, good.firm(), Inventory.EACH_INPUT);
  }

  private static @Nullable Inventory listed(Model model, String firm, @Nullable String input) {
    return model.inventories().stream()
        .filter(held -> held.firm().equals(firm) && Objects.equals(held.input(), input))
        .findFirst()
        .orElse(null);
  }

  /**
   * The model with the inventory of one good changed, added or removed.
   *
   * @throws ModelException if a text is not a number, or the changed model is not a valid one
   */
  public static Model apply(Model model, Good good, Texts typed) {
    if (typed.equals(read(model, good))) {
      return model;
    }
    Double units = number(UNITS, typed.units());
    Double cover = number(COVER, typed.cover());
    Inventory old = inForce(model, good);
    Inventory.Builder changed =
        (old == null ? Inventory.builder(good.firm()) : old.toBuilder())
            .input(good.input())
            .units(units)
            .cover(cover)
            .holdingCost(
                Objects.requireNonNullElse(number(HOLDING_COST, typed.holdingCost()), 0.0));
    List<Inventory> all = new ArrayList<>(model.inventories());
    int place = all.indexOf(listed(model, good.firm(), good.input()));
    if (place >= 0) {
      all.remove(place);
    }
    // Only a target of 0 can take one input out of an inventory of each.
    boolean underEach =
        good.input() != null
            && !good.input().equals(Inventory.EACH_INPUT)
            && listed(model, good.firm(), Inventory.EACH_INPUT) != null;
    if (units != null || cover != null || old == null) {
      all.add(place < 0 ? all.size() : place, changed.build());
    } else if (underEach) {
      all.add(changed.units(0.0).build());
    }
    return model.toBuilder().inventories(all).build();
  }

  private static @Nullable Double number(String label, String text) {
    return text.isBlank() ? null : Edits.number(label, text.strip());
  }
}
