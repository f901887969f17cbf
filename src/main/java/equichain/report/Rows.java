package equichain.report;

import equichain.results.Fields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The rows of a page's table, and their total: all in their order, unless they are too many. */
final class Rows {
  static final int MOST = 500;

  private Rows() {}

  static Fields first(List<?> all) {
    return of(all.subList(0, Math.min(MOST, all.size())), all.size());
  }

  static <T> Fields largest(List<T> all, ToDoubleFunction<T> size) {
    return of(keep(MOST, all, size), all.size());
  }

  static <T> Fields largest(List<T> all, ToDoubleFunction<T> size, Function<T, Fields> row) {
    return of(keep(MOST, all, size).stream().map(row).toList(), all.size());
  }

  /** All items as they are; or, of too many, the largest, from the top down. */
  static <T> List<T> keep(int most, List<T> all, ToDoubleFunction<T> size) {
    if (all.size() <= most) {
      return all;
    }
    List<T> sorted = new ArrayList<>(all);
    sorted.sort(Comparator.comparingDouble(size).reversed());
    return sorted.subList(0, most);
  }

  static Fields of(List<?> rows, int total) {
    return new Fields().put("rows", rows).put("total", total);
  }
}
