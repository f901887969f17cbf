package equichain.io.journal;

import equichain.model.Internal;
import equichain.model.ModelException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Set;

/**
 * A file that one command has to itself.
 *
 * <p>On POSIX systems, closing any channel to a file releases all of the process's locks on it. So
 * a file that this JVM holds is refused before a second channel is opened.
 */
@Internal
public final class LockedFile implements AutoCloseable {
  private static final Set<Object> HELD = new HashSet<>();

  private final FileChannel channel;
  private final Object identity;

  private LockedFile(FileChannel channel, Object identity) {
    this.channel = channel;
    this.identity = identity;
  }

  /** Makes the file if need be, and changes nothing in it. */
  public static LockedFile open(Path file) throws IOException {
    synchronized (HELD) {
      if (Files.exists(file) && HELD.contains(identity(file))) {
        throw taken(file);
      }
      FileChannel channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      try {
        if (isTaken(channel)) {
          throw taken(file);
        }
        LockedFile locked = new LockedFile(channel, identity(file));
        HELD.add(locked.identity);
        return locked;
      } catch (IOException | RuntimeException failure) {
        channel.close();
        throw failure;
      }
    }
  }

  /** The same for every name of a file. */
  private static Object identity(Path file) throws IOException {
    Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    return key == null ? file.toRealPath() : key;
  }

  private static boolean isTaken(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException inThisProcess) {
      return true;
    } catch (IOException noLocks) {
      // Some network file systems have none, which is no reason to refuse them.
      return false;
    }
  }

  private static ModelException taken(Path file) {
    return new ModelException(
        file.toString(), "another stress test or sweep is writing here; wait for it, or stop it");
  }

  public FileChannel channel() {
    return channel;
  }

  @Override
  public void close() throws IOException {
    synchronized (HELD) {
      try {
        channel.close();
      } finally {
        HELD.remove(identity);
      }
    }
  }
}
