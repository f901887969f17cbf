package equichain.design;

import equichain.design.Milp.Row;
import equichain.design.Sourcing.Share;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The best sourcing in one scenario once firms, capacity and stock are settled: a multiple-choice
 * knapsack. It is solved at a glance where every market's best sourcing fits, and otherwise by the
 * solver, with a greedy choice to fall back on.
 */
final class Recourse {
  private static final double ROUNDING = 1e-9;
  private static final int NODE_LIMIT = 100;

  private record Candidate(int market, Sourcing sourcing, Map<Integer, Double> loads) {}

  private final Situation situation;
  private final double[] limits;
  private final List<Candidate> bestFirst = new ArrayList<>();
  private boolean proved = true;

  Recourse(OwnerNetwork network, Commitments commitments, Rules rules, Situation situation) {
    this.situation = situation;
    limits = new double[network.facilities().size()];
    commitments.open().forEach(i -> limits[i] = commitments.limit(i, situation, rules));
    for (int market = 0; market < network.marketCount(); market++) {
      for (Sourcing sourcing :
          situation.sourcings(market, rules, source -> commitments.offers(source, rules))) {
        Candidate candidate = new Candidate(market, sourcing, sourcing.loads());
        if (sourcing.value() > 0 && hasStock(sourcing, commitments) && fits(candidate, Map.of())) {
          bestFirst.add(candidate);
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
    Milp milp = new Milp();
    Map<Integer, Row> marketRows = new HashMap<>();
    Map<Integer, Row> capacityRows = new HashMap<>();
    for (Candidate candidate : bestFirst) {
      int variable = milp.binary(candidate.sourcing().value(), 0);
      marketRows.computeIfAbsent(candidate.market(), key -> milp.atMost(1)).add(variable, 1);
      candidate
          .loads()
          .forEach(
              (facility, load) -> {
                if (Double.isFinite(limits[facility])) {
                  capacityRows
                      .computeIfAbsent(facility, key -> milp.atMost(limits[facility]))
                      .add(variable, load);
                }
              });
    }
    Milp.Solution solution = milp.maximise(0, deadline, NODE_LIMIT);
    proved = solution.optimal();
    BitSet ones = solution.ones();
    if (ones == null) {
      return greedy;
    }
    Choices solved = choices(ones.stream().mapToObj(bestFirst::get).toList());
    return solved.value() > greedy.value() ? solved : greedy;
  }

  /** Whether {@link #solve} proved its answer best. */
  boolean isProved() {
    return proved;
  }

  private Choices greedy() {
    List<Candidate> taken = new ArrayList<>();
    BitSet served = new BitSet();
    Map<Integer, Double> loads = new HashMap<>();
    for (Candidate candidate : bestFirst) {
      if (served.get(candidate.market())) {
        continue;
      }
      if (fits(candidate, loads)) {
        taken.add(candidate);
        served.set(candidate.market());
        candidate.loads().forEach((facility, load) -> loads.merge(facility, load, Double::sum));
      } else {
        proved = false;
      }
    }
    return choices(taken);
  }

  private Choices choices(List<Candidate> taken) {
    List<Sourcing> byMarket = new ArrayList<>(situation.stayingOut().byMarket());
    taken.forEach(candidate -> byMarket.set(candidate.market(), candidate.sourcing()));
    return new Choices(situation, byMarket);
  }

  private boolean fits(Candidate candidate, Map<Integer, Double> loads) {
    return candidate.loads().entrySet().stream()
        .allMatch(
            load ->
                load.getValue() + loads.getOrDefault(load.getKey(), 0.0)
                    <= limits[load.getKey()] * (1 + ROUNDING));
  }

  private static boolean hasStock(Sourcing sourcing, Commitments commitments) {
    for (Share share : sourcing.shares()) {
      if (share.source().fromStock()
          && share.quantity() > commitments.stock(share.path()) * (1 + ROUNDING)) {
        return false;
      }
    }
    return true;
  }
}
