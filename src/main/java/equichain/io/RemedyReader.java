package equichain.io;

import equichain.io.tree.JsonText;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.model.Remedy;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a remedy, whose changes are a list, an object by path, or the text of a table's cell. */
final class RemedyReader {
  private static final String CHANGES = "changes";

  private RemedyReader() {}

  static @Nullable Remedy read(Section in) {
    String id = in.requiredName("id");
    double cost = in.number("cost");
    in.require(CHANGES);
    List<String> changes = new ArrayList<>();
    Node given = in.get(CHANGES);
    if (given instanceof Node.Fields byPath) {
      for (int i = 0; i < byPath.keys.length; i++) {
        changes.add(byPath.keys[i] + "=" + JsonText.of(byPath.values[i]));
      }
    } else if (given instanceof Node.Text cell) {
      changes.addAll(split(cell.value));
    } else {
      changes.addAll(in.names(CHANGES));
    }
    return id == null ? null : new Remedy(id, cost, changes);
  }

  /** At semicolons and line ends, except within a JSON value. */
  private static List<String> split(String cell) {
    List<String> changes = new ArrayList<>();
    int depth = 0;
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (quoted) {
        i += c == '\\' ? 1 : 0;
        quoted = c != '"';
      } else if (depth == 0 && (c == ';' || c == '\n' || c == '\r')) {
        changes.add(cell.substring(start, i));
        start = i + 1;
      } else {
        quoted = c == '"';
        depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
      }
    }
    changes.add(cell.substring(start));
    return changes.stream().map(Spelling::trim).filter(change -> !change.isEmpty()).toList();
  }
}
