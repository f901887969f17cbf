package equichain.equilibrium;

import equichain.economy.State;
import equichain.economy.scenario.Case;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Tolerance;
import java.util.ArrayList;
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
  record Cut(double[] rents, double height, double[] profits, State state) {
    double at(double[] units) {
      return height + dot(rents, units);
    }
  }

  final List<Cut> all = new ArrayList<>();

  /** By cut, as the last search left them. */
  double[] shares = {};

  private final ReserveGame game;
  private final Case scenario;
  private @Nullable State last;
  private double[] lastUnits = {};

  /** Up to a constant, and with what the rents set against the reserves. */
  private double worth;

  Cuts(ReserveGame game, Case scenario) {
    this.game = game;
    this.scenario = scenario;
  }

  static double dot(double[] some, double[] others) {
    double sum = 0;
    for (int i = 0; i < some.length; i++) {
      sum += some[i] * others[i];
    }
    return sum;
  }

  /**
   * Adds an equilibrium at some reserves, and returns by how much the mix of the earlier cuts
   * overrated the scenario there; infinite for the first.
   *
   * @param profits by holder; empty if nobody needs them
   */
  double add(double[] units, State state, double[] profits, double closeness) {
    worth += last == null ? 0 : Potential.change(scenario.problem.economy, last, state);
    for (int r = 0; r < lastUnits.length; r++) {
      worth -= scenario.setAgainst(r) * (units[r] - lastUnits[r]);
    }
    last = state;
    lastUnits = units;
    double overrated = shares.length == 0 ? Double.POSITIVE_INFINITY : 0;
    for (int k = 0; k < shares.length; k++) {
      overrated += shares[k] * Math.abs(all.get(k).at(units) - worth);
    }
    double[] rents = scenario.rents(state.price);
    double[] atNone = profits.clone();
    for (int r = 0; r < units.length && atNone.length > 0; r++) {
      atNone[game.holderOf[r]] -= rents[r] * units[r];
    }
    dropWeakest(units);
    // With market power or rival costs, a cut from far away can pass below the true worth.
    all.removeIf(cut -> isAlike(cut.rents(), rents) || cut.at(units) < worth - closeness);
    all.add(new Cut(rents, worth - dot(rents, units), atNone, state));
    shares = new double[0];
    return overrated;
  }

  private void dropWeakest(double[] units) {
    if (all.size() > MOST_BEYOND_ONE_A_RESERVE + units.length) {
      all.remove(
          IntStream.range(0, all.size() / 2)
              .boxed()
              .max(Comparator.comparingDouble(k -> all.get(k).at(units)))
              .orElseThrow()
              .intValue());
    }
  }

  private boolean isAlike(double[] some, double[] others) {
    return IntStream.range(0, some.length)
        .allMatch(r -> Math.abs(some[r] - others[r]) <= Tolerance.SOLVER * game.rentScale(r));
  }

  /** The cuts' prices in their shares. */
  double[] mixedPrices() {
    double[] prices = new double[all.get(0).state().price.length];
    for (int k = 0; k < shares.length; k++) {
      double[] own = all.get(k).state().price;
      for (int balance = 0; balance < prices.length; balance++) {
        prices[balance] += shares[k] * own[balance];
      }
    }
    return prices;
  }
}
