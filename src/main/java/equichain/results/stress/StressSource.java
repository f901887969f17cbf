package equichain.results.stress;

import equichain.model.Internal;
import equichain.model.Keywords;
import equichain.model.Settings;
import equichain.results.ShellCommand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one model of a stress test came from.
 *
 * @param name what results call it
 * @param file as the user gave it; null if it is not known
 * @param changes each as {@code PATH=VALUE}
 */
@Internal
public record StressSource(String name, @Nullable String file, List<String> changes) {
  private static final String SEED = "simulation.seed";
  private static final String ENGINE = "simulation.engine";

  public StressSource {
    changes = List.copyOf(changes);
  }

  /**
   * The command that plays one replication again; null without a file.
   *
   * @param engine null for the one that {@code run} takes by itself
   */
  @Nullable String replay(long seed, int replication, Settings.@Nullable Engine engine) {
    if (file == null) {
      return null;
    }
    ShellCommand command =
        engine == null
            ? ShellCommand.run(file, changes, SEED)
            : ShellCommand.run(file, changes, SEED, ENGINE)
                .add("--set", ENGINE + "=" + Keywords.of(engine));
    return command
        .add("--set", SEED + "=" + seed, "--replication", String.valueOf(replication))
        .toString();
  }
}
