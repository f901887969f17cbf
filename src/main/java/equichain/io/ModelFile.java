package equichain.io;

import equichain.io.change.Change;
import equichain.io.change.ChangedFields;
import equichain.io.site.SiteNetwork;
import equichain.io.table.TableReading;
import equichain.io.tree.Doubts;
import equichain.io.tree.FieldPath;
import equichain.io.tree.Findings;
import equichain.io.tree.JsonTree;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.PlainSpaces;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.io.tree.Source;
import equichain.io.tree.TextFile;
import equichain.io.xlsx.WorkbookFile;
import equichain.model.Assignment;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Remedy;
import equichain.model.Values;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A model file that can be changed by path before it is checked. It is immutable and thread-safe.
 *
 * <pre>{@code
 * Model model = ModelFile.read(path).with("firms.M1.risk.attitude", "cvar").model();
 * }</pre>
 */
public final class ModelFile {
  private static final Pattern OF_MISSING_FIELD =
      Pattern.compile("is missing|needs an? |give the type|say when|has no capacity");

  private final Node.Fields root;
  private final Map<String, List<String>> idleColumns;
  private final TableFolder tables;

  /** What loading and changing have found. It is copied, never added to. */
  private final Findings earlier;

  private @Nullable Checked checked;

  private record Checked(Model model, List<String> warnings) {}

  private ModelFile(
      Node.Fields root,
      TableFolder tables,
      Findings findings,
      Map<String, List<String>> idleColumns) {
    this.root = root;
    this.tables = tables;
    earlier = findings;
    this.idleColumns = idleColumns;
  }

  /** A file that the first release could load keeps the meaning that it had there. */
  private static ModelFile open(Node.Fields tree, TableFolder tables, Findings findings) {
    boolean isNewer = Doubts.areRefusedIn(tree);
    if (!ModelTables.areNamedIn(tree) && !SiteNetwork.hasSharedIds(tree)) {
      ModelFile plain = new ModelFile(tree, tables, findings, Map.of());
      if (!isNewer || plain.isSound()) {
        return plain;
      }
    }
    TableReading reading = new TableReading(false);
    Supplier<Optional<ModelFile>> released =
        () -> isNewer ? Optional.empty() : asReleased(tree, tables, findings);
    try {
      ModelFile file = load(tree, tables, findings, reading);
      return reading.usedNewer() || file.earlier.isFaulty() ? released.get().orElse(file) : file;
    } catch (ModelException e) {
      return released.get().orElseThrow(() -> e);
    }
  }

  private static Optional<ModelFile> asReleased(
      Node.Fields tree, TableFolder tables, Findings findings) {
    try {
      ModelFile file = load(tree, tables, findings, new TableReading(true));
      return Optional.of(file).filter(ModelFile::isSound);
    } catch (ModelException notEvenThen) {
      return Optional.empty();
    }
  }

  /** Where tables have faults, those of the model that they make are reported with them. */
  static ModelFile load(
      Node.Fields tree, TableFolder tables, Findings earlier, TableReading reading) {
    Findings findings = earlier.copy();
    Node.Fields root = new ModelTables(tables, reading, findings).loaded(tree);
    if (reading.isSpoilt()) {
      try {
        new ModelFile(root, tables, findings.withoutFaults(), Map.of()).checked();
      } catch (ModelException e) {
        e.problems().stream()
            .filter(problem -> !findings.hasFaultAround(problem.place()))
            .filter(
                problem ->
                    !reading.lacksColumns() || !OF_MISSING_FIELD.matcher(problem.message()).find())
            .toList()
            .forEach(findings::fault);
      }
      findings.throwIfFaulty();
    }
    return new ModelFile(root, tables, findings, reading.idleColumns());
  }

  /**
   * Reads a JSON file and the tables that it names, or an .xlsx workbook.
   *
   * @throws ModelException if one is missing or cannot be parsed, or the format is a newer one
   */
  public static ModelFile read(Path file) {
    Findings findings = new Findings();
    Path folder = file.resolveSibling("");
    if (WorkbookFile.isNamedAsOne(file)) {
      TableFolder tables = new TableFolder(folder, file);
      return open(WorkbookModel.tree(tables.workbook(file), Map.of(), findings), tables, findings);
    }
    TextFile text = TextFile.read(file, null);
    findings.warn(text.warning());
    Node.Fields tree = tree(text.text(), file.toString(), 1);
    return open(tree, new TableFolder(folder, null), findings);
  }

  /**
   * Reads JSON text. The tables that it names are looked for in the working directory.
   *
   * @throws ModelException as {@link #read} does
   */
  public static ModelFile parse(String json) {
    return open(
        tree(TextFile.withoutMarks(json), "model", 1),
        new TableFolder(Path.of(""), null),
        new Findings());
  }

  /** The file that {@link ModelWriter} would write for a model. */
  public static ModelFile of(Model model) {
    return new ModelFile(
        tree(ModelWriter.toJson(model), "model", JsonTree.NO_LINES),
        new TableFolder(Path.of(""), null),
        new Findings(),
        Map.of());
  }

  private static Node.Fields tree(String json, String name, int firstLine) {
    Source source = new Source(name, Numbers.DecimalMark.LIKELY_POINT);
    refuseOtherText(json, name);
    Node node = JsonTree.parse(json, Shape.FILE, source, firstLine);
    if (!(node instanceof Node.Fields tree)) {
      throw new ModelException(
          node.where(), "a model is a JSON object with format, firms, markets and links");
    }
    ModelReader.refuseNewerFormat(tree);
    return tree;
  }

