package equichain.results;

import equichain.model.Internal;
import java.nio.file.Path;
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
    ShellCommand command = new ShellCommand().add("./equichain", "run", asOperand(file));
    changes.stream()
        .filter(change -> Stream.of(leftOut).noneMatch(path -> change.startsWith(path + "=")))
        .forEach(change -> command.option("--set", change));
    return command;
  }

  public ShellCommand add(String... more) {
    words.addAll(List.of(more));
    return this;
  }

  /** An option with any value, even one that looks like an option. */
  public ShellCommand option(String name, String value) {
    return value.startsWith("-") ? add(name + "=" + value) : add(name, value);
  }

  /** A file's name as one word of a command. */
  public static String word(Path file) {
    return quoted(asOperand(file.toString()));
  }

  private static String asOperand(String file) {
    return file.startsWith("-") ? "./" + file : file;
  }

  private static String quoted(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  @Override
  public String toString() {
    return words.stream().map(ShellCommand::quoted).collect(Collectors.joining(" "));
  }
}
