package equichain.spark;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cli;
import equichain.stress.Folders;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits the packaged jar to Spark in local mode. */
class SparkSubmitIT {
  @TempDir Path folder;

  @Test
  void sparkGoesOnFromThreadsAndEndsInTheSameBytes() throws Exception {
    Path onThreads = folder.resolve("threads");
    Path onSpark = folder.resolve("spark");
    assertThat(Cli.run(stress(40, onThreads).toArray()).exit()).isZero();
    assertThat(Cli.run(stress(3, onSpark).toArray()).exit()).isZero();

    Path out = submit(stress(40, onSpark));
    assertThat(out).hasSameBinaryContentAs(onThreads.resolve("result.json"));
    assertThat(Folders.digests(onSpark)).isEqualTo(Folders.digests(onThreads));
  }

  @Test
  void protectFindsTheSameOnSparkAndStartsItOnce() throws Exception {
    List<String> protect =
        List.of("protect", "configs/remedies.json", "--replications", "3", "--budget", "150");
    Path onThreads = folder.resolve("threads");
    assertThat(Cli.run(into(protect, onThreads).toArray()).exit()).isZero();
    assertThat(submit(into(protect, folder.resolve("spark"))))
        .hasSameBinaryContentAs(onThreads.resolve("result.json"));
  }

  private static List<String> into(List<String> arguments, Path out) {
    return Stream.concat(arguments.stream(), Stream.of("--out", out.toString())).toList();
  }

  /** Resumes a command on Spark, and returns the file of what it printed. */
  private Path submit(List<String> arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of("-cp", libraries(), "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", "local[2]", "target/equichain.jar"));
    command.addAll(arguments);
    command.addAll(List.of("--spark", "--resume", "--json"));
    Path out = folder.resolve("out.txt");
    Path log = folder.resolve("log.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Process submit = builder.start();
    try {
      assertThat(submit.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      submit.destroyForcibly();
    }

    assertThat(submit.exitValue()).as(Files.readString(log)).isZero();
    assertThat(log).content().containsOnlyOnce("Running Spark version");
    return out;
  }

  private static List<String> stress(int replications, Path out) {
    return List.of(
        "stress",
        "configs/appliances.json",
        "configs/critical-needs-1.json",
        "--set",
        "simulation.periods=100",
        "--replications",
        String.valueOf(replications),
        "--out",
        out.toString());
  }

  /** Spark's jars among them, and none of our classes: those must come from the submitted jar. */
  private static String libraries() {
    Path target = Path.of("target").toAbsolutePath();
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !Path.of(entry).toAbsolutePath().startsWith(target))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
