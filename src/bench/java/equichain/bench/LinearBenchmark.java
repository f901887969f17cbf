package equichain.bench;

import com.google.ortools.linearsolver.MPModelRequest;
import equichain.LinearNetworks;
import equichain.LinearPeers;
import equichain.economy.Terms;
import equichain.economy.time.Plan;
import equichain.equilibrium.Equilibrium;
import equichain.equilibrium.Solution;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import java.lang.ref.Reference;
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
import org.openjdk.jmh.annotations.TearDown;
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
  /** The part that closes goes into about a tenth of the products, and not into most. */
  private static final String RARE_PART =
      "280/50/6/disruptions.outage.effects.0.targets/[\"Part 40\"]";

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

  /** Named as in {@code parts/products/outage}, and then perhaps a path and its new value. */
  private static Plan plan(String name) {
    String[] words = name.split("/", -1);
    int[] sizes = Arrays.stream(words).limit(3).mapToInt(Integer::parseInt).toArray();
    ModelFile file = ModelFile.of(LinearNetworks.assembly(sizes[0], sizes[1], sizes[2], 1));
    Plan plan =
        LinearPeers.firstPlan((words.length > 3 ? file.with(words[3], words[4]) : file).model());
    System.out.printf(
        "%d periods, %d activities: ",
        plan.forecast.horizon(), plan.economy.structure.activityCount);
    return plan;
  }

  /**
   * The last three have ten times the firms of the first, and ten times its periods in two ways.
   */
  @State(Scope.Benchmark)
  public static class Ours {
    @Param({
      "60/12/6",
      "280/50/6",
      RARE_PART,
      "600/120/6",
      "60/12/6/simulation.horizon/320",
      "60/12/294"
    })
    public String chain;

    private Plan plan;
    private long heapBefore;

    @Setup
    public void unfold() {
      heapBefore = Networks.liveHeap();
      plan = plan(chain);
    }

    /** Prints what the plan and its answer keep alive together. */
    @TearDown
    public void weigh() {
      Equilibrium kept = Equilibrium.of(plan, plan.scales, SolverSettings.DEFAULT, null);
      try {
        System.out.printf("%.1f MB: ", (Networks.liveHeap() - heapBefore) / 1e6);
      } finally {
        Reference.reachabilityFence(kept);
      }
    }
  }

  /** Building GLOP's input is left out of its time. */
  @State(Scope.Benchmark)
  public static class Theirs {
    @Param({"60/12/6", "280/50/6", RARE_PART})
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
    return Networks.opened(RunSetup.of(Terms.of(problem.model), null, false));
  }

  @Benchmark
  @Warmup(iterations = 5)
  @Measurement(iterations = 3)
  public Equilibrium planBySolver(Ours problem) {
    Equilibrium found =
        Equilibrium.of(problem.plan, problem.plan.scales, SolverSettings.DEFAULT, null);
    if (!found.isSolved()) {
      throw new IllegalStateException("not solved: " + found.worstCondition());
    }
    return found;
  }

  @Benchmark
  @Warmup(iterations = 1)
  @Measurement(iterations = 3)
  public double planByGlop(Theirs problem) {
    return LinearPeers.optimum(problem.request);
  }
}
