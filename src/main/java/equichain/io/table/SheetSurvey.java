package equichain.io.table;

import equichain.model.Internal;
import equichain.model.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sheet's columns with what they seem to hold, before it is known which table it is. */
@Internal
public final class SheetSurvey {
  /** One filled column, with its distinct values. */
  public record Seen(
      String title, TitleMeaning meaning, boolean holdsNumbers, Set<String> values) {}

  public final String name;
  private final List<Seen> columns = new ArrayList<>();
  private final List<List<String>> rows;
  private final List<String> titles;

  public SheetSurvey(String name, Sheet sheet) {
    this.name = name;
    Sheet.Table table =
        sheet.table(row -> (int) row.cells().stream().filter(SheetSurvey::isTitle).count());
    titles = table == null ? List.of() : table.header().cells();
    rows =
        table == null
            ? List.of()
            : table.rows().stream()
                .map(row -> IntStream.range(0, titles.size()).mapToObj(row::cell).toList())
                .toList();
    for (String title : titles) {
      Set<String> values =
          cells(title)
              .filter(cell -> !cell.isEmpty())
              .collect(Collectors.toCollection(LinkedHashSet::new));
      boolean holdsNumbers =
          2 * values.stream().filter(UnknownColumns::isAmount).count() >= values.size();
      if (!title.isEmpty() && !values.isEmpty()) {
        columns.add(new Seen(title, TitleMeaning.of(title, holdsNumbers), holdsNumbers, values));
      }
    }
  }

  private static boolean isTitle(String cell) {
    return !cell.isEmpty()
        && cell.length() <= Limits.NAME_LENGTH
        && !UnknownColumns.isAmount(cell)
        && TitleMeaning.of(cell, true) != TitleMeaning.NONE;
  }

  private Stream<String> cells(String title) {
    int index = titles.indexOf(title);
    return rows.stream().map(row -> row.get(index));
  }

  /** Gives a meaning to columns whose titles have none, by the names that other sheets share. */
  public void learnFrom(List<SheetSurvey> all) {
    List<Seen> others =
        all.stream()
            .filter(other -> !other.equals(this))
            .flatMap(other -> other.columns.stream())
            .toList();
    for (int i = 0; i < columns.size(); i++) {
      Seen own = columns.get(i);
      boolean isOpen =
          own.meaning == TitleMeaning.NONE
              || (own.meaning == TitleMeaning.TRAIT && !has(TitleMeaning::isSite));
      if (isOpen && !own.holdsNumbers) {
        columns.set(i, new Seen(own.title, meaningOf(own, others), false, own.values));
      }
    }
    // Of an id and a name, the one that other sheets use comes first.
    columns.sort(
        Comparator.comparing(
            own ->
                (own.meaning.isSite() || own.meaning.isProduct())
                    && others.stream()
                        .noneMatch(
                            other ->
                                (other.meaning.isSite() || other.meaning.isProduct())
                                    && common(own, other) > 0)));
  }

  private TitleMeaning meaningOf(Seen own, List<Seen> others) {
    Set<TitleMeaning> alike =
        others.stream()
            .filter(other -> 2 * common(own, other) >= own.values.size())
            .map(Seen::meaning)
            .collect(Collectors.toSet());
    if (alike.stream().anyMatch(TitleMeaning::isProduct) && own.meaning == TitleMeaning.NONE) {
      return TitleMeaning.PRODUCT;
    }
    if (alike.stream().anyMatch(TitleMeaning::isSite)) {
      return Stream.of(TitleMeaning.SUPPLIER, TitleMeaning.CUSTOMER)
          .filter(alike::contains)
          .findFirst()
          .orElse(TitleMeaning.SITE);
    }
    if (own.meaning == TitleMeaning.NONE
        && !has(TitleMeaning::isSite)
        && first(TitleMeaning.CAPACITY) != null) {
      return TitleMeaning.SITE;
    }
    if (!has(TitleMeaning::isSite)
        && has(TitleMeaning::isProduct)
        && (first(TitleMeaning.DEMAND) != null || hasPeriodColumns())
        && (own.meaning == TitleMeaning.NONE || !determine(all(TitleMeaning.PRODUCT), own))) {
      return TitleMeaning.CUSTOMER;
    }
    // Where other columns list the products, names that are not among them are something else.
    boolean isShared =
        alike.contains(TitleMeaning.NONE)
            && others.stream().map(Seen::meaning).noneMatch(TitleMeaning::isProduct);
    boolean headsMatrix =
        has(TitleMeaning::isSite)
            && others.stream()
                .anyMatch(other -> other.holdsNumbers && own.values.contains(other.title));
    return own.meaning == TitleMeaning.NONE
            && (isShared || headsMatrix)
            && !has(TitleMeaning::isProduct)
        ? TitleMeaning.PRODUCT
        : own.meaning;
  }

  private boolean has(Predicate<TitleMeaning> test) {
    return columns.stream().map(Seen::meaning).anyMatch(test);
  }

  private static long common(Seen one, Seen other) {
    return one.values.stream().filter(other.values::contains).count();
  }

  /** The columns of these meanings, in the order of the meanings. */
  public List<Seen> all(TitleMeaning... meanings) {
    return Stream.of(meanings)
        .flatMap(meaning -> columns.stream().filter(column -> column.meaning == meaning))
        .toList();
  }

  public @Nullable Seen first(TitleMeaning... meanings) {
    return all(meanings).stream().findFirst().orElse(null);
  }

  public List<String> titles() {
    return titles;
  }

  public boolean hasPeriodColumns() {
    return titles.stream().filter(PeriodLabels::isOne).count() > 1;
  }

  /** Whether rows that agree in some columns always agree in another. */
  public boolean determine(List<Seen> keys, Seen column) {
    List<Seen> both = Stream.concat(keys.stream(), Stream.of(column)).toList();
    return tuples(keys).size() == tuples(both).size();
  }

  public Set<List<String>> tuples(List<Seen> some) {
    return rows.stream()
        .map(row -> some.stream().map(column -> row.get(titles.indexOf(column.title))).toList())
        .collect(Collectors.toSet());
  }
}
