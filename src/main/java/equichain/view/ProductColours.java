package equichain.view;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.Products;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A colour for each named product, as 0xRRGGBB. What markets buy comes first, and gets the colours
 * that differ most. None is red or orange, which mark disruptions and full capacity.
 */
@Internal
public final class ProductColours {
  /** Of a product that has no colour of its own. */
  public static final int PLAIN = 0x6f9fc4;

  private static final int[] PALETTE = {
    0x0072b2, 0x009e73, 0xaa4499, 0x56b4e9, 0x999933, 0x332288, 0x8c6d4f, 0xcc79a7, 0x117733,
    0x8877dd, 0x44aa99, 0x882255, 0x6fb93f, 0x445566, 0xc9b037, 0x2244dd, 0x7a2fbf, 0x00b8c8,
    0x5c5c12, 0xd95fd0, 0x0b6670, 0xb59f8b, 0x7f9fe0, 0x54c98c, 0x5e3a5e, 0xb79ad6, 0x3b7d4f,
    0x173f73, 0xa5b86b, 0x9c6b82, 0x5f8f9c, 0x4d3319, 0x4f8cff, 0x1fa51f, 0xe39cc9, 0x6b6bab,
    0x86c5c0, 0x7d8f69, 0x660f99, 0x23402f
  };

  private final List<String> products;
  private final Map<String, Integer> colours = new HashMap<>();

  public ProductColours(Network network) {
    Set<String> named = new LinkedHashSet<>();
    for (int market = 0; market < network.marketCount; market++) {
      for (int link : network.into(market)) {
        named.add(network.products.carriedBy(link));
      }
    }
    for (int i = network.firmCount - 1; i >= 0; i--) {
      named.add(network.products.madeBy(network.upstreamFirst[i]));
    }
    for (int link = 0; link < network.linkCount; link++) {
      named.add(network.products.carriedBy(link));
    }
    named.remove(Products.UNNAMED);
    products = List.copyOf(named);
    if (products.size() <= PALETTE.length) {
      products.forEach(product -> colours.put(product, PALETTE[colours.size()]));
    }
  }

  /** The named products, from the markets upstream. */
  public List<String> products() {
    return products;
  }

  /** False if no product has a name, or if there are more than colours could tell apart. */
  public boolean areInUse() {
    return !colours.isEmpty();
  }

  public int of(@Nullable String product) {
    return product == null ? PLAIN : colours.getOrDefault(product, PLAIN);
  }
}
