package equichain.io.table;

import equichain.io.tree.Section;
import equichain.io.tree.Source;
import equichain.model.Internal;
import equichain.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.dhatim.fastexcel.reader.Row;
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
