package equichain.accounts;

import equichain.io.ModelFile;
import equichain.model.Model;
import java.nio.file.Path;

/** Small made-up models whose losses can be worked out by hand. */
final class MoneyCases {
  private MoneyCases() {}

  static Path path(String name) {
    return Path.of("src/test/resources/money", name + ".json");
  }

  /** With changes as pairs of a path and a value, in which ' stands for a double quote. */
  static Model model(String name, String... changes) {
    ModelFile file = ModelFile.read(path(name));
    for (int i = 0; i < changes.length; i += 2) {
      file = file.with(changes[i], changes[i + 1].replace('\'', '"'));
    }
    return file.model();
  }

  static String closure(String id, String target, double at, double duration) {
    return "{'id': '%s', 'at': %s, 'duration': %s, 'effects': [{'targets': ['%s'], 'capacity': 0}]}"
        .formatted(id, at, duration, target);
  }

  static String list(String... items) {
    return "[" + String.join(", ", items) + "]";
  }
}
