package equichain.io.table;

import equichain.io.tree.JsonText;
import equichain.io.tree.Node;
import equichain.io.tree.Numbers;
import equichain.io.tree.Section;
import equichain.model.Internal;
import equichain.model.Spelling;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a model says about one of its tables.
 *
 * @param given the model's field for the table: a file's name, or an object
 * @param options that field, where it is an object
 */
@Internal
public record TableOptions(
    String list, Node given, @Nullable Section options, Numbers.@Nullable DecimalMark mark) {

  @Nullable Section section(String key) {
    return options == null ? null : options.section(key);
  }

  /** The titles of the columns in which a blank cell means the same as above. */
  List<String> filledDown() {
    String titles = options == null ? null : options.name("fillDown");
    return titles == null ? List.of() : List.of(titles.split(" *; *"));
  }

  /** What to paste into the model, so that these columns get a target. */
  String howToMap(List<String> titles, String target) {
    List<String> plain = titles.stream().map(title -> title.replaceAll("\\s+", " ")).toList();
    if (given.source.isSheet()) {
      return "give a sheet named settings "
          + (titles.size() == 1 ? "the row " : "the rows ")
          + plain.stream()
              .map(title -> list + ".columns." + Spelling.oneLine(title) + " | " + target)
              .collect(Collectors.joining(", "));
    }
    String entries =
        plain.stream()
            .map(title -> json(title) + ": " + json(target))
            .collect(Collectors.joining(", "));
    if (options != null && options.has("columns")) {
      return "add to the columns of " + json(list) + " in the model: " + entries;
    }
    String columns = "\"columns\": {" + entries + "}";
    return given instanceof Node.Text file
        ? "write " + json(list) + ": {\"file\": " + json(file.value) + ", " + columns + "}"
        : "add to " + json(list) + " in the model: " + columns;
  }

  private static String json(String text) {
    return JsonText.writtenBy(out -> out.writeString(text));
  }
}
