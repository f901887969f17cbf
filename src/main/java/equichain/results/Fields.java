package equichain.results;

import equichain.model.Internal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Named values in order: a JSON object, or a row of a table. A value is null, a number, a boolean,
 * text, an enum, a list, a record, or more fields.
 */
@Internal
public final class Fields {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  /** A record's components, under their own names; or fields as they are. */
  public static Fields of(Object recordOrFields) {
    return recordOrFields instanceof Fields fields ? fields : new Fields().putAll(recordOrFields);
  }

  public Fields put(String name, @Nullable Object value) {
    values.put(name, value);
    return this;
  }

  /** Adds all components of a record, or all of some other fields. */
  public Fields putAll(Object recordOrFields) {
    if (recordOrFields instanceof Fields fields) {
      values.putAll(fields.values);
      return this;
    }
    for (Component component : Component.allOf(recordOrFields)) {
      values.put(component.name(), component.of(recordOrFields));
    }
    return this;
  }

  public Fields without(String... names) {
    List.of(names).forEach(values::remove);
    return this;
  }

  public Map<String, @Nullable Object> asMap() {
    return Collections.unmodifiableMap(values);
  }
}
