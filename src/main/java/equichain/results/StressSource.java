package equichain.results;

import equichain.model.Internal;
import equichain.model.Keywords;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
  private static final String SEED = "simulation.seed=";
  private static final String ENGINE = "simulation.engine=";
  private static final Pattern PLAIN =
      Pattern.compile("[A-Za-z0-9_./][A-Za-z0-9_./:=,+-]*|--[a-z-]+");

  public StressSource {
    changes = List.copyOf(changes);
  }

  /** The command, for a POSIX shell, that plays one replication again; null without a file. */
  public @Nullable String replay(long seed, int replication) {
    return replay(seed, replication, null);
  }

  /** The same by a given engine; null for the one that {@code run} takes by itself. */
  @Nullable String replay(long seed, int replication, Settings.@Nullable Engine engine) {
    if (file == null) {
      return null;
    }
    List<String> words =
        new ArrayList<>(List.of("./equichain", "run", file.startsWith("-") ? "./" + file : file));
    changes.stream()
        .filter(
            change -> !change.startsWith(SEED) && (engine == null || !change.startsWith(ENGINE)))
        .forEach(change -> words.addAll(List.of("--set", change)));
    if (engine != null) {
      words.addAll(List.of("--set", ENGINE + Keywords.of(engine)));
    }
    words.addAll(List.of("--set", SEED + seed, "--replication", String.valueOf(replication)));
    return forShell(words);
  }

  static String forShell(List<String> words) {
    return words.stream().map(StressSource::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
