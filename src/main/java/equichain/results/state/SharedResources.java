package equichain.results.state;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the scarce resources that a Cournot owner shares with another owner. Neither can take more
 * than the other leaves, so other splits are Nash equilibria too. The one that is found has the
 * same price for all users: the variational equilibrium.
 */
@Internal
public final class SharedResources {
  private final Network network;
  private final int[] contested;
  private final BitSet scarce = new BitSet();

  public SharedResources(Network network) {
    this.network = network;
    Set<String> withPower = new HashSet<>();
    Map<String, Set<String>> users = new HashMap<>();
    for (int firm = 0; firm < network.firmCount && network.resourceCount > 0; firm++) {
      String owner = network.firm(firm).ownerOrSelf();
      Set<String> used = new HashSet<>(network.firm(firm).uses().keySet());
      for (int link : network.outgoing[firm]) {
        used.addAll(network.link(link).uses().keySet());
        if (network.structure.sellers.isCournot(link)) {
          withPower.add(owner);
        }
      }
      used.forEach(id -> users.computeIfAbsent(id, key -> new HashSet<>()).add(owner));
    }
    contested =
        IntStream.range(network.resourceObject(0), network.objectCount())
            .filter(
                resource -> {
                  Set<String> owners = users.getOrDefault(network.id(resource), Set.of());
                  return owners.size() > 1 && owners.stream().anyMatch(withPower::contains);
                })
            .toArray();
  }

  /** Notes those that are open and have a price in this state. */
  public SharedResources note(Terms terms, State state, Scales scales) {
    for (int resource : contested) {
      int balance = network.balance(resource);
      if (terms.capacity(resource) > 0
          && state.price[balance] > Tolerance.DUST * scales.priceAt(balance)) {
        scarce.set(resource);
      }
    }
    return this;
  }

  public List<String> ids() {
    return scarce.stream().mapToObj(network::id).toList();
  }

  public Optional<String> warning() {
    return scarce.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "other splits of "
                + Spelling.list(ids())
                + " among the owners are Nash equilibria too; this is the one at which all face the same price for "
                + (scarce.cardinality() == 1 ? "it" : "each"));
  }
}
