package equichain.bench;

import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Model;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Other methods on one core, each at the loosest tolerance, in powers of ten, that gets every flow
 * within 1e-6 of the largest. Newton's method keeps its default, and is far more accurate.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms2g", "-Xmx2g", Networks.WARM_HEAP})
@Warmup(iterations = 0)
@Measurement(iterations = 3)
public class RivalMethodsBenchmark {
  private static final double ACCURACY = 1e-6;

  /** The search for the tolerance also warms the method up. */
  @State(Scope.Benchmark)
  public static class Projection {
    @Param({Networks.SMALL, Networks.MEDIUM, Networks.SPARSE})
    public String network;

    private DoubleFunction<double[]> method;
    private double tolerance;

    @Setup
    public void calibrate() {
      Model model = Networks.withoutRivals(network);
      method =
          goal ->
              Networks.solved(
                      Solver.solve(
                          model,
                          null,
                          new SolverSettings(
                              SolverSettings.Method.PROJECTION, goal, Integer.MAX_VALUE)))
                  .state()
                  .flow;
      tolerance = loosest(model, method);
    }
  }

  /** Building PDLP's input is left out of its time. */
  @State(Scope.Benchmark)
  public static class FirstOrder {
    @Param({Networks.SMALL, Networks.MEDIUM, Networks.DENSE, Networks.SPARSE})
    public String network;

    private DoubleFunction<double[]> method;
    private double tolerance;

    @Setup
    public void calibrate() {
      Model model = Networks.withoutRivals(network);
      method = new Pdlp(model)::flows;
      tolerance = loosest(model, method);
    }
  }

  private static double loosest(Model model, DoubleFunction<double[]> method) {
    double[] exact = Networks.solved(Solver.solve(model)).state().flow;
    for (int digits = 2; digits <= 12; digits++) {
      double tolerance = Math.pow(10, -digits);
      double error = Networks.error(method.apply(tolerance), exact);
      if (error <= ACCURACY) {
        System.out.printf("tolerance 1e-%d, error %.1e: ", digits, error);
        return tolerance;
      }
    }
    throw new IllegalStateException("the method never agrees with Newton's");
  }

  @Benchmark
  public double[] projection(Projection state) {
    return state.method.apply(state.tolerance);
  }

  @Benchmark
  public double[] pdlp(FirstOrder state) {
    return state.method.apply(state.tolerance);
  }
}
