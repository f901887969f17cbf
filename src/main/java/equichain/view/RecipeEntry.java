package equichain.view;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.Products;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Something that a unit of a firm's throughput, or of a link's flow, takes or yields.
 *
 * @param name of the product or resource; empty for a product with no name
 * @param balance where its value is found
 */
@Internal
public record RecipeEntry(Kind kind, String name, double units, int balance) {
  /** What an entry is. */
  public enum Kind {
    INPUT,
    BYPRODUCT,
    RESOURCE
  }

  /** A firm's inputs, by-products and resources, or a link's resources. Others have none. */
  public static List<RecipeEntry> of(Network network, int object) {
    List<RecipeEntry> entries = new ArrayList<>();
    Map<String, Double> uses = Map.of();
    if (object < network.firmCount) {
      int i = 0;
      for (Map.Entry<String, Double> input : network.products.inputsOf(object).entrySet()) {
        entries.add(of(Kind.INPUT, input, network.numbering.input(object, i++)));
      }
      i = 0;
      for (Map.Entry<String, Double> extra : network.firm(object).byproducts().entrySet()) {
        entries.add(of(Kind.BYPRODUCT, extra, network.numbering.byproduct(object, i++)));
      }
      uses = network.firm(object).uses();
    } else if (network.isLink(object)) {
      uses = network.link(network.activity(object)).uses();
    }
    for (Map.Entry<String, Double> use : uses.entrySet()) {
      entries.add(of(Kind.RESOURCE, use, network.numbering.resource(use.getKey())));
    }
    return entries;
  }

  private static RecipeEntry of(Kind kind, Map.Entry<String, Double> entry, int balance) {
    return new RecipeEntry(kind, entry.getKey(), entry.getValue(), balance);
  }

  public boolean isNamed() {
    return !name.equals(Products.UNNAMED);
  }

  /** Its name, or "supply" if it has none. */
  public String label() {
    return isNamed() ? name : "supply";
  }
}
