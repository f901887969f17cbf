package equichain.results.sweep;

import equichain.model.Keywords;
import equichain.results.Fields;
import equichain.results.ResultValue;
import equichain.results.page.Rounded;
import equichain.results.page.Rows;
import equichain.results.sweep.SweepResults.Found;
import equichain.study.Check;
import equichain.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The data for the page of {@code sweep}: each figure of the results as one value a point. A point
 * that failed or is unsound has no values, so that nothing can draw it as an answer.
 */
final class SweepPage {
  private static final int MOST_VALUES = 600_000;
  private static final int MOST_ITEMS_A_LIST = 60;

  /** The lists whose items are the same things at every point. */
  private static final Set<String> NAMED_LISTS =
      Set.of("firms", "markets", "links", "owners", "earnings", "scenarios", "marketStatistics");

  private record Key(boolean headline, String section, String name, String id) {}

  /** A figure's values; for one in words, each word's place in {@link #words}. */
  private final class Column {
    final double[] values = new double[points.size()];
    final Map<String, Integer> words = new LinkedHashMap<>();

    Column() {
      Arrays.fill(values, Double.NaN);
    }
  }

  private final List<Sweep.Point<Found>> points;
  private final Map<Key, Column> columns = new LinkedHashMap<>();
  private final SweepWords findings;
  private boolean thinned;

  private SweepPage(SweepResults sweep) {
    points = sweep.points();
    findings = new SweepWords(sweep);
  }

  static Fields of(SweepResults sweep) {
    return new SweepPage(sweep)
        .fields()
        .put("of", sweep.of())
        .put("axes", sweep.typedAxes())
        .put("dynamics", new SweepDynamics(sweep).fields());
  }

  private Fields fields() {
    List<Fields> failures = new ArrayList<>();
    StringBuilder states = new StringBuilder();
    for (int i = 0; i < points.size(); i++) {
      Found found = points.get(i).result();
      String error = SweepResults.error(points.get(i));
      if (found == null || error != null) {
        failures.add(new Fields().put("point", i).put("error", error));
        states.append('x');
      } else {
        add(i, found);
        states.append(hasOpenPrices(found.fields()) ? 'o' : '.');
      }
    }
    List<Fields> measures = new ArrayList<>();
    columns.forEach(
        (key, column) ->
            measures.add(
                Fields.of(key)
                    .put("course", key.headline() ? findings.course(key.name()) : null)
                    .put("values", new Rounded(column.values, Rounded.MANY_DIGITS))
                    .put("words", column.words.isEmpty() ? null : column.words.keySet())));
    return new Fields()
        .put("measures", measures)
        .put("states", states.toString())
        .put("failures", Rows.first(failures))
        .put("thinned", thinned);
  }

  /** As {@code solve} and {@code run} tell it. */
  private static boolean hasOpenPrices(Fields result) {
    return (result.asMap().get("openPrices") instanceof List<?> open && !open.isEmpty())
        || (result.asMap().get("checks") instanceof List<?> checks
            && checks.stream().anyMatch(item -> item instanceof Check check && check.openPrices()));
  }

  private void add(int point, Found found) {
    found
        .headlines()
        .asMap()
        .forEach((name, value) -> add(point, new Key(true, "", name, ""), value));
    List<ResultValue> measures = ResultValue.allOf(pruned(found.fields(), true));
    for (boolean outsideLists : List.of(true, false)) {
      for (ResultValue measure : measures) {
        if (measure.isHeadline() == outsideLists && measure.value() instanceof Number) {
          add(
              point,
              new Key(false, measure.section(), measure.name(), measure.id()),
              measure.value());
        }
      }
    }
  }

  private void add(int point, Key key, @Nullable Object value) {
    Column column = columns.get(key);
    if (column == null) {
      if (columns.size() >= MOST_VALUES / Math.max(200, points.size())) {
        thinned = true;
        return;
      }
      column = new Column();
      columns.put(key, column);
    }
    if (value instanceof Number number) {
      column.values[point] = number.doubleValue();
    } else if (value != null) {
      Map<String, Integer> words = column.words;
      String word = value instanceof Enum<?> constant ? Keywords.of(constant) : value.toString();
      column.values[point] = words.computeIfAbsent(word, unused -> words.size());
    }
  }

  /** A result with only the first items of its named lists, and no lists within those. */
  private Fields pruned(Object result, boolean withLists) {
    Fields kept = new Fields();
    Fields.of(result)
        .asMap()
        .forEach(
            (name, value) -> {
              if (value instanceof Record || value instanceof Fields) {
                kept.put(name, pruned(value, withLists));
              } else if (value instanceof Number || name.equals("id")) {
                kept.put(name, value);
              } else if (withLists
                  && NAMED_LISTS.contains(name)
                  && value instanceof Iterable<?> items) {
                kept.put(name, firstItems(items));
              }
            });
    return kept;
  }

  private List<Fields> firstItems(Iterable<?> items) {
    List<Fields> first = new ArrayList<>();
    for (Object item : items) {
      if (first.size() == MOST_ITEMS_A_LIST) {
        thinned = true;
        break;
      }
      if (item instanceof Record || item instanceof Fields) {
        first.add(pruned(item, false));
      }
    }
    return first;
  }
}
