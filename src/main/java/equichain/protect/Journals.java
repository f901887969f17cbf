package equichain.protect;

import static java.nio.charset.StandardCharsets.UTF_8;

import equichain.io.ModelWriter;
import equichain.model.Model;
import equichain.stress.Stress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/**
 * A folder with a stress journal for each group of sets. A journal is named after its models, so a
 * search that resumes finds what it has played, and never what belongs to another model.
 */
final class Journals {
  private static final String PATTERN = "????????-????-????-????-????????????.bin";

  private final Path folder;
  private final boolean resume;
  private boolean begun;

  Journals(Path folder, boolean resume) {
    this.folder = folder;
    this.resume = resume;
  }

  void keep(Stress stress, List<Model> models, int checkEvery) {
    if (!begun) {
      begin();
    }
    StringBuilder plan = new StringBuilder().append(checkEvery);
    models.forEach(model -> plan.append(ModelWriter.toJson(model)));
    stress.resume(folder.resolve(UUID.nameUUIDFromBytes(plan.toString().getBytes(UTF_8)) + ".bin"));
  }

  private void begin() {
    begun = true;
    try {
      Files.createDirectories(folder);
      if (!resume) {
        try (DirectoryStream<Path> earlier = Files.newDirectoryStream(folder, PATTERN)) {
          for (Path journal : earlier) {
            Files.delete(journal);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
