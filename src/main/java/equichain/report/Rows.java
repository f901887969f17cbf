package equichain.report;

import equichain.results.Fields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The rows of a page's table: all of them, or the largest or first if they are too many. */
final class Rows {
  static final int MOST = 500;

  private Rows() {}

  static <T> Fields largest(List<T> all, ToDoubleFunction<T> size) {
    if (all.size() <= MOST) {
      return first(all);
    }
    List<T> sorted = new ArrayList<>(all);
    sorted.sort(Comparator.comparingDouble(size).reversed());
    return first(sorted);
  }

  static Fields first(List<?> all) {
    return new Fields()
        .put("rows", all.subList(0, Math.min(MOST, all.size())))
        .put("total", all.size());
  }
}
