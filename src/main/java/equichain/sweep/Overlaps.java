package equichain.sweep;

import equichain.io.ModelFile;
import equichain.model.ModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Refuses two axes that set the same field, or a field and a part of it. The later one would undo
 * the earlier, and a point would be labelled with a value that it does not have.
 */
final class Overlaps {
  private final Map<List<String>, Axis> setWhole = new HashMap<>();
  private final Map<List<String>, Axis> setInPart = new HashMap<>();

  private Overlaps() {}

  /** Also refuses a path that matches nothing at the first point. */
  static void refuse(ModelFile file, List<Axis> axes) {
    List<String> first = axes.stream().map(axis -> axis.values().get(0)).toList();
    new Overlaps().check(file, axes, first, true);
    // An object or a list can bring fields that a later axis's wildcard then reaches.
    for (int i = 0; i < axes.size() - 1; i++) {
      for (String value : axes.get(i).values()) {
        if (value.strip().startsWith("{") || value.strip().startsWith("[")) {
          List<String> values = new ArrayList<>(first);
          values.set(i, value);
          new Overlaps().check(file, axes, values, false);
        }
      }
    }
  }

  private void check(ModelFile file, List<Axis> axes, List<String> values, boolean firstPoint) {
    ModelFile changed = file;
    for (int i = 0; i < axes.size(); i++) {
      Axis axis = axes.get(i);
      ModelFile before = changed;
      try {
        changed = before.with(axis.path(), values.get(i));
      } catch (ModelException failure) {
        if (firstPoint) {
          throw failure;
        }
        // The sweep will record this as the point's error.
        return;
      }
      claim(axis, before.fieldsAt(axis.path()));
    }
  }

  private void claim(Axis axis, List<List<String>> fields) {
    for (List<String> field : fields) {
      Axis other = setInPart.get(field);
      for (int steps = 1; other == null && steps <= field.size(); steps++) {
        other = setWhole.get(field.subList(0, steps));
      }
      if (other != null) {
        throw new ModelException(
            axis.path(),
            "sets "
                + String.join(".", field)
                + ", which overlaps with the axis "
                + other.path()
                + "; vary each field on one axis only, and name ids in place of *");
      }
    }
    for (List<String> field : fields) {
      setWhole.put(field, axis);
      for (int steps = 1; steps < field.size(); steps++) {
        setInPart.put(field.subList(0, steps), axis);
      }
    }
  }
}
