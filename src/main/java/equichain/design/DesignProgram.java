package equichain.design;

import equichain.design.Menu.Item;
import equichain.design.Milp.Row;
import equichain.design.Sourcing.Share;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The resilient design as a mixed-integer linear program.
 *
 * <p>Each way to serve a market in a scenario, a {@link Sourcing}, is valued beforehand by the
 * Cournot formula and is one variable of a {@link Menu}. The program maximises the
 * probability-weighted values less fixed, capacity and full holding costs, such that
 *
 * <ul>
 *   <li>a market has at most one sourcing in a scenario, or a blend of them, and only over opened
 *       firms and links;
 *   <li>a facility's load is within the scenario's share of its reserved or given capacity;
 *   <li>what is drawn from a path's stock is within that stock;
 *   <li>without backup, no firm's load exceeds its load in the normal scenario;
 *   <li>without multi-sourcing, a market has one path in all scenarios.
 * </ul>
 *
 * <p>With k sources and splits in steps of 1/n, a market has C(n + k − 1, n) variables in each
 * scenario. The problem is NP-hard.
 */
final class DesignProgram {
  /** The most sourcings at which a program counts as small. */
  static final int SMALL = 2000;

  /** The most branch-and-bound nodes to spend on closing a small program's gap. */
  private static final int NODES_TO_CLOSE_GAP = 1000;

  /**
   * The best plan found.
   *
   * @param plan the choices in each scenario; no market is served where none were found in time
   * @param bound on the expected profit of any plan
   */
  record Result(List<Choices> plan, double bound, boolean optimal) {}

  private final OwnerNetwork network;
  private final Facilities facilities;
  private final List<Situation> situations;
  private final Rules rules;
  private final ConcaveProgram program = new ConcaveProgram();
  private final Milp milp = program.linear();
  private final List<Menu> menus = new ArrayList<>();
  private final Map<Integer, Integer> openVariables = new HashMap<>();
  private final Map<Integer, Integer> capacityVariables = new HashMap<>();
  private final Map<Integer, Integer> stockVariables = new HashMap<>();
  private final Map<Integer, Integer> pathVariables = new HashMap<>();
  private final Map<Integer, Row> onePathRows = new HashMap<>();
  private final Map<Integer, NavigableSet<Double>> draws = new HashMap<>();
  private final double flowUnit;

  /** Takes the normal scenario first. */
  DesignProgram(OwnerNetwork network, List<Situation> situations, Rules rules) {
    this.network = network;
    this.situations = situations;
    this.rules = rules;
    facilities = network.facilities();
    for (int scenario = 0; scenario < situations.size(); scenario++) {
      for (int market = 0; market < network.marketCount(); market++) {
        menus.add(menu(scenario, market));
      }
    }
    flowUnit = items(menus).stream().mapToDouble(item -> item.sourcing().supply()).max().orElse(1);
    menus.forEach(this::addMarketRows);
    Map<Integer, Map<Integer, Double>> normalLoads = Map.of();
    for (int scenario = 0; scenario < situations.size(); scenario++) {
      var loads = loads(menusIn(scenario));
      addCapacityRows(situations.get(scenario), loads);
      if (scenario == 0) {
        normalLoads = loads;
      } else if (!rules.allows(Policy.BACKUP)) {
        addNoBackupRows(loads, normalLoads);
      }
    }
  }

  Result solve(double gap, Deadline deadline) {
    double freeOfCostsBound = menus.stream().mapToDouble(Menu::mostValue).sum();
    double rounding = 1e-9 * freeOfCostsBound;
    Milp.Solution solution = program.maximise(gap, deadline, Milp.ANY_NODES);
    boolean small = items(menus).size() <= SMALL && gap <= DesignOptions.DEFAULT.gap();
    if (small && solution.optimal() && solution.bound() > solution.objective() + rounding) {
      // A small program's gap can mostly be closed at little cost.
      solution = solution.improvedBy(program.maximise(0, deadline, NODES_TO_CLOSE_GAP));
    }
    return new Result(
        plan(solution),
        Math.min(solution.bound(), freeOfCostsBound) - rounding,
        solution.optimal());
  }

  private List<Choices> plan(Milp.Solution solution) {
    List<Choices> plan = new ArrayList<>();
    for (int scenario = 0; scenario < situations.size(); scenario++) {
      List<Sourcing> chosen = menusIn(scenario).stream().map(m -> m.chosen(solution)).toList();
      plan.add(new Choices(situations.get(scenario), chosen));
    }
    return plan;
  }

  private List<Menu> menusIn(int scenario) {
    return menus.subList(scenario * network.marketCount(), (scenario + 1) * network.marketCount());
  }

  private static List<Item> items(List<Menu> among) {
    return among.stream().flatMap(menu -> menu.items().stream()).toList();
  }

