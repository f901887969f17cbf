package equichain.design;

import equichain.design.Milp.Row;
import equichain.design.Sourcing.Share;
import java.util.ArrayList;
import java.util.BitSet;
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
 * Cournot formula and is one binary variable, so nothing is linearised. The program maximises the
 * probability-weighted values less fixed, capacity and full holding costs, such that
 *
 * <ul>
 *   <li>a market has at most one sourcing in a scenario, and only over opened firms and links;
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

  /** The solver branches on commitments first, and then on the likeliest scenarios' sourcings. */
  private static final int FIRST = 1;

  private static final int NODES_TO_CLOSE_GAP = 1000;

  /**
   * The best plan found.
   *
   * @param plan the choices in each scenario; no market is served where none were found in time
   * @param bound on the expected profit of any plan
   */
  record Result(List<Choices> plan, double bound, boolean optimal) {}

  private record Candidate(int scenario, int market, Sourcing sourcing, int variable) {}

  private final OwnerNetwork network;
  private final Facilities facilities;
  private final List<Situation> situations;
  private final Rules rules;
  private final Milp milp = new Milp();
  private final List<Candidate> candidates = new ArrayList<>();
  private final Map<Integer, Integer> openVariables = new HashMap<>();
  private final Map<Integer, Integer> capacityVariables = new HashMap<>();
  private final Map<Integer, Integer> stockVariables = new HashMap<>();
  private final Map<Integer, Integer> pathVariables = new HashMap<>();
  private final Map<Integer, Row> onePathRows = new HashMap<>();
  private final Map<Integer, NavigableSet<Double>> draws = new HashMap<>();
  private final double flowUnit;
  private double freeOfCostsBound;

  /** Takes the normal scenario first. */
  DesignProgram(OwnerNetwork network, List<Situation> situations, Rules rules) {
    this.network = network;
    this.situations = situations;
    this.rules = rules;
    facilities = network.facilities();
    List<List<Candidate>> menus = new ArrayList<>();
    for (int scenario = 0; scenario < situations.size(); scenario++) {
      for (int market = 0; market < network.marketCount(); market++) {
        menus.add(addCandidates(scenario, market));
      }
    }
    flowUnit = candidates.stream().mapToDouble(c -> c.sourcing().supply()).max().orElse(1);
    menus.forEach(this::addMarketRows);
    Map<Integer, Map<Integer, Double>> normalLoads = Map.of();
    for (int scenario = 0; scenario < situations.size(); scenario++) {
      int first = scenario * network.marketCount();
      var loads = loads(menus.subList(first, first + network.marketCount()));
      addCapacityRows(situations.get(scenario), loads);
      if (scenario == 0) {
        normalLoads = loads;
      } else if (!rules.allows(Policy.BACKUP)) {
        addNoBackupRows(loads, normalLoads);
      }
    }
  }

  Result solve(double gap, Deadline deadline) {
    double rounding = 1e-9 * freeOfCostsBound;
    Milp.Solution solution = milp.maximise(gap, deadline, Milp.ANY_NODES);
    boolean small = candidates.size() <= SMALL && gap <= DesignOptions.DEFAULT.gap();
    if (small && solution.optimal() && solution.bound() > solution.objective() + rounding) {
      // A small program's gap can mostly be closed at little cost.
      solution = solution.improvedBy(milp.maximise(0, deadline, NODES_TO_CLOSE_GAP));
    }
    BitSet ones = solution.ones();
    return new Result(
        plan(ones == null ? new BitSet() : ones),
        Math.min(solution.bound(), freeOfCostsBound) - rounding,
        solution.optimal());
  }

  private List<Choices> plan(BitSet ones) {
    List<List<Sourcing>> chosen = new ArrayList<>();
    for (Situation situation : situations) {
      chosen.add(new ArrayList<>(situation.stayingOut().byMarket()));
    }
    for (Candidate candidate : candidates) {
      if (ones.get(candidate.variable())) {
        chosen.get(candidate.scenario()).set(candidate.market(), candidate.sourcing());
      }
    }
    List<Choices> plan = new ArrayList<>();
    for (int scenario = 0; scenario < situations.size(); scenario++) {
      plan.add(new Choices(situations.get(scenario), chosen.get(scenario)));
    }
    return plan;
  }

  private List<Candidate> addCandidates(int scenario, int market) {
    Situation situation = situations.get(scenario);
    double probability = situation.scenario().probability();
    // Without backup, the normal loads limit all others, so even a loss there can pay.
    boolean setsLimits = scenario == 0 && !rules.allows(Policy.BACKUP);
    List<Candidate> menu = new ArrayList<>();
    int priority = (int) Math.round(2 * Math.log(Math.max(probability, 1e-12)));
    double best = 0;
    for (Sourcing sourcing : situation.sourcings(market, rules, source -> true)) {
      double value = probability * sourcing.value();
      if (value > 0 || setsLimits) {
        menu.add(new Candidate(scenario, market, sourcing, milp.binary(value, priority)));
        best = Math.max(best, value);
        sourcing.shares().stream()
            .filter(share -> share.source().fromStock())
            .forEach(share -> draws(share.path()).add(share.quantity()));
      }
    }
    freeOfCostsBound += best;
    candidates.addAll(menu);
    return menu;
  }

  /** Rows that sum over a market's sourcings, which is tighter than a row for each. */
  private void addMarketRows(List<Candidate> menu) {
    Row atMostOne = milp.atMost(1);
    Map<Integer, Row> rows = new HashMap<>();
    for (Candidate candidate : menu) {
      atMostOne.add(candidate.variable(), 1);
      Set<Integer> switches = new TreeSet<>();
      for (Share share : candidate.sourcing().shares()) {
        addSwitches(share.path(), switches);
        if (share.source().fromStock()) {
          rows.computeIfAbsent(stockVariable(share.path()), this::coveredBy)
              .add(candidate.variable(), share.quantity() / stockUnit(share.path()));
        }
      }
      for (int needed : switches) {
        rows.computeIfAbsent(needed, this::coveredBy).add(candidate.variable(), 1);
      }
    }
  }

  private Row coveredBy(int variable) {
    return milp.atMost(0).add(variable, -1);
  }

  /** The binary variables that have to be 1 for a path to be used. */
  private void addSwitches(SupplyPath path, Set<Integer> switches) {
    for (int facility : path.facilities()) {
      double fixedCost = facilities.get(facility).design().fixedCost();
      if (fixedCost > 0) {
        switches.add(
            openVariables.computeIfAbsent(facility, key -> milp.binary(-fixedCost, FIRST)));
      }
    }
    if (!rules.allows(Policy.MULTI_SOURCING)) {
      switches.add(pathVariables.computeIfAbsent(path.number(), key -> pathVariable(path)));
    }
  }

  private int pathVariable(SupplyPath path) {
    int variable = milp.binary(0, FIRST);
    onePathRows.computeIfAbsent(path.market(), key -> milp.atMost(1)).add(variable, 1);
    return variable;
  }

  private int stockVariable(SupplyPath path) {
    return stockVariables.computeIfAbsent(
        path.number(),
        key -> {
          double cost = network.holdingCost(path) * stockUnit(path);
          return draws(path).size() == 1 ? milp.binary(-cost, FIRST) : milp.continuous(1, -cost);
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
  private Map<Integer, Map<Integer, Double>> loads(List<List<Candidate>> menus) {
    Map<Integer, Map<Integer, Double>> loads = new TreeMap<>();
    for (Candidate candidate : menus.stream().flatMap(List::stream).toList()) {
      for (var load : candidate.sourcing().loads().entrySet()) {
        loads
            .computeIfAbsent(load.getKey(), key -> new TreeMap<>())
            .put(candidate.variable(), load.getValue() / flowUnit);
      }
    }
    return loads;
  }

  private void addCapacityRows(Situation situation, Map<Integer, Map<Integer, Double>> loads) {
    loads.forEach(
        (number, load) -> {
          Facility facility = facilities.get(number);
          double factor = situation.factors().capacity(number);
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