  /** Says what a text is that plainly is no JSON, where the parser would only name a character. */
  private static void refuseOtherText(String text, String name) {
    String first =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("//"))
            .findFirst()
            .orElse("{");
    if (first.startsWith("{") || first.startsWith("[") || first.startsWith("/*")) {
      return;
    }
    if (name.matches("(?i).*\\.[ct]sv")
        || (text.indexOf('{') < 0 && first.matches(".*[,;\t|].*"))) {
      throw new ModelException(
          name,
          "this is a table, not a model; a model is an .xlsx workbook, or a JSON file that names its tables, as in"
              + " {\"format\": 1, \"firms\": \"firms.csv\", \"markets\": \"markets.csv\","
              + " \"links\": \"links.csv\"}");
    }
    if (first.startsWith("```") || first.startsWith("~~~")) {
      throw new ModelException(
          name, "the JSON is inside a Markdown fence; remove the fence's first and last lines");
    }
  }

  /**
   * A copy with one change, as {@code --set} makes it. The copy shares all that is unchanged.
   *
   * @param path such as {@code simulation.seed}, {@code firms.M1.capacity} or {@code
   *     scenarios.fire.effects.0.capacity}; {@code *} stands for all that have the field's parent.
   *     A list's path with {@code +} after it, such as {@code disruptions+}, adds the value to that
   *     list
   * @param value a JSON value or a bare word; {@code null} removes the field
   * @throws ModelException if the path matches nothing; the value is checked by {@link #model}
   */
  public ModelFile with(String path, String value) {
    Change change = change(path, value);
    Node.Fields changed = change.applyTo(root);
    Findings findings = earlier.copy();
    findings.warn(change.warning());
    return ModelTables.areNamedIn(changed)
        ? open(changed, tables, findings)
        : new ModelFile(changed, tables, findings, idleColumns);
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

  /** Refuses remedies whose changes do not fit the model, each placed in its file. */
  @Internal
  public void checkRemedies() {
    if (!model().remedies().isEmpty()) {
      Findings findings = new Findings();
      FieldPath paths = new FieldPath();
      new RemediedModels(model())
          .faults()
          .forEach(fault -> findings.fault(placed(fault, root, paths)));
      findings.throwIfFaulty();
    }
  }

  /** By file and sheet: the titles of the filled columns that no table reads. */
  @Internal
  public Map<String, List<String>> idleColumns() {
    return idleColumns;
  }

  /** Whether it is a workbook with sheets that are neither tables nor notes. */
  @Internal
  public boolean leavesSheetsUnread() {
    return tables.warningOfUnreadSheets() != null;
  }

  /** The fields that {@link #with} would set for this path, each as its steps from the root. */
  @Internal
  public List<List<String>> fieldsAt(String path) {
    return ChangedFields.of(root, change(path, "0"));
  }

  /** The tables that this file names, and those that its changed copies have read so far. */
  @Internal
  public Set<Path> tableFiles() {
    try {
      checked();
    } catch (ModelException mendedByChanges) {
      // Checking looks up the observed data even so.
    }
    return tables.files();
  }

  private boolean isSound() {
    try {
      checked();
      return true;
    } catch (ModelException faulty) {
      return false;
    }
  }

  private synchronized Checked checked() {
    if (checked == null) {
      checked = check();
    }
    return checked;
  }

  /**
   * No-break spaces stay in a model that is sound with them, since its ids key its random draws.
   */
  private Checked check() {
    try {
      return check(root);
    } catch (ModelException e) {
      if (PlainSpaces.areAllIn(root)) {
        throw e;
      }
      return check(PlainSpaces.in(root));
    }
  }

  private Checked check(Node.Fields tree) {
    Findings findings = earlier.copy();
    Values<Model> parts = ModelReader.read(Section.root(tree, findings), tables);
    for (String list : Shape.TABLES) {
      if (findings.isUnread(list)) {
        findings.throwIfFaulty();
      }
    }
    FieldPath paths = new FieldPath();
    Model model;
    try {
      model = parts.make();
    } catch (ModelException e) {
      for (Problem problem : e.problems()) {
        if (!findings.isUnread(problem.place())) {
          findings.fault(placed(problem, tree, paths));
        }
      }
      findings.throwIfFaulty();
      throw e;
    }
    noteDoubts(model, tree, findings);
    findings.throwIfFaulty();
    findings.warn(tables.warningOfUnreadSheets());
    for (Problem warning : model.warnings()) {
      findings.warn(placed(warning, tree, paths));
    }
    return new Checked(model, findings.warnings());
  }

  /** Reports the remedies' values that could be meant in two ways. */
  private static void noteDoubts(Model model, Node.Fields tree, Findings findings) {
    for (Remedy remedy : model.remedies()) {
      for (String text : remedy.changes()) {
        Assignment assignment = Assignment.of("set", text);
        if (assignment.value().matches("(?s)\\s*\\+.*|.*%\\s*")) {
          Change change = change(assignment.path(), assignment.value());
          try {
            change.applyTo(tree.with("format", new Node.Nothing(tree.source, tree.line)));
          } catch (ModelException leftToCheckRemedies) {
            continue;
          }
          if (change.doubt() != null) {
            Problem doubt =
                placed(
                    new Problem("remedies." + remedy.id() + ".changes", change.doubt()),
                    tree,
                    new FieldPath());
            if (Doubts.areRefusedIn(tree)) {
              findings.fault(new Problem(doubt.place(), Doubts.causeIn(doubt.message())));
            } else {
              findings.warn(doubt.toString());
            }
          }
        }
      }
    }
  }

  private static Problem placed(Problem problem, Node.Fields tree, FieldPath paths) {
    String path = problem.place();
    return path.isEmpty()
        ? problem
        : new Problem(Findings.place(paths.locate(tree, path), path), problem.message());
  }

  private static Change change(String path, String value) {
    return new Change(path, value, () -> ModelWriter.itemToJson(Model.usualDraws()));
  }
}
