package equichain.results;

import equichain.accounts.Costs;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One value of a result, placed so that results can be stacked into a tidy table.
 *
 * @param section the lists that it lies in, as in {@code opening.firms}; empty at the top
 * @param id of its item in each of those lists, or the item's position; joined by a slash
 * @param name its path within the item, as in {@code profit.mean}
 */
@Internal
public record ResultValue(String section, String id, String name, @Nullable Object value) {

  /** Every single value of a result, in order. */
  public static List<ResultValue> allOf(Fields result) {
    List<ResultValue> measures = new ArrayList<>();
    collect("", "", "", result, measures);
    return measures;
  }

  /** Whether it lies in no list. */
  public boolean isHeadline() {
    return section.isEmpty();
  }

  private static void collect(
      String section, String id, String name, @Nullable Object value, List<ResultValue> measures) {
    if (value instanceof Iterable<?> items) {
      int position = 0;
      for (Object item : items) {
        Object itemId =
            item instanceof Record || item instanceof Fields
                ? Fields.of(item).asMap().get("id")
                : null;
        collect(
            join(section, ".", name),
            join(id, "/", String.valueOf(itemId == null ? position : itemId)),
            "",
            item,
            measures);
        position++;
      }
    } else if (value instanceof Costs costs) {
      collect(section, id, name, costs.byName(), measures);
    } else if (value instanceof Record || value instanceof Fields || value instanceof Map<?, ?>) {
      Map<?, ?> entries = value instanceof Map<?, ?> map ? map : Fields.of(value).asMap();
      entries.forEach(
          (key, item) -> collect(section, id, join(name, ".", key.toString()), item, measures));
    } else {
      measures.add(new ResultValue(section, id, name, value));
    }
  }

  private static String join(String first, String separator, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + separator + second;
  }
}
