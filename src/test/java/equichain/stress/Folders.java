package equichain.stress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/** Compares folders of results. */
public final class Folders {
  private Folders() {}

  /** A digest of each file but the manifest, which holds timings. */
  public static Map<String, UUID> digests(Path folder) throws IOException {
    Map<String, UUID> digests = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        digests.put(
            file.getFileName().toString(), UUID.nameUUIDFromBytes(Files.readAllBytes(file)));
      }
    }
    digests.remove("manifest.json");
    return digests;
  }
}
