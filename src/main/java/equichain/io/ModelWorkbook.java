package equichain.io;

import equichain.io.tree.FieldPath;
import equichain.io.tree.JsonText;
import equichain.io.tree.JsonTree;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Shape;
import equichain.io.tree.Source;
import equichain.io.xlsx.WorkbookWriter;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a model as a workbook that explains its columns, for people to go on from. */
@Internal
public final class ModelWorkbook {

  private static final List<String> ADVICE =
      List.of(
          "Each sheet is a table of the model. Its first row explains the columns, and the second names them.",
          "An empty cell leaves the field at its default. You may delete the sheets and columns that you do not need.",
          "Add any column that is listed below. Another column of text, such as Country, becomes tags. Start a title with # to have it ignored.",
          "Use one unit of time and one currency throughout. Capacities and demands are per period.",
          "A field that may be random also takes a distribution, as in {dist: 'uniform', min: 1, max: 3}.",
          "A demand, capacity or unit cost that has seasons takes a value for every period, as in 100; 100; 180.",
          "Scenarios and disruptions have a row for each effect. Rows of one id belong together.",
          "Check your changes with: equichain check FILE.xlsx");

  private final WorkbookWriter out;

  private ModelWorkbook(WorkbookWriter out) {
    this.out = out;
  }

