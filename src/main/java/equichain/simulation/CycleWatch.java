package equichain.simulation;

import equichain.agents.Population;
import equichain.conditions.Conditions;
import equichain.economy.Scales;
import equichain.economy.State;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds cycles by comparing each round with a snapshot that is renewed ever more rarely (Brent,
 * 1980). A return counts only if it is a billion times closer than the agents are to equilibrium,
 * and comes again and again, so neither a slowly damped swing nor luck passes for a cycle.
 */
final class CycleWatch {
  private static final double RETURN = 1e-9;
  private static final double NEAR_RETURN = 1e-6;
  private static final double ROUNDING = 1e-14;
  private static final int LEAST_LAPS = 3;
  private static final int LEAST_ROUNDS = 60;
  private static final int LONGEST_CYCLE = 2048;

  private final Population agents;
  private final Conditions conditions;
  private final List<double[]> live = new ArrayList<>();
  private final List<double[]> snapshot = new ArrayList<>();
  private final List<Double> units = new ArrayList<>();
  private double residual;
  private int age;
  private int lifetime = 1;
  private int lap;
  private int length;

  CycleWatch(Population agents, Scales scales, Conditions conditions) {
    this.agents = agents;
    this.conditions = conditions;
    State state = agents.state();
    watch(List.of(state.flow, state.throughput, state.fromStock), scales.flow());
    watch(List.of(state.price, state.value, state.inputValue), scales.price());
    watch(List.of(state.markupCut), 1);
    watch(agents.memory().flows(), scales.flow());
    watch(agents.memory().prices(), scales.price());
    takeSnapshot();
  }

  private void watch(List<double[]> arrays, double unit) {
    for (double[] array : arrays) {
      live.add(array);
      snapshot.add(new double[array.length]);
      units.add(unit);
    }
  }

  int length() {
    return length;
  }

  /** Call once after each round. */
  boolean confirmsCycle() {
    age++;
    // A cycle that is approached from alternate sides first returns closely after two laps.
    if (length == 0 && isWithin(NEAR_RETURN)) {
      length = age;
    }
    if (lap == 0 && length > 1 && isWithin(RETURN)) {
      lap = age;
    }
    if (lap == 0 ? age >= lifetime : age % lap == 0 && !isWithin(RETURN * age / lap)) {
      lifetime = Math.min(LONGEST_CYCLE, 2 * lifetime);
      takeSnapshot();
    }
    return lap > 0 && age % lap == 0 && age >= Math.max(LEAST_ROUNDS, LEAST_LAPS * lap);
  }

  private void takeSnapshot() {
    for (int i = 0; i < live.size(); i++) {
      System.arraycopy(live.get(i), 0, snapshot.get(i), 0, live.get(i).length);
    }
    residual = Math.min(1, conditions.residual(agents.state()));
    age = 0;
    lap = 0;
    length = 0;
  }

  private boolean isWithin(double share) {
    for (int i = 0; i < live.size(); i++) {
      double[] now = live.get(i);
      double[] then = snapshot.get(i);
      double allowed = share * residual * units.get(i);
      for (int j = 0; j < now.length; j++) {
        if (!(Math.abs(now[j] - then[j]) <= allowed + ROUNDING * Math.abs(then[j]))) {
          return false;
        }
      }
    }
    return true;
  }
}
