package equichain.model;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one record, which holds its table in a static field {@code FIELDS}. Readers,
 * writers, builders, range checks, the schema and the manual's reference all work from it. A record
 * with a component that no field covers cannot be loaded.
 *
 * @param <T> that record
 */
@Internal
public final class FieldTable<T> implements RecordType {
  /**
   * A bound on one number that depends on the record's others.
   *
   * @param broken gives what follows "must be", or null where the record keeps the bound
   */
  public record Constraint(String field, Function<Object, @Nullable String> broken) {}

  private final Class<T> type;
  private final List<Field> declared;
  private final Map<String, Field> byName = new LinkedHashMap<>();
  private final List<Field> fields;
  private final @Nullable Object[] defaults;
  private final List<Function<Values<T>, @Nullable Object>> arguments = new ArrayList<>();
  private final Constructor<T> constructor;

  // These are set only while the table is being described.
  private final List<Constraint> constraints = new ArrayList<>();
  private Function<Values<T>, T> maker = this::construct;
  private String keyword = "";
  private String title = "";
  private String meaning = "";
  private int since = 1;
  private boolean forCostsOnly;

  /**
   * @param described in the order in which they are written
   */
  FieldTable(Class<T> type, Field... described) {
    this.type = type;
    declared = List.of(described);
    RecordComponent[] components = type.getRecordComponents();
    Map<String, Function<Values<T>, @Nullable Object>> byComponent = new HashMap<>();
    for (Field field : declared) {
      byComponent.put(field.component(), bind(field));
    }
    for (RecordComponent component : components) {
      if (!byComponent.containsKey(component.getName())) {
        throw new IllegalStateException(
            type.getSimpleName() + "." + component.getName() + " needs a field in FIELDS");
      }
      arguments.add(byComponent.get(component.getName()));
    }
    fields = byName.values().stream().filter(field -> !field.isHidden()).toList();
    defaults = byName.values().stream().map(Field::usual).toArray();
    try {
      constructor =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Adds a field, and says how values give its component. */
  private Function<Values<T>, @Nullable Object> bind(Field field) {
    Function<Object, @Nullable Object> getter = getterOf(field);
    if (!field.isInline()) {
      Field bound = add(field, getter);
      return values -> values.get(bound);
    }
    FieldTable<?> inner = (FieldTable<?>) field.type();
    for (Field part : inner.fields) {
      add(part, record -> part.valueIn(Objects.requireNonNull(getter.apply(record))));
    }
    return values -> {
      Values<?> parts = inner.defaults();
      inner.fields.forEach(part -> parts.put(part, values.get(part.name())));
      return parts.make();
    };
  }

  private Field add(Field field, Function<Object, @Nullable Object> getter) {
    Field bound = field.bound(byName.size(), getter);
    if (byName.put(field.name(), bound) != null) {
      throw new IllegalStateException(type.getSimpleName() + " has two fields " + field.name());
    }
    return bound;
  }

  private Function<Object, @Nullable Object> getterOf(Field field) {
    Function<Object, @Nullable Object> own = field.getter();
    String component = field.component();
    if (own != null || component == null) {
      return own != null ? own : record -> null;
    }
    try {
      // Unlike an accessor, this needs no class to be made, so it is quick from the first call.
      var held = type.getDeclaredField(component);
      held.setAccessible(true);
      return record -> {
        try {
          return held.get(record);
        } catch (IllegalAccessException e) {
          throw new IllegalStateException(e);
        }
      };
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException(type.getSimpleName() + " has no component " + component, e);
    }
  }

  T construct(Values<T> values) {
    @Nullable Object[] given = new Object[arguments.size()];
    for (int i = 0; i < given.length; i++) {
      given[i] = arguments.get(i).apply(values);
    }
    try {
      return constructor.newInstance(given);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The table that a record holds. */
  @SuppressWarnings("unchecked") // A record's table describes that record.
  public static <T> FieldTable<T> of(Class<T> record) {
    try {
      return (FieldTable<T>) record.getDeclaredField("FIELDS").get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(record.getName() + " needs a static field FIELDS", e);
    }
  }

  /** Makes it one of some {@link Kinds}. */
  FieldTable<T> kind(String word, String words) {
    keyword = word;
    title = word;
    meaning = words;
    return this;
  }

  FieldTable<T> titled(String words) {
    title = words;
    return this;
  }

  /** The format that introduced this kind. A field that only it has states that too. */
  FieldTable<T> since(int format) {
    since = format;
    return this;
  }

  FieldTable<T> forCostsOnly() {
    forCostsOnly = true;
    return this;
  }

  /** For a record whose components are not simply the values of its fields. */
  FieldTable<T> madeBy(Function<Values<T>, T> own) {
    maker = own;
    return this;
  }

  /** Adds a {@link Constraint}. */
  FieldTable<T> constrain(String field, Function<T, @Nullable String> broken) {
    constraints.add(new Constraint(field, record -> broken.apply(type.cast(record))));
    return this;
  }

  /** A plain record's table for one place in a file, where one of its fields differs. */
  FieldTable<T> where(String name, UnaryOperator<Field> change) {
    String known = field(name).name();
    FieldTable<T> changed =
        new FieldTable<>(
            type,
            declared.stream()
                .map(field -> field.name().equals(known) ? change.apply(field) : field)
                .toArray(Field[]::new));
    changed.constraints.addAll(constraints);
    return changed;
  }

  /** Likewise, where a file cannot give one of its fields. */
  FieldTable<T> without(String name) {
    return where(name, Field::hidden);
  }

  public Class<T> type() {
    return type;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public List<FieldTable<?>> tables() {
    return List.of(this);
  }

  @Override
  public FieldTable<?> tableOf(Object record) {
    return this;
  }

  public List<String> names() {
    return fields.stream().map(Field::name).toList();
  }

  public boolean has(String name) {
    return byName.containsKey(name);
  }

  public Field field(String name) {
    Field field = byName.get(name);
    if (field == null) {
      throw new IllegalStateException(type.getSimpleName() + " has no field " + name);
    }
    return field;
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  /** A kind's name in files. */
  public String keyword() {
    return keyword;
  }

  /** A kind's name in a sentence. */
  public String title() {
    return title;
  }

  /** What sets a kind apart. */
  public String meaning() {
    return meaning;
  }

  public int since() {
    return since;
  }

  /** Whether it is an attitude that changes nothing for a market. */
  public boolean isForCostsOnly() {
    return forCostsOnly;
  }

  /** The name of a demand's {@link Demand#level}, which is its first random field. */
  public String levelName() {
    return fields.stream()
        .filter(field -> field.form() == Field.Form.RANDOM)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(keyword + " has no random field"))
        .name();
  }

  /** What paths call a record: what its method {@code id} gives, or null if it has none. */
  public @Nullable String idOf(Object record) {
    try {
      return (String) type.getMethod("id").invoke(record);
    } catch (NoSuchMethodException none) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Values with every field at its default. */
  public Values<T> defaults() {
    return new Values<>(this, defaults.clone());
  }

  /** Reads one of its records back. */
  public Values<T> valuesOf(Object record) {
    Values<T> values = defaults();
    byName.values().forEach(field -> values.put(field, field.valueIn(record)));
    return values;
  }

  /** A copy of a record with another value in one field. */
  T with(T record, String name, @Nullable Object value) {
    return valuesOf(Objects.requireNonNull(record)).put(name, value).make();
  }

  T make(Values<T> values) {
    return maker.apply(values);
  }
}
