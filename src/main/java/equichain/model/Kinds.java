package equichain.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The kinds of a sealed interface: one for each record that it permits, in that order. So naming a
 * record there is all that registers it.
 *
 * @param <B> the interface
 */
@Internal
public final class Kinds<B> {
  public static final Kinds<Risk> ATTITUDES = new Kinds<>(Risk.class, "attitude");
  public static final Kinds<Demand> DEMANDS = new Kinds<>(Demand.class, "type");

  private final Class<B> base;
  private final String field;
  private final Map<Class<?>, Kind<?>> byRecord = new LinkedHashMap<>();
  private final Map<String, Kind<?>> byKeyword = new LinkedHashMap<>();
  private final List<String> keywords;
  private final List<String> parameterNames;

  private Kinds(Class<B> base, String field) {
    this.base = base;
    this.field = field;
    for (Class<?> record : base.getPermittedSubclasses()) {
      Kind<?> kind = describedIn(record);
      byRecord.put(record, kind);
      if (byKeyword.put(kind.keyword(), kind) != null) {
        throw new IllegalStateException("two kinds have the keyword " + kind.keyword());
      }
    }
    keywords = List.copyOf(byKeyword.keySet());
    parameterNames =
        all().stream().flatMap(kind -> kind.parameterNames().stream()).distinct().toList();
  }

  private static Kind<?> describedIn(Class<?> record) {
    try {
      return (Kind<?>) record.getDeclaredField("KIND").get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(record.getName() + " needs a static field KIND", e);
    }
  }

  /** The field of a file that holds the keyword. */
  public String field() {
    return field;
  }

  public List<Kind<?>> all() {
    return List.copyOf(byKeyword.values());
  }

  public List<String> keywords() {
    return keywords;
  }

  /** Of all kinds, each once. */
  public List<String> parameterNames() {
    return parameterNames;
  }

  public Kind<?> of(B record) {
    return Objects.requireNonNull(byRecord.get(record.getClass()));
  }

  /** The kind of one of the {@link #keywords}. */
  public Kind<?> named(String keyword) {
    return Objects.requireNonNull(byKeyword.get(keyword), keyword);
  }

  public B make(Kind<?> kind, Values values) {
    return base.cast(kind.make(values));
  }
}
