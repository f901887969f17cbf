package equichain.simulation;

import equichain.agents.Remembered;
import equichain.model.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Finds cycles by comparing each round with a snapshot that is renewed ever more rarely (Brent,
 * 1980). A return counts only if it is a billion times closer than the agents are to equilibrium,
 * and comes again and again, so neither a slowly damped swing nor luck passes for a cycle.
 */
final class CycleWatch {
  private static final double RETURN = Tolerance.SOLVER;
  private static final double NEAR_RETURN = Tolerance.DUST;
  private static final int LEAST_LAPS = 3;
  private static final int LEAST_ROUNDS = 60;
  private static final int LONGEST_CYCLE = 2048;

  private final List<Remembered> live;
  private final DoubleSupplier liveResidual;
  private final double[][] snapshot;
  private double residual;
  private int age;
  private int lifetime = 1;
  private int lap;
  private int length;

  CycleWatch(List<Remembered> live, DoubleSupplier liveResidual) {
    this.live = live;
    this.liveResidual = liveResidual;
    snapshot = live.stream().map(numbers -> new double[numbers.count()]).toArray(double[][]::new);
    takeSnapshot();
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
      Arrays.setAll(snapshot[i], live.get(i)::scaled);
    }
    residual = Math.min(1, liveResidual.getAsDouble());
    age = 0;
    lap = 0;
    length = 0;
  }

  private boolean isWithin(double share) {
    for (int i = 0; i < live.size(); i++) {
      Remembered now = live.get(i);
      double[] then = snapshot[i];
      double allowed = share * residual;
      for (int j = 0; j < then.length; j++) {
        if (!(Math.abs(now.scaled(j) - then[j])
            <= allowed + Tolerance.ARITHMETIC * Math.abs(then[j]))) {
          return false;
        }
      }
    }
    return true;
  }
}
