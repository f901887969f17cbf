package equichain.study;

import equichain.conditions.Conditions;
import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.scale.Fingerprint;
import equichain.economy.scale.Scales;
import equichain.equilibrium.Equilibrium;
import equichain.equilibrium.SolverSettings;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.simulation.Engine;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lets the solver decide a run's periods and plans, on any number of threads. Conditions recur, so
 * it remembers its latest answers. Each is exactly what solving again would give, so no run depends
 * on which came before it.
 */
@Internal
public final class SolverEngine implements Engine {
  private static final long MOST_BYTES =
      Math.min(200L << 20, Runtime.getRuntime().maxMemory() / 16);
  private static final int BYTES_AN_ARRAY = 50;

  /** The least recently used first. All engines share it, so that its size has one limit. */
  private static final Map<Long, List<double[]>> ANSWERS = new LinkedHashMap<>(16, 0.75f, true);

  private static long bytes;

  /** One if the solver is the model's engine for a job; null where agents negotiate. */
  public static @Nullable Engine chosenBy(Model model, Settings.Engine usual) {
    return model.engineOr(usual) == Settings.Engine.SOLVER ? new SolverEngine() : null;
  }

  @Override
  public Found solve(Problem problem, Scales scales, @Nullable State near) {
    State start = problem.startOr(near);
    long key = Fingerprint.of(problem, scales, start);
    State known = recall(key, problem, scales);
    if (known != null) {
      return new Found(known, true);
    }
    Equilibrium found = Equilibrium.of(problem, scales, SolverSettings.DEFAULT, start);
    if (found.isSolved()) {
      remember(key, found.state().copy().arrays());
    }
    return new Found(found.state(), found.isSolved());
  }

  /** The judge sees it again, so two problems that share a key cannot share a wrong answer. */
  private @Nullable State recall(long key, Problem problem, Scales scales) {
    List<double[]> arrays = lookUp(key);
    if (arrays == null) {
      return null;
    }
    State state = new State(problem.economy.structure);
    for (int i = 0; i < arrays.size(); i++) {
      double[] own = state.arrays().get(i);
      System.arraycopy(arrays.get(i), 0, own, 0, Math.min(own.length, arrays.get(i).length));
    }
    double residual = new Conditions(problem, scales).residual(state);
    return residual <= SolverSettings.DEFAULT.tolerance() ? state : null;
  }

  private static synchronized @Nullable List<double[]> lookUp(long key) {
    return ANSWERS.get(key);
  }

  private static synchronized void remember(long key, List<double[]> arrays) {
    if (ANSWERS.put(key, arrays) == null) {
      bytes += bytesOf(arrays);
    }
    for (Iterator<List<double[]>> oldest = ANSWERS.values().iterator(); bytes > MOST_BYTES; ) {
      bytes -= bytesOf(oldest.next());
      oldest.remove();
    }
  }

  private static long bytesOf(List<double[]> arrays) {
    return arrays.stream()
        .mapToLong(array -> BYTES_AN_ARRAY + (long) Double.BYTES * array.length)
        .sum();
  }
}
