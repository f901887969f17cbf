package equichain.cli;

import picocli.CommandLine.Option;

/** The option {@code --spark}, for the commands that play replications. */
final class SparkOption {
  @Option(names = "--spark", description = "Play the replications on Spark, under spark-submit.")
  boolean given;
}
