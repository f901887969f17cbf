package equichain.cli;

import equichain.io.ModelFile;
import equichain.model.Assignment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model file and the changes to it. */
@SuppressWarnings("NullAway.Init") // Picocli fills in required parameters.
final class ModelOptions {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "The model: a JSON file or an .xlsx workbook.")
  Path path;

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description =
          "Change the model, as in simulation.seed=7 or 'firms.*.robust.radius=2', or add to a list, as in 'disruptions+={...}'. Repeatable.")
  List<String> changes = new ArrayList<>();

  private final List<Read> filesRead = new ArrayList<>();

  private record Read(Path path, ModelFile unchanged) {}

  /** The model files read so far, and every table that they or their changes name. */
  Set<Path> inputs() {
    Set<Path> inputs = new HashSet<>();
    for (Read read : filesRead) {
      inputs.add(read.path());
      inputs.addAll(read.unchanged().tableFiles());
    }
    return inputs;
  }

  /** Reads the model with its changes, and passes on its warnings. */
  ModelFile read(Console console) {
    return read(path, console);
  }

  /** Reads another file with the same changes. */
  ModelFile read(Path other, Console console) {
    ModelFile file = ModelFile.read(other);
    filesRead.add(new Read(other, file));
    for (String change : changes) {
      Assignment assignment = Assignment.of("--set", change);
      file = file.with(assignment.path(), assignment.value());
    }
    file.warnings().forEach(console::warn);
    return file;
  }
}
