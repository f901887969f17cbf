package equichain.results;

import equichain.model.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A command line to print, which a POSIX shell passes on word for word. */
@Internal
public final class ShellCommand {
  private static final Pattern PLAIN =
      Pattern.compile("[A-Za-z0-9_./][A-Za-z0-9_./:=,+-]*|--[a-z-]+");

  private final List<String> words = new ArrayList<>();

  private ShellCommand() {}

  /** Runs a model file with some changes, but for those to the paths that are left out. */
  public static ShellCommand run(String file, List<String> changes, String... leftOut) {
    ShellCommand command =
        new ShellCommand().add("./equichain", "run", file.startsWith("-") ? "./" + file : file);
    changes.stream()
        .filter(change -> Stream.of(leftOut).noneMatch(path -> change.startsWith(path + "=")))
        .forEach(change -> command.add("--set", change));
    return command;
  }

  public ShellCommand add(String... more) {
    words.addAll(List.of(more));
    return this;
  }

  private static String quoted(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  @Override
  public String toString() {
    return words.stream().map(ShellCommand::quoted).collect(Collectors.joining(" "));
  }
}
