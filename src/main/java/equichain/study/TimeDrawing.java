package equichain.study;

import equichain.model.Firm;
import equichain.model.Inventory;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.UnitNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Adds lead times in weeks, and inventories, to a made-up network with recipes. Most parts take a
 * week or two and a few far longer, assemblies take up to a week or two, and finished goods take
 * one.
 */
final class TimeDrawing {
  private static final double COVER = 2;

  /** The chances in 100 of a lead time of 0, 1, 2 and more weeks. */
  private static final int[] PART_WEEKS = {2, 59, 35, 1, 0, 0, 1, 1, 1};

  private static final int[] ASSEMBLY_WEEKS = {42, 56, 2};

  private TimeDrawing() {}

  /** It has a stream of its own, so the network is the same as without time. */
  static Model.Builder add(Model network, long seed) {
    UniformRandomProvider random = new RandomStreams(seed, 0).stream("generate time");
    Set<String> markets = network.markets().stream().map(Market::id).collect(Collectors.toSet());
    Set<String> finishers =
        network.links().stream()
            .filter(link -> markets.contains(link.to()))
            .map(Link::from)
            .collect(Collectors.toSet());
    List<Firm> firms = new ArrayList<>();
    List<Inventory> inventories = new ArrayList<>();
    Set<String> stored = new HashSet<>();
    for (Firm firm : network.firms()) {
      boolean makesPart = firm.role() == Firm.Role.SUPPLIER;
      boolean finishes = finishers.contains(firm.id());
      int weeks = finishes ? 1 : weeks(makesPart ? PART_WEEKS : ASSEMBLY_WEEKS, random);
      firms.add(firm.toBuilder().leadTime(weeks).build());
      // A second source is idle in the opening, so it has no use to cover.
      if ((makesPart || finishes) && stored.add(firm.product())) {
        inventories.add(Inventory.builder(firm.id()).cover(COVER).build());
      }
    }
    return network.toBuilder()
        .firms(firms)
        .inventories(inventories)
        .units(new UnitNames("week", null));
  }

  private static int weeks(int[] chances, UniformRandomProvider random) {
    int weeks = 0;
    for (int left = random.nextInt(100); left >= chances[weeks]; weeks++) {
      left -= chances[weeks];
    }
    return weeks;
  }
}
