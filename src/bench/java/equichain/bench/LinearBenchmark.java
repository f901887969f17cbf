package equichain.bench;

import com.google.ortools.linearsolver.MPModelRequest;
import equichain.LinearNetworks;
import equichain.LinearPeers;
import equichain.economy.Plan;
import equichain.economy.Terms;
import equichain.equilibrium.Equilibrium;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.model.Model;
import equichain.simulation.Simulation;
import java.util.Arrays;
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

/** Linear costs and tight capacity on one core, beside OR-Tools' MinCostFlow and GLOP. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms2g", "-Xmx2g", Networks.WARM_HEAP})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class LinearBenchmark {
  /** 100 sites and 1,000 customers. */
  @State(Scope.Benchmark)
  public static class Transport {
    @Param({"0.08", "0.01"})
    public double spare;

    private Model model;

    @Setup
    public void generate() {
      model = LinearNetworks.transport(100, 1000, spare, 1);
    }
  }

  /** Named as in {@code parts/products/outage}. */
  private static Plan plan(String name) {
    int[] sizes = Arrays.stream(name.split("/", -1)).mapToInt(Integer::parseInt).toArray();
    Plan plan = LinearPeers.firstPlan(LinearNetworks.assembly(sizes[0], sizes[1], sizes[2], 1));
    System.out.printf(
        "%d periods, %d activities: ",
        plan.forecast.horizon(), plan.economy.structure.activityCount);
    return plan;
  }

  /** The last two have ten times the firms of the first, and ten times its periods. */
  @State(Scope.Benchmark)
  public static class Ours {
    @Param({"60/12/6", "280/50/6", "600/120/6", "60/12/294"})
    public String chain;

    private Plan plan;

    @Setup
    public void unfold() {
      plan = plan(chain);
    }
  }

  /** Building GLOP's input is left out of its time. */
  @State(Scope.Benchmark)
  public static class Theirs {
    @Param({"60/12/6", "280/50/6"})
    public String chain;

    private MPModelRequest request;

    @Setup
    public void unfold() {
      request = LinearPeers.forGlop(plan(chain).economy);
    }
  }

  @Benchmark
  @Warmup(iterations = 10)
  @Measurement(iterations = 10)
  public Solution transportBySolver(Transport problem) {
    return Networks.solved(Solver.solve(problem.model));
  }

  @Benchmark
  @Warmup(iterations = 5)
  @Measurement(iterations = 10)
  public long transportByMinCostFlow(Transport problem) {
    return LinearPeers.leastTransportCost(problem.model);
  }

  @Benchmark
  public Simulation transportByAgents(Transport problem) {
    return Networks.opened(Simulation.Setup.of(Terms.of(problem.model), null, false));
  }

  @Benchmark
  @Warmup(iterations = 2)
  @Measurement(iterations = 2)
  public Equilibrium planBySolver(Ours problem) {
    Equilibrium found =
        Equilibrium.of(problem.plan, problem.plan.scales, SolverSettings.DEFAULT, null);
    if (!found.isSolved()) {
      throw new IllegalStateException("not solved: " + found.worstCondition());
    }
    return found;
  }

  @Benchmark
  public double planByGlop(Theirs problem) {
    return LinearPeers.optimum(problem.request);
  }
}
