package equichain.bench;

import com.google.ortools.linearsolver.MPModelRequest;
import equichain.LinearPeers;
import equichain.TwoStagePlanner;
import equichain.model.Model;
import equichain.study.Check;
import equichain.study.Preparation;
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

/**
 * Where to hold stock, on one core, beside GLOP on the two-stage programme. The solver's time
 * includes writing its plans, the judge and the accounts. GLOP's leaves out building its input.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "-Xms2g",
      "-Xmx2g",
      Networks.WARM_HEAP,
      "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0"
    })
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class ReservesBenchmark {
  /** With a fifth as many products. */
  @State(Scope.Benchmark)
  public static class Chain {
    @Param({"15", "30"})
    public int parts;

    private Model model;

    @Setup
    public void generate() {
      model = TwoStagePlanner.chain(parts, parts / 5);
    }
  }

  /** The same chain, as GLOP takes it. */
  @State(Scope.Benchmark)
  public static class Programme {
    private MPModelRequest request;

    @Setup
    public void write(Chain chain) {
      request = TwoStagePlanner.forGlop(chain.model);
      System.out.printf("%d columns: ", request.getModel().getVariableCount());
    }
  }

  @Benchmark
  @Warmup(iterations = 2)
  @Measurement(iterations = 2)
  public void bySolver(Chain chain) {
    Preparation found = Preparation.bySolver(chain.model);
    if (found.verdict() != Check.Verdict.MATCH) {
      throw new IllegalStateException("not solved");
    }
    System.out.printf("burden %.3f: ", found.prospect().burden());
  }

  @Benchmark
  public void byGlop(Programme programme) {
    System.out.printf("burden %.3f: ", LinearPeers.optimum(programme.request));
  }
}
