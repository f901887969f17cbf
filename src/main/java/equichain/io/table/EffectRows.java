package equichain.io.table;

import equichain.io.tree.FieldPath;
import equichain.io.tree.Findings;
import equichain.io.tree.JsonText;
import equichain.io.tree.Node;
import equichain.io.tree.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tables of disruptions and scenarios have a row for each effect. Rows of one id make one item. */
final class EffectRows {
  private static final String EFFECTS = "effects";

  private EffectRows() {}

  static List<Node> joined(String list, List<Node.Fields> rows, Findings findings) {
    List<Node> disruptions = new ArrayList<>();
    Map<String, Integer> positions = new HashMap<>();
    for (Node.Fields row : rows) {
      Node.Fields own = withListOfEffects(row);
      String id = FieldPath.idOf(own, Shape.FILE.of(list).item());
      Integer first = id == null ? null : positions.putIfAbsent(id, disruptions.size());
      if (id == null || first == null) {
        disruptions.add(own);
      } else {
        disruptions.set(
            first, join((Node.Fields) disruptions.get(first), own, list + "." + id, findings));
      }
    }
    return disruptions;
  }

  private static Node.Fields withListOfEffects(Node.Fields row) {
    return row.get(EFFECTS) instanceof Node.Fields effect
        ? row.with(EFFECTS, new Node.Items(row.source, row.line, new Node[] {effect}))
        : row;
  }

  private static Node.Fields join(
      Node.Fields first, Node.Fields row, String path, Findings findings) {
    Node.Fields joined = first;
    for (int i = 0; i < row.keys.length; i++) {
      String key = row.keys[i];
      Node earlier = first.get(key);
      Node value = row.values[i];
      if (earlier == null) {
        joined = joined.with(key, value);
      } else if (earlier instanceof Node.Items these && value instanceof Node.Items those) {
        Node[] all =
            Stream.of(these.values(), those.values()).flatMap(Arrays::stream).toArray(Node[]::new);
        joined = joined.with(key, new Node.Items(these.source, these.line, all));
      } else if (!JsonText.of(earlier).equals(JsonText.of(value))) {
        findings.fault(
            value,
            path + "." + key,
            "an earlier row with this id has another value; leave the cell empty to add an"
                + " effect, or give the row an id of its own");
      }
    }
    return joined;
  }
}
