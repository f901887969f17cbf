package equichain.bench;

import equichain.io.ModelWriter;
import java.io.IOException;
import java.nio.file.Files;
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
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The script as a user runs it: a new JVM with a 2 GB heap that reads, computes and writes. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 0)
public class CommandBenchmark {
  private static final Path FOLDER = Path.of("target", "bench");

  @State(Scope.Benchmark)
  public static class MillionLinks {
    @Param({"solve", "run"})
    public String command;

    private final Path model = FOLDER.resolve("million.json");

    @Setup
    public void write() throws IOException {
      Files.createDirectories(FOLDER);
      ModelWriter.write(Networks.withoutRivals("500-1000/500"), model);
    }

    @TearDown
    public void remove() throws IOException {
      Files.delete(model);
    }
  }

  @Benchmark
  @Warmup(iterations = 1)
  @Measurement(iterations = 5)
  public void paperExample() throws IOException, InterruptedException {
    launch("solve", Path.of("configs", "three-tier.json"));
  }

  @Benchmark
  @Measurement(iterations = 1)
  public void millionLinks(MillionLinks network) throws IOException, InterruptedException {
    launch(network.command, network.model);
  }

  private static void launch(String command, Path model) throws IOException, InterruptedException {
    ProcessBuilder script =
        new ProcessBuilder(
            "./equichain",
            command,
            model.toString(),
            "--force",
            "--out",
            FOLDER.resolve("results").toString());
    script.environment().put("JAVA_OPTS", "-Xmx2g");
    Process process =
        script
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " exited with " + process.exitValue());
    }
  }
}
