package equichain.bench;

import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The agents' whole opening, from cold until they have settled. The line {@code linkRounds} gives
 * the time for one link in one round, with the set-up and the tests for settling shared out.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class AgentsBenchmark {
  @Param({Networks.SMALL, Networks.MEDIUM, Networks.DENSE, Networks.SPARSE})
  public String network;

  @Param({"false", "true"})
  public boolean allCores;

  private RunSetup setup;

  /** JMH reports the time for each unit of this counter. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Work {
    public long linkRounds;

    @Setup(Level.Iteration)
    public void reset() {
      linkRounds = 0;
    }
  }

  @Setup
  public void generate() {
    Terms terms = Terms.of(Networks.withoutRivals(network));
    setup = new RunSetup(terms, Scales.of(terms), 0, null, allCores);
  }

  @Benchmark
  public void opening(Work work) {
    Simulation simulation = new Simulation(setup, 0);
    simulation.run();
    if (!simulation.isSettled()) {
      throw new IllegalStateException("the agents did not settle");
    }
    work.linkRounds += (long) simulation.rounds() * setup.normal().network.linkCount;
  }
}
