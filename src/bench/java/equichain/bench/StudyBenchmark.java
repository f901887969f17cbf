package equichain.bench;

import equichain.LinearNetworks;
import equichain.assess.Assess;
import equichain.design.DesignInstances;
import equichain.design.DesignOptions;
import equichain.design.Designer;
import equichain.design.Quantities;
import equichain.exposure.Exposure;
import equichain.io.ModelFile;
import equichain.model.Model;
import equichain.stress.Stress;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole studies, each once, in a cold JVM. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class StudyBenchmark {
  @State(Scope.Benchmark)
  public static class Threads {
    @Param({"1", "2"})
    public int threads;
  }

  @State(Scope.Benchmark)
  public static class Selling {
    @Param({"FLEXIBLE", "NASH"})
    public Quantities quantities;
  }

  /** A thousand years on 1,000 links, with ten outages a year. */
  @Benchmark
  public Object stress(Threads choice) {
    return Stress.of(Networks.generator(Networks.SMALL).outages(10).generate())
        .replications(1000)
        .threads(choice.threads)
        .execute();
  }

  @Benchmark
  public Object stressBySolver() {
    Model model = Networks.generator(Networks.SMALL).outages(10).generate();
    return Stress.of(ModelFile.of(model).with("simulation.engine", "solver").model())
        .replications(1000)
        .execute();
  }

  @Benchmark
  public Object stressInTime() {
    return Stress.of(ModelFile.read(Path.of("src/test/resources/cases/ebikes-spot.json")).model())
        .replications(1000)
        .execute();
  }

  @Benchmark
  public Object exposureInTime() {
    return Exposure.of(LinearNetworks.assembly(60, 12, 6, 1)).lasting(6).execute();
  }

  @Benchmark
  public Object ranking() {
    return Assess.of(Networks.generator(Networks.SMALL).generate()).execute();
  }

  @Benchmark
  public Object resilientDesign(Selling choice) {
    var design =
        Designer.resilient(
            DesignInstances.resilient(1),
            DesignOptions.DEFAULT
                .withQuantities(choice.quantities)
                .withSplits(1)
                .withComparison(false));
    System.out.print(design.status() + ": ");
    return design;
  }

  @Benchmark
  public Object singleChain() {
    return Designer.singleChain(DesignInstances.singleChain(1));
  }
}
