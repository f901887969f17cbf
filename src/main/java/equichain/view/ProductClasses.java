package equichain.view;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.Products;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts links into <em>goods</em>, within which quantities and prices can be compared. A good is a
 * named product or, where the model names none, all that links join into one network.
 */
@Internal
public final class ProductClasses {
  private final Network network;

  /** By link. */
  private final int[] good;

  private final int count;

  public ProductClasses(Network network) {
    this.network = network;
    good = new int[network.linkCount];
    Map<String, Integer> byName = new HashMap<>();
    int[] byPool = new int[network.structure.poolCount];
    Arrays.fill(byPool, -1);
    int found = 0;
    for (int link = 0; link < good.length; link++) {
      String product = network.products.carriedBy(link);
      int next = found;
      if (product.equals(Products.UNNAMED)) {
        int pool = network.structure.pool[network.structure.to[link]];
        byPool[pool] = byPool[pool] < 0 ? next : byPool[pool];
        good[link] = byPool[pool];
      } else {
        good[link] = byName.computeIfAbsent(product, name -> next);
      }
      found = Math.max(found, good[link] + 1);
    }
    count = found;
  }

  /** What a firm makes, a link carries or a market buys; null if that has no name. */
  public static @Nullable String productOf(Network network, int object) {
    if (network.isResource(object)) {
      return null;
    }
    if (object < network.firmCount) {
      return Products.nameOrNull(network.products.madeBy(object));
    }
    if (network.isLink(object)) {
      return Products.nameOrNull(network.products.carriedBy(network.activity(object)));
    }
    return Products.nameOrNull(
        Arrays.stream(network.incoming[object])
            .mapToObj(network.products::carriedBy)
            .filter(product -> !product.equals(Products.UNNAMED))
            .distinct()
            .sorted()
            .collect(Collectors.joining(", ")));
  }

  public int of(int link) {
    return good[link];
  }

  public int count() {
    return count;
  }

  public boolean areSeveral() {
    return count > 1;
  }

  /** Whether the markets buy several goods, so that their prices do not belong on one axis. */
  public boolean differByMarket() {
    return IntStream.range(0, good.length)
            .filter(link -> network.marketOf(link) >= 0)
            .map(this::of)
            .distinct()
            .count()
        > 1;
  }

  /** By good: the largest of some flows, which are given by link. */
  public double[] largest(double[] flow) {
    double[] largest = new double[count];
    for (int link = 0; link < good.length; link++) {
      largest[good[link]] = Math.max(largest[good[link]], flow[link]);
    }
    return largest;
  }

  /** By link: its flow as a share of the largest flow of its good. */
  public double[] shares(double[] flow) {
    double[] largest = largest(flow);
    double[] shares = new double[good.length];
    Arrays.setAll(shares, link -> flow[link] > 0 ? flow[link] / largest[good[link]] : 0);
    return shares;
  }
}
