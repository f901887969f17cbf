package equichain.equilibrium;

import equichain.economy.State;
import equichain.economy.scenario.Case;
import equichain.economy.scenario.PackedState;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the solver knows of one scenario. Each solve gives a <em>cut</em>: a plane that touches the
 * scenario's worth at those reserves, and whose slopes are the rents. The lowest cuts at any
 * reserves say which prices hold there, and where several meet, the prices are a mix of theirs.
 */
final class Cuts {
  private static final int MOST_BEYOND_ONE_A_RESERVE = 24;

  /**
   * @param height the plane at no reserves
   * @param profits by holder: at these prices and no reserves. Empty if nobody needs them
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Cut(double[] rents, double height, double[] profits, PackedState prices) {}

  final List<Cut> all = new ArrayList<>();

  /** By cut, as the last search left them. */
  double[] shares = {};

  /** The reserves that have a rent in any cut. In a large network, they are few. */
  int[] scarce = {};

  /** Whether the last solve lay on none of the earlier cuts. */
  boolean wasNews;

  /** The last solve's flows, at the prices that the search before it went by. */
  @Nullable PackedState trade;

  private final ReserveGame game;
  private @Nullable PackedState last;
  private double[] lastUnits = {};

  /** Up to a constant, and with what the rents set against the reserves. */
  private double worth;

  Cuts(ReserveGame game) {
    this.game = game;
  }

  static double dot(double[] some, double[] others) {
    double sum = 0;
    for (int i = 0; i < some.length; i++) {
      sum += some[i] * others[i];
    }
    return sum;
  }

  /** What so many units of each reserve earn on a cut. */
  double earned(Cut cut, double[] units) {
    double sum = 0;
    for (int r : scarce) {
      sum += cut.rents()[r] * units[r];
    }
    return sum;
  }

  double at(Cut cut, double[] units) {
    return cut.height() + earned(cut, units);
  }

  /** The last equilibrium; null before the first. */
  @Nullable State last(Case scenario) {
    return last == null ? null : last.in(scenario);
  }

  /**
   * Adds an equilibrium at some reserves, and returns by how much the mix of the earlier cuts was
   * off there; infinite for the first.
   *
   * @param profits by holder; empty if nobody needs them
   */
  double add(Case scenario, double[] units, State state, double[] profits, double closeness) {
    worth +=
        last == null ? 0 : Potential.change(scenario.problem.economy, last.in(scenario), state);
    for (int r = 0; r < lastUnits.length; r++) {
      worth -= scenario.setAgainst(r) * (units[r] - lastUnits[r]);
    }
    last = new PackedState(scenario, state);
    lastUnits = units;
    wasNews = all.stream().allMatch(cut -> Math.abs(at(cut, units) - worth) > closeness);
    trade = shares.length == 0 ? last : atMixedPrices(scenario, state);
    double error = shares.length == 0 ? Double.POSITIVE_INFINITY : 0;
    for (int k = 0; k < shares.length; k++) {
      error += shares[k] * Math.abs(at(all.get(k), units) - worth);
    }
    double[] rents = scenario.rents(state.price);
    Arrays.setAll(
        rents, r -> Math.abs(rents[r]) < Tolerance.ROUNDING * game.rentScale(r) ? 0 : rents[r]);
    double[] atNone = profits.clone();
    for (int r = 0; r < units.length && atNone.length > 0; r++) {
      atNone[game.holderOf[r]] -= rents[r] * units[r];
    }
    dropWeakest(units);
    // With market power or rival costs, a cut from far away can pass below the true worth.
    all.removeIf(cut -> isAlike(cut.rents(), rents) || at(cut, units) < worth - closeness);
    all.add(
        new Cut(rents, worth - dot(rents, units), atNone, PackedState.pricesOf(scenario, state)));
    scarce =
        IntStream.range(0, units.length)
            .filter(r -> all.stream().anyMatch(cut -> cut.rents()[r] != 0))
            .toArray();
    shares = new double[0];
    return error;
  }

  private void dropWeakest(double[] units) {
    if (all.size() > MOST_BEYOND_ONE_A_RESERVE + units.length) {
      all.remove(
          IntStream.range(0, all.size() / 2)
              .boxed()
              .max(Comparator.comparingDouble(k -> at(all.get(k), units)))
              .orElseThrow()
              .intValue());
    }
  }

  private boolean isAlike(double[] some, double[] others) {
    return IntStream.range(0, some.length)
        .allMatch(r -> Math.abs(some[r] - others[r]) <= Tolerance.SOLVER * game.rentScale(r));
  }

  /** A state's flows, at the cuts' prices in their shares. */
  private PackedState atMixedPrices(Case scenario, State state) {
    State mixed = state.copy();
    Arrays.fill(mixed.price, 0);
    for (int k = 0; k < shares.length; k++) {
      double[] own = all.get(k).prices().in(scenario).price;
      for (int balance = 0; balance < own.length; balance++) {
        mixed.price[balance] += shares[k] * own[balance];
      }
    }
    return new PackedState(scenario, mixed);
  }
}
