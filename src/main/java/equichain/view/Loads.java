package equichain.view;

import equichain.economy.Closures;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.Internal;
import java.util.Arrays;
import java.util.List;

/** How far a state loads each firm, link and resource, and which of them cannot work at all. */
@Internal
public final class Loads {
  final Terms terms;
  final Network network;
  final Closures closures;
  final Negligible dust;
  final State state;
  final boolean inTime;

  /** The closures must be those of the terms. */
  public Loads(Terms terms, Closures closures, Negligible dust, State state) {
    this.terms = terms;
    this.closures = closures;
    this.dust = dust;
    this.state = state;
    network = terms.network;
    inTime = network.isInTime();
  }

  /** The firms and links that use a resource, all as objects. */
  public static int[] usersOf(Network network, int resource) {
    return Arrays.stream(network.structure.othersAt[network.balance(resource)])
        .map(
            user ->
                user < network.linkCount ? network.agentCount() + user : user - network.linkCount)
        .sorted()
        .toArray();
  }

  /** A firm's throughput, a market's deliveries, a link's flow or a resource's use. */
  public double load(int object) {
    if (network.isResource(object)) {
      return 0 - state.netSupply(network.balance(object));
    }
    return network.isMarket(object)
        ? state.delivered(object - network.firmCount)
        : state.flow[network.activity(object)];
  }

  /** Whether a firm, link or resource is open and uses all the capacity that it has at present. */
  public boolean isFull(int object) {
    return !network.isMarket(object)
        && Negligible.fills(load(object), terms.capacity(object), dust.flow(object));
  }

  /** Whether a firm or link has capacity, but cannot get something that it needs at any price. */
  public boolean isStopped(int object) {
    return (object < network.firmCount || network.isLink(object))
        && closures.lackedBy(network.activity(object)) != Structure.NONE
        && !livesOnGoodsHeld(object);
  }

  /** Whether a firm or link can do nothing: it has no capacity, or is stopped. */
  public boolean isClosed(int object) {
    return closures.isClosed(network.activity(object)) && !livesOnGoodsHeld(object);
  }

  /** In time, work goes on with no source for as long as inventories and arrivals last. */
  private boolean livesOnGoodsHeld(int object) {
    return inTime && load(object) > dust.flow(object);
  }

  /** The inputs and resources of which a firm or link can get none. */
  public List<RecipeEntry> missing(int object) {
    return RecipeEntry.of(network, object).stream().filter(this::isMissing).toList();
  }

  public boolean isMissing(RecipeEntry entry) {
    return canLimit(entry)
        && closures.isCutOff(entry.balance())
        && (entry.kind() != RecipeEntry.Kind.INPUT
            || !livesOnGoodsHeld(network.keeperOf(entry.balance())));
  }

  /** What a firm supplies to itself runs out only as a result, unless the link is the limit. */
  boolean canLimit(RecipeEntry entry) {
    if (entry.kind() != RecipeEntry.Kind.INPUT) {
      return entry.kind() == RecipeEntry.Kind.RESOURCE;
    }
    return Arrays.stream(network.structure.linksIn[entry.balance()])
        .anyMatch(
            link ->
                network.seller[link] != network.buyer[link]
                    || !network.link(link).uses().isEmpty()
                    || terms.costs.capacity[link] == 0
                    || isFull(network.agentCount() + link));
  }
}
