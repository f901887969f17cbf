package equichain.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Immutable maps in key order. Map.copyOf's order changes between runs, and sums with it. */
final class OrderedMaps {
  private OrderedMaps() {}

  static Map<String, Double> copyOf(Map<String, Double> map) {
    return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(map));
  }
}