  private Menu menu(int scenario, int market) {
    Situation situation = situations.get(scenario);
    double probability = situation.scenario().probability();
    // Without backup, the normal loads limit all others, so even a loss there can pay.
    boolean setsLimits = scenario == 0 && !rules.allows(Policy.BACKUP);
    List<Sourcing> sourcings =
        situation.sourcings(market, rules, source -> true).stream()
            .filter(sourcing -> probability * sourcing.value() > 0 || setsLimits)
            .toList();
    sourcings.stream()
        .flatMap(sourcing -> sourcing.shares().stream())
        .filter(share -> share.source().fromStock())
        .forEach(share -> draws(share.path()).add(share.quantity()));
    return new Menu(program, situation, market, sourcings, probability, rules);
  }

  /** Rows that sum over a market's sourcings, which is tighter than a row for each. */
  private void addMarketRows(Menu menu) {
    Map<Integer, Row> rows = new HashMap<>();
    Map<Integer, Integer> itemsBySwitch = new TreeMap<>();
    for (Item item : menu.items()) {
      Set<Integer> switches = new TreeSet<>();
      for (Share share : item.sourcing().shares()) {
        addSwitches(share.path(), switches);
        if (share.source().fromStock()) {
          rows.computeIfAbsent(stockVariable(share.path()), this::coveredBy)
              .add(item.variable(), share.quantity() / stockUnit(share.path()));
        }
      }
      for (int needed : switches) {
        rows.computeIfAbsent(needed, this::coveredBy).add(item.variable(), 1);
        itemsBySwitch.merge(needed, 1, Integer::sum);
      }
    }
    // These rows only tighten the bound: a firm that is half open earns half the margin.
    itemsBySwitch.forEach(
        (needed, count) -> {
          if (count == menu.items().size() && !menu.served().isEmpty()) {
            Row row = coveredBy(needed);
            menu.served().forEach(variable -> row.add(variable, 1));
          }
        });
  }

  private Row coveredBy(int variable) {
    return milp.atMost(0).add(variable, -1);
  }

  /** The binary variables that have to be 1 for a path to be used. */
  private void addSwitches(SupplyPath path, Set<Integer> switches) {
    for (int facility : path.facilities()) {
      double fixedCost = facilities.get(facility).design().fixedCost();
      if (fixedCost > 0) {
        switches.add(openVariables.computeIfAbsent(facility, key -> milp.binary(-fixedCost)));
      }
    }
    if (!rules.allows(Policy.MULTI_SOURCING)) {
      switches.add(pathVariables.computeIfAbsent(path.number(), key -> pathVariable(path)));
    }
  }

  private int pathVariable(SupplyPath path) {
    int variable = milp.binary(0);
    onePathRows.computeIfAbsent(path.market(), key -> milp.atMost(1)).add(variable, 1);
    return variable;
  }

  private int stockVariable(SupplyPath path) {
    return stockVariables.computeIfAbsent(
        path.number(),
        key -> {
          double cost = network.holdingCost(path) * stockUnit(path);
          return draws(path).size() == 1 && !situations.get(0).isFlexible()
              ? milp.binary(-cost)
              : milp.continuous(1, -cost);
        });
  }

  private double stockUnit(SupplyPath path) {
    return draws(path).last();
  }

  /** The distinct quantities that some sourcing draws from a path's stock. */
  private NavigableSet<Double> draws(SupplyPath path) {
    return draws.computeIfAbsent(path.number(), key -> new TreeSet<>());
  }

  /** By facility and then by variable, the load in flow units. */
  private Map<Integer, Map<Integer, Double>> loads(List<Menu> among) {
    Map<Integer, Map<Integer, Double>> loads = new TreeMap<>();
    for (Item item : items(among)) {
      for (var load : item.sourcing().loads().entrySet()) {
        loads
            .computeIfAbsent(load.getKey(), key -> new TreeMap<>())
            .put(item.variable(), load.getValue() / flowUnit);
      }
    }
    return loads;
  }

  private void addCapacityRows(Situation situation, Map<Integer, Map<Integer, Double>> loads) {
    loads.forEach(
        (number, load) -> {
          Facility facility = facilities.get(number);
          double factor = situation.factors().capacity(facilities.object(number));
          if (facility.hasCapacityLimit()) {
            load.forEach(milp.atMost(factor * facility.capacity() / flowUnit)::add);
          }
          if (facility.capacityCost() > 0) {
            load.forEach(milp.atMost(0).add(capacityVariable(number), -factor)::add);
          }
        });
  }

  private int capacityVariable(int firm) {
    double cost = facilities.get(firm).capacityCost() * flowUnit;
    return capacityVariables.computeIfAbsent(
        firm, key -> milp.continuous(Double.POSITIVE_INFINITY, -cost));
  }

  private void addNoBackupRows(
      Map<Integer, Map<Integer, Double>> loads, Map<Integer, Map<Integer, Double>> normalLoads) {
    loads.forEach(
        (facility, load) -> {
          if (facilities.isFirm(facility)) {
            Row row = milp.atMost(0);
            load.forEach(row::add);
            normalLoads.getOrDefault(facility, Map.of()).forEach((i, each) -> row.add(i, -each));
          }
        });
  }
}
