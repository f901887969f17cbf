package equichain.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import equichain.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;

/**
 * The manifest's last field, which is the model. It can be the largest of all results and needs
 * none of the others, so it is written to a file of its own while the command computes.
 */
final class ModelDraft {
  /** How {@link JsonOutput} starts and ends a file. */
  private static final String START = "{";

  private static final String END = "\n}\n";

  private final Path file;
  private final CompletableFuture<Void> written;

  ModelDraft(Model model, Path file) {
    this.file = file;
    written =
        CompletableFuture.runAsync(
            () -> ResultFolder.writeJson(file, new Fields().put("model", model)),
            task -> new Thread(task, "model").start());
  }

  /** Adds the field to a manifest that has all its others. */
  void appendTo(Path manifest) {
    written.join();
    try (FileChannel from = FileChannel.open(file);
        FileChannel to = FileChannel.open(manifest, StandardOpenOption.WRITE)) {
      to.position(to.size() - END.length()).write(UTF_8.encode(","));
      for (long copied = START.length(); copied < from.size(); ) {
        copied += from.transferTo(copied, from.size() - copied, to);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until the file can be deleted. */
  void abandon() {
    written.exceptionally(ofNoInterest -> null).join();
  }
}
