package equichain.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of a {@link Kind}'s parameters, by name. */
@Internal
public final class Values {
  private record ByMarket(Map<String, Double> numbers) {}

  private final Map<String, Object> byName = new HashMap<>();

  public Values put(String name, @Nullable Double number) {
    return set(name, number);
  }

  public Values put(String name, RandomValue value) {
    return set(name, value);
  }

  public Values put(String name, Map<String, Double> numbers) {
    return set(name, new ByMarket(numbers));
  }

  private Values set(String name, @Nullable Object value) {
    byName.compute(name, (key, old) -> value);
    return this;
  }

  public boolean has(String name) {
    return byName.containsKey(name);
  }

  public double number(String name) {
    return (Double) required(name);
  }

  public @Nullable Double optionalNumber(String name) {
    return (Double) byName.get(name);
  }

  public RandomValue random(String name) {
    return (RandomValue) required(name);
  }

  public Map<String, Double> byMarket(String name) {
    return ((ByMarket) required(name)).numbers();
  }

  private Object required(String name) {
    return Objects.requireNonNull(byName.get(name), () -> "the kind has no value for " + name);
  }
}
