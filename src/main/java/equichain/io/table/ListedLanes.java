package equichain.io.table;

import equichain.io.site.RowNodes;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.io.tree.Source;
import equichain.model.Internal;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The lanes that a table's option lists, each seller with its buyers, as a sheet of their own. */
@Internal
public record ListedLanes(Source source, List<Row> rows) implements Sheet {
  private static final Row HEADER = new Row(0, List.of("from", "to"), 2, List.of());

  public static ListedLanes of(Section lanes, Source source) {
    List<Row> rows = new ArrayList<>();
    lanes
        .entries()
        .forEach(
            (seller, value) ->
                // Not at commas, which many companies have in their names.
                Arrays.stream(Objects.requireNonNullElse(lanes.name(seller), "").split(";"))
                    .map(Spelling::trim)
                    .filter(buyer -> !buyer.isEmpty())
                    .forEach(
                        buyer ->
                            rows.add(new Row(value.line, List.of(seller, buyer), 2, List.of()))));
    return new ListedLanes(source, rows);
  }

  /** A listed lane would be a free way round one of a sheet that has the same ends. */
  static void refuseTwins(
      List<Node.Fields> listed, List<List<Node.Fields>> sheets, Findings findings) {
    Map<List<String>, Node.Fields> byEnds = new HashMap<>();
    sheets.forEach(sheet -> sheet.forEach(lane -> byEnds.putIfAbsent(ends(lane), lane)));
    for (Node.Fields lane : listed) {
      Node.Fields twin = byEnds.get(ends(lane));
      if (twin != null) {
        String path = "links.lanes." + String.join("->", ends(lane));
        findings.fault(lane, path, twin.where() + " has the lane already; remove it here");
      }
    }
  }

  private static List<String> ends(Node.Fields lane) {
    return List.of(RowNodes.name(lane, "from"), RowNodes.name(lane, "to"));
  }

  @Override
  public @Nullable String warning() {
    return null;
  }

  @Override
  public Table table(ToIntFunction<Row> score) {
    return new Table(false, List.of(), HEADER, rows);
  }

  @Override
  public Row likelyHeader() {
    return HEADER;
  }
}
