package equichain.results.page;

import equichain.model.Internal;
import equichain.results.Fields;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The rows of a page's table, and their total: all in their order, unless they are too many. */
@Internal
public final class Rows {
  public static final int MOST = 500;

  private Rows() {}

  public static Fields first(List<?> all) {
    return of(all.subList(0, Math.min(MOST, all.size())), all.size());
  }

  public static <T> Fields largest(List<T> all, ToDoubleFunction<T> size) {
    return of(keep(MOST, all, size), all.size());
  }

  public static <T> Fields largest(List<T> all, ToDoubleFunction<T> size, Function<T, Fields> row) {
    return of(keep(MOST, all, size).stream().map(row).toList(), all.size());
  }

  /** All items as they are; or, of too many, the largest, from the top down. */
  public static <T> List<T> keep(int most, List<T> all, ToDoubleFunction<T> size) {
    if (all.size() <= most) {
      return all;
    }
    // A size can be dear to work out, so each is asked for once.
    record Sized<I>(I item, double size) {}
    return all.stream()
        .map(item -> new Sized<>(item, size.applyAsDouble(item)))
        .sorted((a, b) -> Double.compare(b.size(), a.size()))
        .limit(most)
        .map(Sized::item)
        .toList();
  }

  public static Fields of(List<?> rows, int total) {
    return new Fields().put("rows", rows).put("total", total);
  }
}
