package equichain.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A hidden folder inside the output folder, in which results wait until they are all written. */
final class Drafts {
  private static final String PREFIX = ".equichain-drafts-";
  private static final Pattern NAME = Pattern.compile(Pattern.quote(PREFIX) + "(\\d{1,18})-\\d+");

  private final Path target;
  private final Path folder;
  private final Thread onExit = new Thread(this::remove);
  private boolean removed;

  Drafts(Path target) throws IOException {
    this.target = target;
    folder = Files.createTempDirectory(target, PREFIX + ProcessHandle.current().pid() + "-");
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Whether this is what a killed command left behind. */
  static boolean isAbandoned(Path entry) {
    Matcher name = NAME.matcher(entry.getFileName().toString());
    return name.matches()
        && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /**
   * Deletes the old files and then moves the drafts into their place, each in the order given. So
   * old and new files never stand side by side, and Ctrl-C waits until all are moved.
   */
  synchronized void replace(Collection<String> old, Collection<String> drafts) throws IOException {
    if (removed) {
      throw new IOException("the command was stopped");
    }
    for (String name : old) {
      Files.deleteIfExists(target.resolve(name));
    }
    for (String name : drafts) {
      Files.move(file(name), target.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Removes these drafts, and those of killed commands. */
  void discard() {
    remove();
    try (Stream<Path> entries = Files.list(target)) {
      entries.filter(Drafts::isAbandoned).forEach(Drafts::delete);
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IOException | IllegalStateException goneOrExiting) {
      // Nothing is left to tidy.
    }
  }

  private synchronized void remove() {
    removed = true;
    delete(folder);
  }

  private static void delete(Path drafts) {
    try {
      List<Path> files;
      try (Stream<Path> entries = Files.list(drafts)) {
        files = entries.toList();
      }
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
      Files.delete(drafts);
    } catch (IOException e) {
      // Drafts that stay harm nothing, and the next command here tries again.
    }
  }
}
