package equichain.economy;

import equichain.model.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The agreed mixes in which buyers take a product from several links.
 *
 * <p>A link with a share gives one unit to a <em>quota</em> for each that it sends. A quota is a
 * balance like a resource with no capacity. A mix is an activity that takes from all its quotas in
 * the agreed proportions, and so counts what is bought in them. It earns back what {@link
 * CountedCosts} adds to those links.
 */
@Internal
public final class SourcingShares {
  /**
   * The links that bring one product to one buyer.
   *
   * @param shares by link, adding up to 1; 0 for a standby
   * @param tally the sink that its activity gives to. Its links' quotas follow that balance
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Mix(int buyer, int[] links, double[] shares, int tally) {}

  public final List<Mix> mixes = new ArrayList<>();

  /** By link; empty with no mix. */
  private int[] quota = {};

  private final int firstBalance;

  /** By balance, from the first on. */
  private final List<Mix> mixAt = new ArrayList<>();

  SourcingShares(Network network, int firstBalance) {
    this.firstBalance = firstBalance;
    for (int buyer = 0; buyer < network.agentCount(); buyer++) {
      if (Arrays.stream(network.incoming[buyer]).anyMatch(link -> stated(network, link) > 0)) {
        for (List<Integer> links : byProduct(network, buyer).values()) {
          add(network, buyer, links.stream().mapToInt(Integer::intValue).toArray());
        }
      }
    }
  }

  private static double stated(Network network, int link) {
    return Objects.requireNonNullElse(network.link(link).share(), 0.0);
  }

  /** To a market, all that comes is one product. */
  private static Map<String, List<Integer>> byProduct(Network network, int buyer) {
    Map<String, List<Integer>> links = new LinkedHashMap<>();
    for (int link : network.incoming[buyer]) {
      boolean hasSeveral = buyer < network.firmCount && network.products.inputsOf(buyer).size() > 1;
      links
          .computeIfAbsent(
              hasSeveral ? network.products.carriedBy(link) : "", key -> new ArrayList<>())
          .add(link);
    }
    return links;
  }

  private void add(Network network, int buyer, int[] links) {
    double total = Arrays.stream(links).mapToDouble(link -> stated(network, link)).sum();
    if (links.length == 1 || total == 0) {
      return;
    }
    if (quota.length == 0) {
      quota = new int[network.linkCount];
      Arrays.fill(quota, Structure.NONE);
    }
    double[] shares =
        Arrays.stream(links).mapToDouble(link -> stated(network, link) / total).toArray();
    Mix mix = new Mix(buyer, links, shares, endBalance());
    mixes.add(mix);
    mixAt.add(mix);
    for (int i = 0; i < links.length; i++) {
      if (shares[i] > 0) {
        quota[links[i]] = endBalance();
        mixAt.add(mix);
      }
    }
  }

  /** One more than the last tally or quota. */
  int endBalance() {
    return firstBalance + mixAt.size();
  }

  /** NONE for a link with no share. */
  public int quotaOf(int link) {
    return quota.length == 0 ? Structure.NONE : quota[link];
  }

  /** Whether a balance is a tally or a quota, and so holds no goods. */
  public boolean keep(int balance) {
    return balance >= firstBalance;
  }

  /** The mix of a tally or a quota. */
  Mix mixAt(int balance) {
    return mixAt.get(balance - firstBalance);
  }
}
