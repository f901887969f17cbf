package equichain.results.page;

import equichain.accounts.Accounts;
import equichain.accounts.HeldReserves;
import equichain.accounts.Ledger;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.economy.time.Inventories;
import equichain.economy.time.Outlook;
import equichain.model.Internal;
import equichain.model.Outcome;
import equichain.results.Fields;
import equichain.simulation.Simulation;
import equichain.simulation.Warehouses;
import equichain.view.Holding;
import equichain.view.Loads;
import equichain.view.Negligible;
import equichain.view.RecipeEntry;
import equichain.view.ScarceInput;
import equichain.view.Shortages;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The agents and links of an {@link Excerpt} at one time. */
@Internal
public final class NetworkSnapshot {
  /** The marks of an agent or a link add up to one digit in base 32, as readings.js reads them. */
  public static final int DISRUPTED = 1;

  public static final int CLOSED = 2;
  public static final int FULL = 4;
  public static final int DISRUPTED_NEARBY = 8;

  public static final int STOPPED = 16;

  /** By agent: a firm's throughput, a market's deliveries or a resource's use. */
  final double[] quantity;

  /** By agent: the capacity in force, or what a market wants. */
  final double[] limit;

  /** By agent: a firm's value of a unit, or a market's or a resource's price. */
  final double[] price;

  final double[] profit;
  final double[] stock;

  /** By agent, then by link. */
  final byte[] marks;

  final double[] flow;

  /** By entry of the excerpt's recipes: what a unit of it is worth. */
  private final double[] entryValue;

  /** By entry, a letter: "m" for missing, "s" for short, "d" for a {@link ScarceInput}, or "-". */
  private final StringBuilder entryMarks = new StringBuilder();

  /** Both by store of the excerpt. */
  double[] stored = {};

  private double[] target = {};

  /** As {@link Shipments#positions} gives it. */
  private double[] cargo = {};

  /** Whether the period carried out a plan, and was not one of a steady state. */
  private boolean planned;

  private final Negligible dust;

  /**
   * @param usual the opening of a run in time, for its periods; otherwise null
   */
  private NetworkSnapshot(
      Excerpt excerpt, Terms terms, State state, Scales scales, @Nullable State usual) {
    Network network = excerpt.network;
    dust = new Negligible(network, scales);
    Loads loads = new Loads(terms, excerpt.closuresOf(terms), dust, state);
    int agents = excerpt.agents.length;
    quantity = new double[agents];
    limit = new double[agents];
    price = new double[agents];
    profit = new double[agents];
    stock = new double[agents];
    flow = new double[excerpt.links.length];
    marks = new byte[agents + flow.length];
    for (int i = 0; i < agents; i++) {
      int agent = excerpt.agents[i];
      quantity[i] = Negligible.zeroed(loads.load(agent), dust.flow(agent));
      price[i] = Negligible.zeroed(state.price[network.balance(agent)], dust.price(agent));
      if (network.isMarket(agent)) {
        int market = agent - network.firmCount;
        price[i] = Negligible.zeroed(Ledger.price(terms, state, market), dust.price(agent));
        double demand = terms.demand.nearest(market, state.price, state.delivered(market));
        limit[i] = Math.max(0, Negligible.zeroed(demand, dust.flow(agent)));
        marks[i] = (byte) (terms.factors.touches(agent) ? DISRUPTED : 0);
      } else {
        limit[i] = terms.capacity(agent);
        marks[i] = mark(terms, loads, agent, loads.isStopped(agent));
      }
    }
    for (int i = 0; i < flow.length; i++) {
      int link = network.agentCount() + excerpt.links[i];
      flow[i] = Negligible.zeroed(loads.load(link), dust.flow(link));
      // A link whose seller has nothing is only idle. One whose resource is closed is marked.
      boolean stopped = loads.isStopped(link) && !loads.missing(link).isEmpty();
      marks[agents + i] = mark(terms, loads, link, stopped);
    }
    entryValue = new double[excerpt.entries.size()];
    if (entryValue.length > 0) {
      readRecipes(excerpt, loads, state, usual);
    }
  }

  private void readRecipes(Excerpt excerpt, Loads loads, State state, @Nullable State usual) {
    Shortages shortages = new Shortages(loads);
    Set<RecipeEntry> dear = new HashSet<>();
    for (int agent : excerpt.agents) {
      if (usual != null && agent < excerpt.network.firmCount) {
        Optional.ofNullable(ScarceInput.of(loads, usual, agent)).ifPresent(dear::add);
      }
    }
    for (int i = 0; i < entryValue.length; i++) {
      RecipeEntry entry = excerpt.entries.get(i);
      entryValue[i] =
          Negligible.zeroed(state.price[entry.balance()], dust.priceAt(entry.balance()));
      if (loads.isMissing(entry)) {
        entryMarks.append('m');
      } else if (shortages.holdsBack(entry)) {
        entryMarks.append('s');
      } else {
        entryMarks.append(dear.contains(entry) ? 'd' : '-');
      }
    }
  }

