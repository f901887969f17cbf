package equichain.io;

import equichain.model.Model;
import equichain.model.ModelException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model file that can be changed by path before it is checked. It is immutable and thread-safe.
 *
 * <pre>{@code
 * Model model = ModelFile.read(path).with("firms.M1.risk.attitude", "cvar").model();
 * }</pre>
 */
public final class ModelFile {
  private final Node.Fields root;
  private final List<String> earlierWarnings;
  private @Nullable Checked checked;

  private record Checked(Model model, List<String> warnings) {}

  private ModelFile(Node.Fields root, List<String> earlierWarnings) {
    this.root = root;
    this.earlierWarnings = earlierWarnings;
  }

  /**
   * Reads a JSON file.
   *
   * @throws ModelException if it is missing, unreadable, not JSON, or of a newer format
   */
  public static ModelFile read(Path file) {
    TextFile text = TextFile.read(file, null);
    return load(text.text(), file.toString(), plus(List.of(), text.warning()));
  }

  /**
   * Reads JSON text.
   *
   * @throws ModelException if it is not JSON, or of a newer format
   */
  public static ModelFile parse(String json) {
    return load(TextFile.withoutMarks(json), "model", List.of());
  }

  /** The file that {@link ModelWriter} would write for a model. */
  public static ModelFile of(Model model) {
    return parse(ModelWriter.toJson(model));
  }

  private static ModelFile load(String json, String name, List<String> warnings) {
    Source source = new Source(name, Numbers.DecimalMark.LIKELY_POINT);
    Node node = JsonTree.parse(json, Shape.FILE, source, 1);
    if (!(node instanceof Node.Fields root)) {
      throw new ModelException(
          node.where(), "a model is a JSON object with format, firms, markets and links");
    }
    return new ModelFile(root, warnings);
  }

  /**
   * A copy with one change, as {@code --set} makes it. The copy shares all that is unchanged.
   *
   * @param path such as {@code simulation.seed}, {@code firms.M1.capacity} or {@code
   *     scenarios.fire.effects.0.capacity}; {@code *} stands for all that have the field's parent
   * @param value a JSON value or a bare word; {@code null} removes the field
   * @throws ModelException if the path matches nothing; the value is checked by {@link #model}
   */
  public ModelFile with(String path, String value) {
    Change change = new Change(path, value);
    Node.Fields changed = change.applyTo(root);
    return new ModelFile(changed, plus(earlierWarnings, change.warning()));
  }

  /**
   * The model.
   *
   * @throws ModelException with all that is wrong, each placed as {@code file:line: field}
   */
  public Model model() {
    return checked().model();
  }

  /**
   * What is allowed but probably not meant, each placed as {@code file:line: field}.
   *
   * @throws ModelException as {@link #model} does
   */
  public List<String> warnings() {
    return checked().warnings();
  }

  private synchronized Checked checked() {
    if (checked == null) {
      checked = check();
    }
    return checked;
  }

  private Checked check() {
    Findings findings = new Findings();
    earlierWarnings.forEach(findings::warn);
    Model.Builder parts =
        new ModelReader(new RandomValueReader()).read(Section.root(root, findings));
    findings.throwIfFaulty();
    return new Checked(parts.build(), findings.warnings());
  }

  private static List<String> plus(List<String> warnings, @Nullable String warning) {
    List<String> all = new ArrayList<>(warnings);
    if (warning != null) {
      all.add(warning);
    }
    return all;
  }
}
