package equichain.io.unit;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words with their meanings. No word may fit two of its patterns. */
final class Vocabulary<T> {
  private final List<Map.Entry<Pattern, T>> entries;

  Vocabulary(Map<String, T> byPattern) {
    entries =
        byPattern.entrySet().stream()
            .map(entry -> Map.entry(Pattern.compile(entry.getKey()), entry.getValue()))
            .toList();
  }

  @Nullable T meaningOf(String word) {
    for (Map.Entry<Pattern, T> entry : entries) {
      if (entry.getKey().matcher(word).matches()) {
        return entry.getValue();
      }
    }
    return null;
  }
}