  /** A state with its expected profits and full stocks. */
  public static NetworkSnapshot of(Excerpt excerpt, Terms terms, State state, Scales scales) {
    NetworkSnapshot snapshot = new NetworkSnapshot(excerpt, terms, state, scales, null);
    Ledger ledger = HeldReserves.ledgerOf(terms, state);
    double[] targets =
        terms.network.isInTime()
            ? new Outlook(terms, state, new Inventories(terms.network), scales, null).target
            : null;
    for (int i = 0; i < excerpt.agents.length; i++) {
      int firm = excerpt.agents[i];
      if (firm < terms.network.firmCount) {
        snapshot.setProfit(i, firm, ledger.profit(firm));
        snapshot.stock[i] =
            targets != null
                ? snapshot.onHand(terms.network, firm, targets)
                : excerpt.stores.fullStock(firm);
      }
    }
    snapshot.target =
        targets == null
            ? excerpt.stores.byFirm(excerpt.stores::fullStock)
            : excerpt.stores.byBalance(balance -> targets[balance], snapshot.dust);
    snapshot.stored = snapshot.target;
    return snapshot;
  }

  /** The period that has just closed, with its costs and demands as drawn. */
  public static NetworkSnapshot of(Excerpt excerpt, Simulation simulation, State opening) {
    Accounts accounts = simulation.accounts();
    Warehouses warehouses = simulation.warehouses();
    Scales scales = simulation.setup().scales();
    NetworkSnapshot snapshot =
        new NetworkSnapshot(
            excerpt,
            accounts.ledger().terms(),
            accounts.ledger().state(),
            scales,
            warehouses == null ? null : opening);
    for (int i = 0; i < excerpt.agents.length; i++) {
      int agent = excerpt.agents[i];
      if (agent < excerpt.network.firmCount) {
        snapshot.setProfit(i, agent, accounts.profit(agent));
        snapshot.stock[i] =
            warehouses == null
                ? simulation.stock(agent)
                : snapshot.onHand(excerpt.network, agent, warehouses.goods().onHand);
      } else if (excerpt.network.isMarket(agent)) {
        int market = agent - excerpt.network.firmCount;
        snapshot.limit[i] = accounts.wanted(market);
        snapshot.quantity[i] =
            Negligible.zeroed(simulation.settlement().delivered(market), snapshot.dust.flow(agent));
      }
    }
    DrawnStores stores = excerpt.stores;
    if (warehouses == null) {
      snapshot.stored = stores.byFirm(simulation::stock);
      snapshot.target = stores.byFirm(stores::fullStock);
    } else {
      snapshot.stored =
          stores.byBalance(balance -> warehouses.goods().onHand[balance], snapshot.dust);
      snapshot.target = stores.byBalance(warehouses::target, snapshot.dust);
      snapshot.planned = !simulation.rests();
    }
    return snapshot;
  }

  public NetworkSnapshot with(Shipments shipments) {
    cargo = shipments.positions();
    return this;
  }

  /** The state that an outcome was made from, as far as a snapshot reads it. */
  public static State stateOf(Network network, Outcome outcome) {
    State state = new State(network.structure);
    for (int firm = 0; firm < network.firmCount; firm++) {
      state.flow[network.activity(firm)] = outcome.firms().get(firm).throughput();
      state.price[network.balance(firm)] = outcome.firms().get(firm).value();
    }
    for (int market = 0; market < network.marketCount; market++) {
      state.price[market] = outcome.markets().get(market).price();
    }
    for (int link = 0; link < network.linkCount; link++) {
      Outcome.LinkOutcome trade = outcome.links().get(link);
      state.flow[link] = trade.flow();
      if (network.marketOf(link) < 0) {
        state.price[network.structure.to[link]] = trade.price();
      }
    }
    for (int resource = 0; resource < network.resourceCount; resource++) {
      state.price[network.numbering.resource(resource)] = outcome.resources().get(resource).price();
    }
    return state;
  }

  private double onHand(Network network, int firm, double[] byBalance) {
    return Holding.of(network, firm).stream()
        .mapToDouble(holding -> holding.total(balance -> byBalance[balance], dust))
        .sum();
  }

  private void setProfit(int i, int firm, double amount) {
    profit[i] = Negligible.zeroed(amount, dust.money(firm));
  }

  private static byte mark(Terms terms, Loads loads, int object, boolean stopped) {
    return (byte)
        ((terms.factors.touches(object) ? DISRUPTED : 0)
            | (terms.capacity(object) == 0 ? CLOSED : 0)
            | (loads.isFull(object) ? FULL : 0)
            | (stopped ? STOPPED : 0));
  }

  /** How many numbers a snapshot of this excerpt holds, but for its cargo: five for each agent. */
  public static int size(Excerpt excerpt) {
    return 5 * excerpt.agents.length
        + excerpt.links.length
        + excerpt.entries.size()
        + 2 * excerpt.stores.count();
  }

  public Fields fields() {
    StringBuilder digits = new StringBuilder();
    for (byte mark : marks) {
      digits.append(Character.forDigit(mark, 32));
    }
    return new Fields()
        .put("quantity", Rounded.of(quantity))
        .put("limit", Rounded.of(limit))
        .put("price", Rounded.of(price))
        .put("profit", Rounded.of(profit))
        .put("stock", Rounded.of(stock))
        .put("flow", Rounded.of(flow))
        .put("stored", Rounded.of(stored))
        .put("target", Rounded.of(target))
        .put("cargo", Rounded.of(cargo))
        .put("planned", planned)
        .put("entryValue", Rounded.of(entryValue))
        .put("entryMarks", entryMarks.toString())
        .put("marks", digits.toString());
  }
}
