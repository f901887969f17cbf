package equichain.results;

import equichain.model.Internal;
import java.util.List;

/**
 * Says that each row of a table is about an object of the model, so that the table gains the
 * columns by which it joins with others.
 *
 * @param key the column that has the object's id
 */
@Internal
public record About(String key, List<String> columns) {
  public static final About NOTHING = new About("", List.of());

  public static About resource(String key) {
    return new About(key, List.of("tags"));
  }

  public static About market(String key) {
    return new About(key, List.of("product", "tags"));
  }

  public static About firm(String key) {
    return new About(key, List.of("product", "owner", "tags"));
  }

  /** Also for rows of mixed kinds, since a link has every column that any other object has. */
  public static About link(String key) {
    return new About(key, List.of("from", "to", "mode", "product", "owner", "tags"));
  }
}
