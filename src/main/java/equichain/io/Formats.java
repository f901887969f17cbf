package equichain.io;

import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Model;
import equichain.model.RandomValue;
import equichain.model.RecordType;
import equichain.model.Seasons;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Tells which format a model needs, so that what older versions can read stays readable to them.
 */
final class Formats {
  private static final FieldTable<Model> MODEL = FieldTable.of(Model.class);

  /** By table: the fields that came after format 1, or hold any that did. */
  private static final Map<FieldTable<?>, List<Field>> LATE_FIELDS = new HashMap<>();

  /** The newest format that can be read: the last that any field came with. */
  static final int NEWEST = survey(MODEL);

  private static final int FIRST_WITH_CYCLES = 2;
  private static final int FIRST_WITH_SEASONS = 3;

  private Formats() {}

  private static int survey(RecordType type) {
    int newest = 1;
    for (FieldTable<?> table : type.tables()) {
      List<Field> late = new ArrayList<>();
      for (Field field : table.fields()) {
        int own = Math.max(field.newest(), field.hasParts() ? survey(field.type()) : 1);
        if (own > 1) {
          late.add(field);
        }
        newest = Math.max(newest, own);
      }
      LATE_FIELDS.put(table, late);
      newest = Math.max(newest, table.since());
    }
    return newest;
  }

  static int oldestFor(Model model) {
    int[] forLists = {1};
    Seasons.visit(model, (place, values) -> forLists[0] = FIRST_WITH_SEASONS);
    int format = Math.max(forLists[0], neededBy(MODEL, model));
    return format < FIRST_WITH_CYCLES && model.hasCycle() ? FIRST_WITH_CYCLES : format;
  }

  private static int neededBy(RecordType type, Object value) {
    int format = 1;
    if (value instanceof List<?> items) {
      for (int i = 0; i < items.size() && format < NEWEST; i++) {
        format = Math.max(format, neededBy(type, items.get(i)));
      }
    } else if (value instanceof RandomValue.Seasonal seasonal) {
      format = neededBy(type, seasonal.typical());
    } else if (!(value instanceof RandomValue.Constant)) {
      FieldTable<?> table = type.tableOf(value);
      format = table.since();
      for (Field field : Objects.requireNonNull(LATE_FIELDS.get(table))) {
        Object part = field.valueIn(value);
        if (format < NEWEST && part != null && field.isGiven(part)) {
          format =
              Math.max(
                  format,
                  Math.max(field.since(part), field.hasParts() ? neededBy(field.type(), part) : 1));
        }
      }
    }
    return format;
  }
}
