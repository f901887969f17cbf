package equichain.results;

import equichain.model.Internal;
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
  private static final Pattern PLAIN =
      Pattern.compile("[A-Za-z0-9_./][A-Za-z0-9_./:=,+-]*|--[a-z-]+");

  public StressSource {
    changes = List.copyOf(changes);
  }

  /** The command, for a POSIX shell, that plays one replication again; null without a file. */
  public @Nullable String replay(long seed, int replication) {
    if (file == null) {
      return null;
    }
    List<String> words =
        new ArrayList<>(List.of("./equichain", "run", file.startsWith("-") ? "./" + file : file));
    changes.stream()
        .filter(change -> !change.startsWith(SEED))
        .forEach(change -> words.addAll(List.of("--set", change)));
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