  /** Writes the file only if it reads back as the same model. */
  static void write(Model model, Path file) throws IOException {
    Path draft = Files.createTempFile("equichain-", ".xlsx");
    try {
      writeToLookAt(model, draft);
      if (!readsBackAs(model, draft)) {
        throw new ModelException(
            file.toString(),
            "a workbook cannot hold this model as it is, as when a text is too long for a cell or"
                + " has spaces that a sheet drops; keep it as JSON");
      }
      Files.write(file, Files.readAllBytes(draft));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Writes the file whether or not it reads back. */
  public static void writeToLookAt(Model model, Path file) throws IOException {
    try (WorkbookWriter out = new WorkbookWriter(file)) {
      new ModelWorkbook(out).write(model);
    }
  }

  private static boolean readsBackAs(Model model, Path file) {
    try {
      return ModelFile.read(file).model().equals(model);
    } catch (ModelException e) {
      return false;
    }
  }

  private void write(Model model) throws IOException {
    Source source = new Source("model", Numbers.DecimalMark.POINT);
    Node.Fields root =
        (Node.Fields)
            JsonTree.parse(ModelWriter.toJson(model), Shape.FILE, source, JsonTree.NO_LINES);
    // An empty sheet stands for disruptions that are left out, which is not the same as none.
    boolean isCalm = model.disruptions() != null && model.disruptions().isEmpty();
    writeSettings(root, Formats.oldestFor(model), isCalm);
    for (String list : Shape.TABLES) {
      if (!(isCalm && list.equals("disruptions"))) {
        writeTable(list, root.get(list));
      }
    }
    out.sheet("guide", List.of("sheet", "column", "meaning"));
    for (String advice : ADVICE) {
      out.row(Arrays.asList("all", null, advice));
    }
    for (String list : Shape.TABLES) {
      for (Map.Entry<String, FieldGuide.Entry> column : FieldGuide.columns(list).entrySet()) {
        out.row(List.of(list, column.getKey(), column.getValue().meaning()));
      }
    }
  }

  private void writeSettings(Node.Fields root, int format, boolean isCalm) throws IOException {
    Map<String, FieldGuide.Entry> meanings = FieldGuide.settings();
    Map<String, Object> values = new LinkedHashMap<>();
    for (int i = 0; i < root.keys.length; i++) {
      if (!Shape.TABLES.contains(root.keys[i])) {
        flatten(root.values[i], Shape.FILE.of(root.keys[i]), root.keys[i], meanings, values);
      }
    }
    values.put("format", Math.max(format, WorkbookModel.FIRST_FORMAT));
    out.sheet(WorkbookModel.SETTINGS, List.of("setting", "value", "meaning"));
    for (Map.Entry<String, FieldGuide.Entry> setting : meanings.entrySet()) {
      out.row(
          Arrays.asList(
              setting.getKey(), values.get(setting.getKey()), setting.getValue().meaning()));
    }
    if (isCalm) {
      out.row(
          List.of("disruptions", "[]", "None is played. Delete this row to add a sheet of them."));
    }
  }

  private void writeTable(String list, @Nullable Node given) throws IOException {
    Map<String, FieldGuide.Entry> meanings = FieldGuide.columns(list);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Node item : given instanceof Node.Items items ? items.values() : new Node[0]) {
      rows.addAll(rowsOf((Node.Fields) item, Shape.FILE.of(list).item(), meanings));
    }
    meanings
        .entrySet()
        .removeIf(
            column ->
                !column.getValue().offered()
                    && rows.stream().noneMatch(row -> row.containsKey(column.getKey())));
    List<String> titles = List.copyOf(meanings.keySet());
    out.sheet(list, titles, meanings.values().stream().map(FieldGuide.Entry::meaning).toList());
    for (Map<String, Object> row : rows) {
      out.row(titles.stream().map(row::get).toList());
    }
  }

  /** One row; or one for each effect, of which the first has the other fields too. */
  private static List<Map<String, Object>> rowsOf(
      Node.Fields item, Shape shape, Map<String, FieldGuide.Entry> columns) {
    List<Map<String, Object>> rows = new ArrayList<>();
    Map<String, Object> row = new LinkedHashMap<>();
    flatten(item, shape, "", columns, row);
    rows.add(row);
    Node[] effects = item.get("effects") instanceof Node.Items items ? items.values() : new Node[0];
    for (int i = 0; i < effects.length; i++) {
      if (i > 0) {
        row = new LinkedHashMap<>(Map.of("id", String.valueOf(FieldPath.idOf(item, shape))));
        rows.add(row);
      }
      flatten(effects[i], shape.of("effects").item(), "", columns, row);
    }
    return rows;
  }

  private static void flatten(
      Node node,
      Shape shape,
      String path,
      Map<String, FieldGuide.Entry> columns,
      Map<String, Object> row) {
    if (columns.containsKey(path)) {
      row.put(path, cell(node, shape));
    } else if (node instanceof Node.Fields fields) {
      for (int i = 0; i < fields.keys.length; i++) {
        String key = fields.keys[i];
        flatten(
            fields.values[i], shape.of(key), path.isEmpty() ? key : path + "." + key, columns, row);
      }
    }
  }

  /** The plainest form that reads back the same, and otherwise JSON. */
  private static Object cell(Node node, Shape shape) {
    if (node instanceof Node.Numeral numeral) {
      return numeral.value;
    }
    if (node instanceof Node.Text text) {
      return text.value;
    }
    if (node instanceof Node.Items items
        && Arrays.stream(items.values()).noneMatch(Node.Numeral.class::isInstance)
        && Arrays.stream(items.values()).allMatch(name -> isPlain(name.asText(), ""))) {
      return Arrays.stream(items.values()).map(Node::asText).collect(Collectors.joining("; "));
    }
    if (node instanceof Node.Fields units
        && shape == Shape.UNITS
        && Arrays.stream(units.keys).allMatch(name -> isPlain(name, ":="))) {
      List<String> parts = new ArrayList<>();
      for (int i = 0; i < units.keys.length; i++) {
        String number = JsonText.of(units.values[i]);
        // As text, 1.125 could also be over a thousand.
        parts.add(
            units.keys[i] + ": " + number + (number.matches("[1-9]\\d{0,2}\\.\\d{3}") ? "0" : ""));
      }
      return String.join("; ", parts);
    }
    return JsonText.of(node);
  }

  private static boolean isPlain(@Nullable String name, String alsoBarred) {
    return name != null
        && name.chars().noneMatch(c -> (",;|\r\n[{\"" + alsoBarred).indexOf(c) >= 0);
  }
}
