package equichain.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value for each field of a {@link FieldTable}, from which a record is made.
 *
 * @param <T> that record
 */
@Internal
public final class Values<T> {
  private final FieldTable<T> table;
  private final @Nullable Object[] slots;

  Values(FieldTable<T> table, @Nullable Object[] slots) {
    this.table = table;
    this.slots = slots;
  }

  /** Sets one of the table's own fields. */
  public Values<T> put(Field field, @Nullable Object value) {
    slots[field.slot()] = value;
    return this;
  }

  public Values<T> put(String name, @Nullable Object value) {
    return put(table.field(name), value);
  }

  /** Puts fields back to their defaults. */
  public Values<T> reset(String... names) {
    for (String name : names) {
      put(name, table.field(name).usual());
    }
    return this;
  }

  @Nullable Object get(Field field) {
    return slots[field.slot()];
  }

  public @Nullable Object get(String name) {
    return get(table.field(name));
  }

  /** Whether the table has such a field, and it is not null. */
  public boolean has(String name) {
    return table.has(name) && get(name) != null;
  }

  /** A value that is not null. */
  public <V> V get(String name, Class<V> type) {
    return type.cast(Objects.requireNonNull(get(name), name));
  }

  public double number(String name) {
    return get(name, Double.class);
  }

  List<Double> numbers(String name) {
    List<?> numbers = get(name, List.class);
    return numbers.stream().map(Double.class::cast).toList();
  }

  public T make() {
    return table.make(this);
  }
}
