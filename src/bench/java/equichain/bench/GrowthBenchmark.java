package equichain.bench;

import equichain.economy.Terms;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.model.Model;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import java.lang.ref.Reference;
import java.util.List;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Pairs of networks, dense and sparse, of which the second has ten times the links. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
public class GrowthBenchmark {
  @Param({"158-316/158", "500-1000/500", Networks.SPARSE, "2000-4000-4000-10000/30000/5"})
  public String network;

  private Model model;
  private long heapBefore;

  @Setup
  public void generate() {
    heapBefore = Networks.liveHeap();
    model = Networks.withoutRivals(network);
  }

  @Benchmark
  @Warmup(iterations = 3)
  @Measurement(iterations = 3)
  public Solution solver() {
    return Networks.solved(Solver.solve(model));
  }

  @Benchmark
  @Warmup(iterations = 1)
  @Measurement(iterations = 1)
  public Simulation agents() {
    return Networks.opened(RunSetup.of(Terms.of(model)));
  }

  /** Prints what the model, a solution and a population of agents keep alive together. */
  @TearDown
  public void weigh() {
    List<Object> kept =
        List.of(Solver.solve(model), new Simulation(RunSetup.of(Terms.of(model)), 0));
    try {
      System.out.printf(
          "%d links, %.1f MB: ", model.links().size(), (Networks.liveHeap() - heapBefore) / 1e6);
    } finally {
      Reference.reachabilityFence(kept);
    }
  }
}
