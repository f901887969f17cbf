package equichain.io;

import equichain.model.ModelException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Model files for the tests of reading. */
final class ModelSamples {
  static final Path EVERY_FIELD = Path.of("src/test/resources/format-1/model.json");
  static final Path TABLES = Path.of("src/test/resources/format-1/tables.json");
  static final Path PRODUCTS = Path.of("src/test/resources/format-2/model.json");
  static final Path PRODUCT_TABLES = Path.of("src/test/resources/format-2/tables.json");
  static final Path TIME = Path.of("src/test/resources/format-2-time/model.json");
  static final Path TIME_TABLES = Path.of("src/test/resources/format-2-time/tables.json");
  static final Path REMEDIES = Path.of("src/test/resources/format-2-remedies/model.json");
  static final Path REMEDY_TABLES = Path.of("src/test/resources/format-2-remedies/tables.json");

  static final Path TERMS = Path.of("src/test/resources/format-3/model.json");
  static final Path PLAY = Path.of("src/test/resources/format-3-play/model.json");
  static final Path RESERVES = Path.of("src/test/resources/format-3-reserves/model.json");

  static final String SMALL =
      """
      {
        "format": 1,
        "firms": [
          {"id": "M1", "cost": {"linear": 2.5}, "capacity": 1200, "tags": ["north"]},
          {"id": "R1"}
        ],
        "markets": [
          {"id": "K1", "demand": {"type": "linear", "intercept": 100, "slope": 2}}
        ],
        "links": [
          {"from": "M1", "to": "R1"},
          {"from": "R1", "to": "K1"}
        ]
      }
      """;

  private ModelSamples() {}

  /** The small model with changes, each as {@code PATH=VALUE}. */
  static ModelFile small(String... changes) {
    return changed(ModelFile.parse(SMALL), changes);
  }

  /** The sample of format 2 with changes, each as {@code PATH=VALUE}. */
  static ModelFile products(String... changes) {
    return changed(ModelFile.read(PRODUCTS), changes);
  }

  /** The sample in time with changes, each as {@code PATH=VALUE}. */
  static ModelFile time(String... changes) {
    return changed(ModelFile.read(TIME), changes);
  }

  private static ModelFile changed(ModelFile original, String... changes) {
    ModelFile file = original;
    for (String change : changes) {
      int equals = change.indexOf('=');
      file = file.with(change.substring(0, equals), change.substring(equals + 1));
    }
    return file;
  }

  /** The faults of a file, each as one line; none if it is accepted. */
  static List<String> faults(Supplier<ModelFile> file) {
    try {
      file.get().model();
      return List.of();
    } catch (ModelException e) {
      return e.problems().stream().map(Object::toString).toList();
    }
  }
}
