package equichain.economy;

import static equichain.economy.Structure.NONE;

import equichain.model.Internal;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Takes out of a state the goods that move for nothing: round a cycle and back to where they
 * started, or from a source to a market that has more than it wants. Where that is free, the
 * equilibrium conditions allow any amount of it. No balance but such a market's changes, and what
 * earns a subsidy stays.
 *
 * <p>It searches depth first along the flows, and empties the thinnest step of each cycle that it
 * meets. A source and a market's surplus are joined by an imagined <em>ground</em>, so they make a
 * cycle too. It follows links and works with at most one input, and no by-product, spoilage or
 * sourcing share.
 */
@Internal
public final class Circulation {
  /** A step takes {@code intake} units at its tail for each unit that reaches its head. */
  private static final class Step {
    final int activity;
    final int head;
    final double intake;
    final double cost;
    double amount;

    Step(int activity, int head, double intake, double cost, double amount) {
      this.activity = activity;
      this.head = head;
      this.intake = intake;
      this.cost = cost;
      this.amount = amount;
    }
  }

  private static final class Node {
    final List<Step> steps = new ArrayList<>();
    int next;
    int depth = NONE;
  }

  private static final int GROUND = -1;

  private final State state;
  private final Map<Integer, Node> nodes = new TreeMap<>();
  private boolean changed;

  private Circulation(Economy economy, Part part, State state, boolean freeStepsOnly) {
    this.state = state;
    Structure structure = economy.structure;
    BitSet watched = new BitSet();
    for (int work : part.works) {
      for (int rival : structure.rivals[work]) {
        watched.set(structure.activity(work));
        watched.set(structure.activity(rival));
      }
    }
    for (int activity : part.activities) {
      double cost = economy.firstUnitCost(activity);
      if (state.flow[activity] > 0 && !watched.get(activity) && (cost == 0 || !freeStepsOnly)) {
        addStep(structure, activity, cost);
      }
    }
    for (int market : part.markets) {
      double surplus = surplus(economy, market, state);
      if (surplus > 0) {
        node(market).steps.add(new Step(NONE, GROUND, 1, 0, surplus));
      }
    }
  }

  /** Returns whether it found anything. */
  public static boolean remove(Economy economy, Part part, State state) {
    if (!economy.structure.hasCycles
        && Arrays.stream(part.markets).noneMatch(market -> surplus(economy, market, state) > 0)) {
      return false;
    }
    // Free cycles go first, lest the search drop one of their steps with a cycle that has to stay.
    boolean free = new Circulation(economy, part, state, true).search();
    return new Circulation(economy, part, state, false).search() || free;
  }

  private static double surplus(Economy economy, int market, State state) {
    return state.price[market] > 0
        ? 0
        : Math.min(
            state.delivered(market),
            economy.supply[market]
                + state.netSupply(market)
                - Math.max(0, economy.demand.most(market, state.price)));
  }

  private void addStep(Structure structure, int activity, double cost) {
    int tail = structure.from[activity] == NONE ? GROUND : structure.from[activity];
    if (structure.arrives(activity) != 1) {
      return;
    }
    double intake = 1;
    for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
      if (structure.entryUnits[e] > 0) {
        return;
      }
      if (structure.kind[structure.entryBalance[e]] != Structure.Kind.RESOURCE) {
        if (tail != GROUND) {
          return;
        }
        tail = structure.entryBalance[e];
        intake = -structure.entryUnits[e];
      }
    }
    node(tail)
        .steps
        .add(new Step(activity, structure.to[activity], intake, cost, state.flow[activity]));
  }

  private Node node(int balance) {
    return nodes.computeIfAbsent(balance, key -> new Node());
  }

  /** The ground comes first, so that every cycle through it starts there. */
  private boolean search() {
    List<Node> path = new ArrayList<>();
    for (Node start : nodes.values()) {
      start.depth = 0;
      path.add(start);
      while (!path.isEmpty()) {
        advance(path);
      }
    }
    return changed;
  }

  private void advance(List<Node> path) {
    Node last = path.get(path.size() - 1);
    if (last.next == last.steps.size()) {
      backTo(path, path.size() - 1);
      return;
    }
    Step step = last.steps.get(last.next);
    Node head = nodes.get(step.head);
    if (step.amount <= 0 || head == null || head.next == head.steps.size()) {
      last.next++;
    } else if (head.depth == NONE) {
      head.depth = path.size();
      path.add(head);
    } else if (cancel(path.subList(head.depth, path.size()), step.head == GROUND)) {
      backTo(path, head.depth + 1);
    } else {
      last.next++;
    }
  }

  private static void backTo(List<Node> path, int length) {
    while (path.size() > length) {
      path.remove(path.size() - 1).depth = NONE;
    }
  }

  /** Returns whether the cycle served nothing, and so has lost a step. */
  private boolean cancel(List<Node> cycle, boolean grounded) {
    Step[] steps = cycle.stream().map(node -> node.steps.get(node.next)).toArray(Step[]::new);
    double[] share = new double[steps.length];
    double needed = 1;
    double cost = 0;
    double grossCost = 0;
    double most = Double.POSITIVE_INFINITY;
    for (int i = steps.length - 1; i >= 0; i--) {
      share[i] = needed;
      cost += needed * steps[i].cost;
      grossCost += needed * Math.abs(steps[i].cost);
      most = Math.min(most, steps[i].amount / needed);
      needed *= steps[i].intake;
    }
    if (cost < -Tolerance.ROUNDING * grossCost
        || !(grounded || Math.abs(needed - 1) < Tolerance.ROUNDING)) {
      return false;
    }
    for (int i = 0; i < steps.length; i++) {
      Step step = steps[i];
      step.amount = step.amount / share[i] > most ? Math.max(0, step.amount - most * share[i]) : 0;
      if (step.activity != NONE) {
        state.flow[step.activity] = step.amount;
      }
    }
    changed = true;
    return true;
  }
}
