package equichain.ui.inspect;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.model.Internal;
import equichain.ui.inspect.Quantity.Unit;
import equichain.ui.playback.PlanIndex;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.view.Holding;
import equichain.view.Loads;
import equichain.view.Negligible;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One number that a plan gives an object in each coming period.
 *
 * @param balance the one whose dust it goes by
 * @param bound null if there is nothing to hold it against
 */
@Internal
public record PlanLine(
    String label, Unit unit, int balance, Measure measure, @Nullable Bound bound) {
  /** Reads the number from the agents' plan or the solver's. */
  interface Measure {
    double in(PlanIndex index, State plan, int period);
  }

  /** Reads a capacity or a target. */
  interface Level {
    double in(PlanIndex index, Reading now, int period);
  }

  record Bound(String label, Level level) {}

  /** NaN if there is no such plan. */
  public double at(Snapshot.Plans plans, @Nullable State plan, Negligible dust, int period) {
    return plan == null
        ? Double.NaN
        : Negligible.zeroed(
            measure.in(plans.index(), plan, period),
            unit == Unit.PRICE ? dust.priceAt(balance) : dust.flowAt(balance));
  }

  @Override
  public String toString() {
    return label;
  }

  public static List<PlanLine> of(Network network, int object) {
    List<PlanLine> lines = new ArrayList<>();
    int balance = network.balance(object);
    if (network.isLink(object)) {
      lines.add(started("Sent", network, object));
    } else if (network.isResource(object)) {
      lines.add(use(network, object));
      lines.add(price("Price", balance));
    } else if (network.isMarket(object)) {
      lines.addAll(ofMarket(network, balance));
    } else {
      lines.add(started("Throughput", network, object));
      Holding.of(network, object).forEach(holding -> lines.add(onHand(holding)));
      lines.add(price("Value of a finished unit", balance));
    }
    for (int link : Explanation.linksOf(network, object)) {
      String label = "Sent " + Explanation.partner(network, object, link);
      lines.add(started(label, network, network.agentCount() + link));
    }
    return lines;
  }

  private static List<PlanLine> ofMarket(Network network, int market) {
    Measure sent =
        (index, plan, period) ->
            Arrays.stream(network.into(market))
                .mapToDouble(link -> index.started(plan, link, period))
                .sum();
    List<PlanLine> lines = new ArrayList<>();
    lines.add(new PlanLine("Sent to it", Unit.FLOW, market, sent, null));
    lines.add(price("Price", market));
    if (network.market(market).demand().waitingCost() != null) {
      Measure waiting = (index, plan, period) -> index.backlog(plan, market, period);
      lines.add(new PlanLine("Backlog", Unit.HELD, market, waiting, null));
    }
    return lines;
  }

  private static PlanLine started(String label, Network network, int object) {
    int activity = network.activity(object);
    Measure measure = (index, plan, period) -> index.started(plan, activity, period);
    return new PlanLine(label, Unit.FLOW, network.balance(object), measure, capacity(object));
  }

  private static PlanLine use(Network network, int resource) {
    int balance = network.balance(resource);
    int[] users = Arrays.stream(Loads.usersOf(network, resource)).map(network::activity).toArray();
    Measure used =
        (index, plan, period) ->
            Arrays.stream(users)
                .mapToDouble(
                    user ->
                        -network.structure.units(user, balance) * index.started(plan, user, period))
                .sum();
    return new PlanLine("Used", Unit.FLOW, balance, used, capacity(resource));
  }

  private static Bound capacity(int object) {
    return new Bound("Capacity", (index, now, period) -> index.expectedIn(period).capacity(object));
  }

  private static PlanLine price(String label, int balance) {
    Measure measure = (index, plan, period) -> index.price(plan, balance, period);
    return new PlanLine(label, Unit.PRICE, balance, measure, null);
  }

  private static PlanLine onHand(Holding holding) {
    Measure kept =
        (index, plan, period) ->
            holding.balances().stream().mapToDouble(good -> index.kept(plan, good, period)).sum();
    Level target = (index, now, period) -> now.held(holding, stores -> stores.target);
    return new PlanLine(
        "On hand" + Quantity.of(holding),
        Unit.HELD,
        holding.balances().get(0),
        kept,
        new Bound("Target", target));
  }
}
