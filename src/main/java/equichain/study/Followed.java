package equichain.study;

import equichain.economy.Network;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.model.Internal;
import equichain.model.ModelException;
import java.util.List;
import java.util.stream.IntStream;

/** A firm, market, resource or link whose quantity and price are read in every round. */
@Internal
public record Followed(Network network, int object) {

  /** Those with these ids; with none, the first two firms and the first market. */
  public static List<Followed> in(Network network, List<String> ids) {
    IntStream objects =
        ids.isEmpty()
            ? IntStream.concat(
                IntStream.range(0, Math.min(2, network.firmCount)), IntStream.of(network.firmCount))
            : ids.stream().distinct().mapToInt(id -> objectOf(network, id));
    return objects.mapToObj(object -> new Followed(network, object)).toList();
  }

  private static int objectOf(Network network, String id) {
    try {
      return network.object(id);
    } catch (ModelException unknown) {
      throw new ModelException("--follow " + id, unknown.problems().get(0).message());
    }
  }

  public String id() {
    return network.id(object);
  }

  public boolean isFirm() {
    return object < network.firmCount;
  }

  /** Whether it sets a quantity, as firms and links do, or else a price. */
  public boolean setsQuantity() {
    return isFirm() || network.isLink(object);
  }

  public String quantityName() {
    String word =
        isFirm()
            ? "throughput"
            : network.isLink(object) ? "flow" : network.isMarket(object) ? "deliveries" : "use";
    return word + " of " + id();
  }

  public String priceName() {
    return (isFirm() ? "value of a unit at " : "price of ") + id();
  }

  /** The one of the two that it sets. */
  public String chosenName() {
    return setsQuantity() ? quantityName() : priceName();
  }

  public double chosen(Problem problem, State state) {
    return setsQuantity() ? quantity(problem, state) : price(problem, state);
  }

  /** In a plan, that of its first period. */
  public double quantity(Problem problem, State state) {
    if (setsQuantity()) {
      return state.flow[problem.activityIn(0, network.activity(object))];
    }
    int balance = problem.balanceIn(0, network.balance(object));
    return network.isMarket(object) ? state.delivered(balance) : 0 - state.netSupply(balance);
  }

  public double price(Problem problem, State state) {
    return network.isLink(object)
        ? problem.economy.linkPrice(problem.activityIn(0, network.activity(object)), state)
        : state.price[problem.balanceIn(0, network.balance(object))];
  }
}
