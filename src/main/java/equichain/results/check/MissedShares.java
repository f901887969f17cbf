package equichain.results.check;

import equichain.economy.Network;
import equichain.economy.SourcingShares.Mix;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Tolerance;
import equichain.results.Summary;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sourcing shares that the opening falls short of, and what stops each. */
final class MissedShares {
  /**
   * @param opening the link's part of what is sent; null if its buyer takes nothing
   */
  record Miss(String link, double share, @Nullable Double opening, String cause) {}

  private final Terms terms;
  private final Network network;
  private final Structure structure;
  private final Scales scales;

  /** Null if the solver finds no opening. */
  private final @Nullable List<Miss> misses;

  MissedShares(Terms terms, Scales scales) {
    this.terms = terms;
    this.scales = scales;
    network = terms.network;
    structure = network.structure;
    if (network.shares.mixes.isEmpty()) {
      misses = List.of();
      return;
    }
    Solution opening = Solver.solve(terms, scales, SolverSettings.DEFAULT, null);
    misses =
        opening.isSolved()
            ? network.shares.mixes.stream()
                .flatMap(mix -> in(mix, opening.state()).stream())
                .toList()
            : null;
  }

  @Nullable List<Miss> list() {
    return misses;
  }

  private List<Miss> in(Mix mix, State state) {
    List<Miss> found = new ArrayList<>();
    double sent = state.sum(mix.links());
    boolean isIdle = sent < Tolerance.DUST * scales.flowAt(structure.to[mix.links()[0]]);
    for (int i = 0; i < mix.links().length; i++) {
      int link = mix.links()[i];
      double share = mix.shares()[i];
      if (isIdle && share > 0) {
        found.add(
            new Miss(
                network.link(link).id(),
                share,
                null,
                network.id(mix.buyer()) + " buys none of this"));
      } else if (!isIdle && state.flow[link] / sent < share - Tolerance.SLIGHT) {
        found.add(
            new Miss(network.link(link).id(), share, state.flow[link] / sent, cause(link, state)));
      }
    }
    return found;
  }

  /** The nearest limit upstream of a link. */
  private String cause(int link, State state) {
    Deque<Integer> waiting = new ArrayDeque<>(List.of(link));
    BitSet reached = new BitSet();
    while (!waiting.isEmpty()) {
      int activity = waiting.remove();
      double capacity = terms.costs.capacity[activity];
      if (capacity - state.flow[activity] < Tolerance.DUST * scales.flowOf(activity)) {
        return name(activity)
            + (capacity == 0
                ? " has no capacity"
                : " is at its capacity of " + Summary.number(capacity));
      }
      List<Integer> needs = new ArrayList<>();
      structure.visit(
          activity,
          (balance, units) -> {
            if (units < 0 && !reached.get(balance)) {
              reached.set(balance);
              needs.add(balance);
            }
          });
      for (int need : needs) {
        String keeper = network.id(network.keeperOf(need));
        boolean isUsedUp =
            terms.economy.supply[need] + state.netSupply(need)
                < Tolerance.DUST * scales.flowAt(need);
        if (structure.kind[need] == Structure.Kind.RESOURCE) {
          if (isUsedUp) {
            return "the resource " + keeper + " is used up";
          }
        } else if (structure.kind[need] == Structure.Kind.BYPRODUCT) {
          if (isUsedUp) {
            return keeper + " has no more of its by-product";
          }
        } else {
          Arrays.stream(structure.linksIn[need]).forEach(waiting::add);
          Arrays.stream(structure.othersAt[need])
              .filter(work -> structure.isWork(work) && structure.to[work] == need)
              .forEach(waiting::add);
        }
      }
    }
    return "no limit stops it, but costs that move with quantity or with by-products outweigh the share";
  }

  private String name(int activity) {
    return activity < network.linkCount
        ? "the link " + network.link(activity).id()
        : network.id(activity - network.linkCount);
  }

  void summarize(Summary summary) {
    if (misses == null) {
      summary.say("The solver found no opening, so the sourcing shares are unchecked.");
    } else if (!misses.isEmpty()) {
      summary.say(
          "The opening falls short of " + Summary.count(misses.size(), "sourcing share") + ":");
      for (Miss miss : misses.subList(0, Math.min(CheckResults.MOST_TOLD, misses.size()))) {
        String got = miss.opening() == null ? "nothing" : Summary.percent(miss.opening());
        String share = Summary.percent(miss.share());
        summary.say(
            miss.link() + " has " + got + " in place of " + share + ": " + miss.cause() + ".");
      }
    } else if (!network.shares.mixes.isEmpty()) {
      summary.say("The opening meets all sourcing shares.");
    }
  }
}
