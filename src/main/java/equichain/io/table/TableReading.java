package equichain.io.table;

import equichain.io.tree.Source;
import equichain.model.Internal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What one reading of a model's tables knows across them, and what it finds beside their rows. */
@Internal
public final class TableReading {
  /** The last format whose fields the first release knew. */
  private static final int RELEASED_FORMAT = 2;

  private final boolean asReleased;
  private final Map<String, Set<String>> namesByPath = new HashMap<>();
  private final Map<String, Set<String>> idle = new LinkedHashMap<>();
  private final Set<List<String>> used = new HashSet<>();
  private final Map<String, String> mends = new LinkedHashMap<>();
  private boolean usedNewer;
  private boolean isSpoilt;
  private boolean lacksColumns;

  /** A reading as released knows only the first release's fields, titles and shapes of table. */
  public TableReading(boolean asReleased) {
    this.asReleased = asReleased;
  }

  public boolean isAsReleased() {
    return asReleased;
  }

  int format() {
    return asReleased ? RELEASED_FORMAT : Integer.MAX_VALUE;
  }

  /** Notes something that the first release read otherwise, or not at all. */
  public void noteNewer() {
    usedNewer = true;
  }

  public boolean usedNewer() {
    return usedNewer;
  }

  /** Notes a fault that no later change of the model can mend. */
  public void spoil(boolean byUnreadColumns) {
    isSpoilt = true;
    lacksColumns |= byUnreadColumns;
  }

  public boolean isSpoilt() {
    return isSpoilt;
  }

  /** Whether a field that is missing may stand in a column that could not be read. */
  public boolean lacksColumns() {
    return lacksColumns;
  }

  /** The ids that a list is known to have so far. It may be added to. */
  public Set<String> idsOf(String list) {
    return namesIn(list + ".id");
  }

  /** The same for another field, such as markets.product. */
  public Set<String> namesIn(String path) {
    return namesByPath.computeIfAbsent(path, key -> new HashSet<>());
  }

  void noteColumn(Source sheet, String title, boolean hasEffect) {
    if (hasEffect) {
      used.add(List.of(sheet.name(), title));
    } else {
      idle.computeIfAbsent(sheet.name(), key -> new LinkedHashSet<>()).add(title);
    }
  }

  void noteBeaten(Source sheet, String title) {
    used.remove(List.of(sheet.name(), title));
    noteColumn(sheet, title, false);
  }

  /** By file and sheet: the titles of the filled columns that no table reads. */
  public Map<String, List<String>> idleColumns() {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    idle.forEach(
        (sheet, titles) ->
            columns.put(
                sheet,
                titles.stream().filter(title -> !used.contains(List.of(sheet, title))).toList()));
    columns.values().removeIf(List::isEmpty);
    return columns;
  }

  void suggest(String list, String title, String target) {
    mends.putIfAbsent(list + ".columns." + title.replaceAll("\\s+", " "), target);
  }

  void suggestFillDown(String list, String title) {
    mends.merge(
        list + ".fillDown",
        title,
        (all, one) -> List.of(all.split("; ")).contains(one) ? all : all + "; " + one);
  }

  /** The settings that would be one way to mend the faults of columns. */
  public Map<String, String> mends() {
    return mends;
  }
}
