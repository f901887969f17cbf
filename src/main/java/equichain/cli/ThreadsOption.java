package equichain.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --threads}, for the commands that play many runs. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "The threads to use. Default: one for each core.")
  @Nullable Integer threads;

  int count(Job.Context context) {
    return threads == null ? context.threads() : threads;
  }
}
