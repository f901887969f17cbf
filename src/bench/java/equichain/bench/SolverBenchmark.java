package equichain.bench;

import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Model;
import java.util.concurrent.TimeUnit;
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

/** The default solver on one core, from the model's records to the checked solution. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms2g", "-Xmx2g", Networks.WARM_HEAP})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class SolverBenchmark {
  @Param({Networks.SMALL, Networks.MEDIUM, Networks.DENSE, Networks.SPARSE})
  public String network;

  @Param({"false", "true"})
  public boolean rivals;

  private Model model;

  @Setup
  public void generate() {
    model = rivals ? Networks.generator(network).generate() : Networks.withoutRivals(network);
  }

  @Benchmark
  public Solution newton() {
    return Networks.solved(Solver.solve(model));
  }
}
