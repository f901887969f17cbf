package equichain.results;

import equichain.model.ModelException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A hidden folder inside the output folder, in which results wait until they are all written. It is
 * also a command's claim to the output folder: it holds a lock, which ends with the process.
 */
final class Drafts {
  private static final String PREFIX = ".equichain-drafts-";
  private static final Pattern NAME = Pattern.compile(Pattern.quote(PREFIX) + "(\\d{1,18})-\\d+");
  private static final String LOCK = "lock";

  /** Those of this process, which must not try its own locks: closing the file would free them. */
  private static final Set<String> OWN = new HashSet<>();

  /** Renames a file. A test stands in for a program that has one open. */
  interface Mover {
    void move(Path from, Path to) throws IOException;
  }

  private final Path target;
  private final Path folder;
  private final FileChannel lock;
  private final Thread onExit = new Thread(this::remove);
  private boolean removed;

  private Drafts(Path target) throws IOException {
    this.target = target;
    folder = Files.createTempDirectory(target, PREFIX + ProcessHandle.current().pid() + "-");
    lock = FileChannel.open(file(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    OWN.add(folder.toFile().getName());
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /**
   * Refuses a folder that another command is writing to, and removes the drafts of killed ones.
   * Each makes its claim before it looks for others, so of two that start at once at least one
   * yields.
   */
  static Drafts claim(Path target) throws IOException {
    synchronized (OWN) {
      Drafts own = new Drafts(target);
      try {
        own.takeLock();
        for (Path other : entries(target)) {
          if (isDrafts(other) && !other.equals(own.folder)) {
            if (isInUse(other)) {
              throw new ModelException(
                  target.toString(),
                  "another command is writing its results here; wait until it has ended, or choose another --out");
            }
            delete(other);
          }
        }
        return own;
      } catch (IOException | ModelException refusal) {
        own.discard();
        throw refusal;
      }
    }
  }

  private void takeLock() {
    try {
      lock.lock();
    } catch (IOException noLocksHere) {
      // Then others go by the process id.
    }
  }

  static boolean isDrafts(Path entry) {
    return NAME.matcher(entry.toFile().getName()).matches()
        && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
  }

  private static boolean isInUse(Path drafts) {
    String name = drafts.toFile().getName();
    if (OWN.contains(name)) {
      return true;
    }
    try (FileChannel channel = FileChannel.open(drafts.resolve(LOCK), StandardOpenOption.WRITE)) {
      return channel.tryLock() == null;
    } catch (IOException noLock) {
      return ProcessHandle.of(Long.parseLong(NAME.matcher(name).replaceFirst("$1"))).isPresent();
    }
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  void replace(Collection<String> old, Collection<String> drafts) throws IOException {
    replace(old, drafts, (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
  }

  /**
   * Sets the old files aside and then moves the drafts into their place, each in the order given.
   * So old and new files never stand side by side, and Ctrl-C waits until all are moved. If one
   * cannot be moved, the others go back, and the drafts are kept in a folder of their own.
   */
  synchronized void replace(Collection<String> old, Collection<String> drafts, Mover mover)
      throws IOException {
    if (removed) {
      throw new IOException("the command was stopped");
    }
    record Move(Path from, Path to) {}
    // Not among the drafts, so that nothing tidies it away if the command is killed now.
    Path aside = Files.createTempDirectory(target, "earlier-results-");
    List<Move> moves = new ArrayList<>();
    old.stream()
        .distinct()
        .filter(name -> Files.exists(target.resolve(name), LinkOption.NOFOLLOW_LINKS))
        .forEach(name -> moves.add(new Move(target.resolve(name), aside.resolve(name))));
    drafts.forEach(name -> moves.add(new Move(file(name), target.resolve(name))));
    for (int next = 0; next < moves.size(); next++) {
      try {
        mover.move(moves.get(next).from(), moves.get(next).to());
      } catch (IOException failure) {
        String earlier = "The earlier results are as they were";
        try {
          for (int back = next - 1; back >= 0; back--) {
            mover.move(moves.get(back).to(), moves.get(back).from());
          }
          delete(aside);
        } catch (IOException stuck) {
          earlier = "Some of the earlier results are now in " + aside;
        }
        throw new NotReplacedException(
            target.resolve(moves.get(next).from().getFileName())
                + " cannot be replaced ("
                + ResultFolder.reason(failure)
                + "), as when another program has it open. "
                + earlier
                + (drafts.isEmpty() ? "" : ", and the new ones are in " + keep(drafts)),
            failure);
      }
    }
    delete(aside);
  }

  private Path keep(Collection<String> drafts) throws IOException {
    Path kept = ResultFolder.newFolder(target, "new-results");
    for (String name : drafts) {
      if (Files.exists(file(name))) {
        Files.move(file(name), kept.resolve(name));
      }
    }
    return kept;
  }

  /** Removes these drafts, and so gives up the claim. */
  void discard() {
    remove();
    synchronized (OWN) {
      OWN.remove(folder.toFile().getName());
    }
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook finds nothing left to do.
    }
  }

  private synchronized void remove() {
    removed = true;
    try {
      lock.close();
    } catch (IOException e) {
      // The lock ends with the process.
    }
    delete(folder);
  }

  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  private static void delete(Path folder) {
    try {
      for (Path file : entries(folder)) {
        Files.deleteIfExists(file);
      }
      Files.delete(folder);
    } catch (IOException e) {
      // Files that stay here harm nothing.
    }
  }
}
