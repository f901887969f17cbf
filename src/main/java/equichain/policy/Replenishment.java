package equichain.policy;

import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.time.Inventories;
import equichain.model.OrderPolicy;
import equichain.model.Products;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets each firm's stores place their orders. */
final class Replenishment {
  private static final OrderPolicy PLAIN = new OrderPolicy.BaseStock(null, null, 0, 0);

  final List<Store> stores = new ArrayList<>();

  /** By store, in the latest period. */
  final double[] ordered;

  /** By firm, in the latest period. */
  final double[] orderCosts;

  private final Wiring wiring;
  private final Structure structure;
  private final Routine usual;
  private final OrderBook book;
  private final OrderRouting routing;
  private final double[] onHand;
  private final double[] onTheWay;
  private final double[] spoilt;
  private final StoreView view;

  /** By store. */
  private final @Nullable StorePolicy[] policies;

  /** By firm: whether it is a reseller that keeps its goods as inputs until they are needed. */
  private final boolean[] keepsInputs;

  Replenishment(
      Wiring wiring,
      Routine usual,
      OrderBook book,
      OrderRouting routing,
      double[] onHand,
      double[] onTheWay,
      double[] spoilt) {
    this.spoilt = spoilt;
    this.wiring = wiring;
    this.usual = usual;
    this.book = book;
    this.routing = routing;
    this.onHand = onHand;
    this.onTheWay = onTheWay;
    structure = wiring.structure;
    view = new StoreView(usual);
    ordered = new double[onHand.length];
    orderCosts = new double[structure.workCount];
    policies = new StorePolicy[onHand.length];
    keepsInputs = new boolean[structure.workCount];
  }

  /** Gives every store its policy, and puts the rest of each stated level on hand. */
  void open(Inventories inventories, Function<String, @Nullable OrderRule> own, int period) {
    Network network = wiring.network;
    for (int firm = 0; firm < structure.workCount; firm++) {
      String id = network.id(firm);
      int output = structure.output(firm);
      int store = wiring.storeOf[output];
      keepsInputs[firm] = store != output && (inventories.isListed(store) || usual.holds(store));
      OrderPolicy given = inventories.policy(output);
      add(
          new Store(store, firm, id, Products.nameOrNull(network.products.madeBy(firm))),
          given == null ? inventories.policy(store) : given,
          own);
      stock(store, keepsInputs[firm] ? store : output, period);
      List<String> names = List.copyOf(network.products.inputsOf(firm).keySet());
      for (int i = 0; store == output && i < names.size(); i++) {
        int input = wiring.inputs[firm][i];
        add(
            new Store(input, firm, id + "/" + names.get(i), Products.nameOrNull(names.get(i))),
            inventories.policy(input),
            own);
        stock(input, input, period);
      }
    }
  }

  private void add(
      Store store, @Nullable OrderPolicy given, Function<String, @Nullable OrderRule> own) {
    stores.add(store);
    OrderPolicy policy = Objects.requireNonNullElse(given, PLAIN);
    policies[store.balance()] =
        new StorePolicy(store.id(), store.balance(), policy, own.apply(store.id()), usual);
  }

  private void stock(int store, int shelf, int period) {
    Double level = policy(store).statedLevel();
    if (level != null) {
      Routine.Phase before = usual.at(period - 1);
      double elsewhere = before.target[store] - onHand[shelf];
      onHand[shelf] = Math.max(0, level - before.onOrder[store] - elsewhere);
    }
  }

  StorePolicy policy(int store) {
    return Objects.requireNonNull(policies[store]);
  }

  void order(int firm, int period) {
    view.period = period;
    orderCosts[firm] = 0;
    int output = structure.output(firm);
    view.demand = book.received[output];
    view.owed = book.owedBy(output);
    if (wiring.resells(firm)) {
      orderToResell(firm, output);
      return;
    }
    view.onHand = onHand[output];
    view.onOrder = onTheWay[output] + book.openWork[firm];
    double work = decide(firm, output);
    book.openWork[firm] += work;
    int[] inputs = wiring.inputs[firm];
    for (int i = 0; i < inputs.length; i++) {
      view.demand = wiring.inputUnits[firm][i] * work;
      view.owed = wiring.inputUnits[firm][i] * book.openWork[firm];
      view.onHand = onHand[inputs[i]];
      view.onOrder = onTheWay[inputs[i]] + book.unshippedTo(inputs[i]);
      routing.order(inputs[i], decide(firm, inputs[i]));
    }
  }

  private void orderToResell(int firm, int output) {
    int input = wiring.storeOf[output];
    view.onHand = onHand[input] + onHand[output];
    view.onOrder = onTheWay[input] + onTheWay[output] + book.unshippedTo(input);
    double lack = usual.now().product[firm] + view.owed - onHand[output] - onTheWay[output];
    book.openWork[firm] = keepsInputs[firm] ? Math.max(0, lack) : Double.POSITIVE_INFINITY;
    routing.order(input, decide(firm, input));
  }

  private double decide(int firm, int store) {
    view.store = store;
    view.demand += spoilt[store];
    StorePolicy policy = policy(store);
    ordered[store] = policy.order(view);
    orderCosts[firm] += ordered[store] > 0 ? policy.orderCost : 0;
    return ordered[store];
  }

  /** An input's store owes what the open work needs. */
  double owed(Store store) {
    int output = structure.output(store.firm());
    return wiring.storeOf[output] == store.balance()
        ? book.owedBy(output)
        : -structure.units(structure.activity(store.firm()), store.balance())
            * book.openWork[store.firm()];
  }
}
