package equichain.design;

import equichain.design.Menu.Item;
import equichain.design.Milp.Row;
import equichain.design.Sourcing.Share;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The best sourcing in one scenario once firms, capacity and stock are settled. It is found at a
 * glance where every market's best sourcing fits, and otherwise by the solver, with a greedy choice
 * to fall back on.
 */
final class Recourse {
  private static final double ROUNDING = 1e-9;

  /** The most branch-and-bound nodes for one scenario, of which there may be thousands. */
  private static final int NODE_LIMIT = 100;

  private record Candidate(int market, Sourcing sourcing) {}

  private final OwnerNetwork network;
  private final Commitments commitments;
  private final Rules rules;
  private final Situation situation;
  private final double[] limits;
  private final List<Candidate> bestFirst = new ArrayList<>();
  private boolean proved = true;

  Recourse(OwnerNetwork network, Commitments commitments, Rules rules, Situation situation) {
    this.network = network;
    this.commitments = commitments;
    this.rules = rules;
    this.situation = situation;
    limits = new double[network.facilities().size()];
    commitments.open().forEach(i -> limits[i] = commitments.limit(i, situation, rules));
    for (int market = 0; market < network.marketCount(); market++) {
      for (Sourcing sourcing :
          situation.sourcings(market, rules, source -> commitments.offers(source, rules))) {
        if (sourcing.value() > 0 && shareThatFits(sourcing, Map.of()) > 0) {
          bestFirst.add(new Candidate(market, sourcing));
        }
      }
    }
    bestFirst.sort(Comparator.comparingDouble(candidate -> -candidate.sourcing().value()));
  }

  Choices solve(Deadline deadline) {
    Choices greedy = greedy();
    if (proved) {
      return greedy;
    }
    ConcaveProgram program = new ConcaveProgram();
    List<List<Sourcing>> byMarket = new ArrayList<>();
    greedy.byMarket().forEach(unused -> byMarket.add(new ArrayList<>()));
    bestFirst.forEach(candidate -> byMarket.get(candidate.market()).add(candidate.sourcing()));
    List<Menu> menus = new ArrayList<>();
    for (int market = 0; market < network.marketCount(); market++) {
      menus.add(new Menu(program, situation, market, byMarket.get(market), 1, rules));
    }
    addLimits(program.linear(), menus);
    Milp.Solution solution = program.maximise(0, deadline, NODE_LIMIT);
    proved = solution.optimal();
    Choices solved =
        new Choices(situation, menus.stream().map(menu -> menu.chosen(solution)).toList());
    return solved.value() > greedy.value() ? solved : greedy;
  }

  private void addLimits(Milp milp, List<Menu> menus) {
    Map<Integer, Row> capacityRows = new HashMap<>();
    Map<SupplyPath, Row> stockRows = new HashMap<>();
    for (Item item : menus.stream().flatMap(menu -> menu.items().stream()).toList()) {
      for (var load : item.sourcing().loads().entrySet()) {
        if (Double.isFinite(limits[load.getKey()])) {
          capacityRows
              .computeIfAbsent(load.getKey(), facility -> milp.atMost(limits[facility]))
              .add(item.variable(), load.getValue());
        }
      }
      for (Share share : item.sourcing().shares()) {
        if (share.source().fromStock()) {
          stockRows
              .computeIfAbsent(share.path(), path -> milp.atMost(commitments.stock(path)))
              .add(item.variable(), share.quantity());
        }
      }
    }
  }

  /** Whether {@link #solve} proved its answer best. */
  boolean isProved() {
    return proved;
  }

  private Choices greedy() {
    List<Sourcing> byMarket = new ArrayList<>(situation.stayingOut().byMarket());
    BitSet served = new BitSet();
    Map<Integer, Double> loads = new HashMap<>();
    for (Candidate candidate : bestFirst) {
      if (served.get(candidate.market())) {
        continue;
      }
      double share = shareThatFits(candidate.sourcing(), loads);
      proved &= share == 1;
      if (share > 0) {
        Sourcing taken = share == 1 ? candidate.sourcing() : part(candidate, share);
        byMarket.set(candidate.market(), taken);
        served.set(candidate.market());
        taken.loads().forEach((facility, load) -> loads.merge(facility, load, Double::sum));
      }
    }
    return new Choices(situation, byMarket);
  }

  private Sourcing part(Candidate candidate, double share) {
    return situation.selling(
        candidate.market(),
        candidate.sourcing().shares().stream()
            .map(whole -> new Share(whole.source(), share * whole.quantity()))
            .toList());
  }

  /** How much of a sourcing fits beside these loads: 0 or 1, unless quantities are flexible. */
  private double shareThatFits(Sourcing sourcing, Map<Integer, Double> loads) {
    double share = 1;
    for (var load : sourcing.loads().entrySet()) {
      double room = limits[load.getKey()] - loads.getOrDefault(load.getKey(), 0.0);
      share = Math.min(share, room / load.getValue());
    }
    for (Share part : sourcing.shares()) {
      if (part.source().fromStock()) {
        share = Math.min(share, commitments.stock(part.path()) / part.quantity());
      }
    }
    if (share >= 1 - ROUNDING) {
      return 1;
    }
    return situation.isFlexible() && share > ROUNDING ? share : 0;
  }
}
