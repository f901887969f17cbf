package equichain.agents;

import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Part;
import equichain.economy.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Numbers the links and the claims on limited resources, each within the {@link Board} of its part.
 */
final class Channels {
  private final int[] ofLink;
  private final int[] ofEntry;
  private final int[] count;

  /** By balance: the claims on it. */
  private final Map<Integer, List<Claim>> claimsOn = new HashMap<>();

  /** An activity's channel to a resource. */
  record Claim(int activity, int channel) {}

  Channels(Economy economy) {
    Structure structure = economy.structure;
    ofLink = new int[structure.linkCount];
    ofEntry = new int[structure.entryBalance.length];
    count = new int[structure.parts.size()];
    Arrays.fill(ofEntry, Structure.NONE);
    Arrays.setAll(ofLink, link -> count[structure.partOf[structure.to[link]]]++);
    for (int activity = 0; activity < structure.activityCount; activity++) {
      for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
        int balance = structure.entryBalance[e];
        if (structure.kind[balance] == Structure.Kind.RESOURCE
            && Double.isFinite(economy.supply[balance])
            && !structure.isMix(activity)) {
          ofEntry[e] = count[structure.partOf[balance]]++;
          claimsOn
              .computeIfAbsent(balance, key -> new ArrayList<>())
              .add(new Claim(activity, ofEntry[e]));
        }
      }
    }
  }

  int ofLink(int link) {
    return ofLink[link];
  }

  /** NONE for an entry that is no claim. */
  int ofEntry(int entry) {
    return ofEntry[entry];
  }

  /** Those of a firm's links out, and then all on which it orders: its links in and its claims. */
  int[] ofFirm(Network network, int firm) {
    Structure structure = network.structure;
    int[] sales = network.outgoing[firm];
    IntStream links = IntStream.concat(Arrays.stream(sales), Arrays.stream(network.incoming[firm]));
    IntStream claims =
        IntStream.concat(Arrays.stream(sales), IntStream.of(structure.activity(firm)))
            .flatMap(
                own -> IntStream.range(structure.firstEntry[own], structure.firstEntry[own + 1]))
            .map(this::ofEntry)
            .filter(channel -> channel != Structure.NONE);
    return IntStream.concat(links.map(this::ofLink), claims).toArray();
  }

  List<Claim> claimsOn(int resource) {
    return claimsOn.getOrDefault(resource, List.of());
  }

  int countIn(Part part) {
    return count[part.number];
  }
}
