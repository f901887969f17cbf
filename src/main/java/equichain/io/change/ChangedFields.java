package equichain.io.change;

import equichain.io.tree.FieldPath;
import equichain.io.tree.Node;
import equichain.io.tree.Shape;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the fields that a path stands for, by changing them and seeing what differs. */
@Internal
public final class ChangedFields {
  private final List<List<String>> found = new ArrayList<>();

  private ChangedFields() {}

  /** Each field as its steps from the root. A list's item goes by its id, or else its position. */
  public static List<List<String>> of(Node.Fields root, Change change) {
    ChangedFields fields = new ChangedFields();
    fields.compare(root, change.applyTo(root), Shape.FILE, List.of());
    return fields.found;
  }

  @SuppressWarnings("ReferenceEquality") // A change copies only the nodes on its path.
  private void compare(@Nullable Node before, Node after, Shape shape, List<String> steps) {
    if (before == after) {
      return;
    }
    if (after instanceof Node.Fields fields) {
      for (int i = 0; i < fields.keys.length; i++) {
        Node old = before instanceof Node.Fields was && i < was.keys.length ? was.values[i] : null;
        if (old != fields.values[i]) {
          compare(old, fields.values[i], shape.of(fields.keys[i]), then(steps, fields.keys[i]));
        }
      }
    } else if (after instanceof Node.Items items && before instanceof Node.Items was) {
      for (int i = 0; i < items.values().length; i++) {
        if (was.values()[i] != items.values()[i]) {
          String id = FieldPath.idOf(was.values()[i], shape.item());
          String name = id == null ? String.valueOf(i) : id;
          compare(was.values()[i], items.values()[i], shape.item(), then(steps, name));
        }
      }
    } else {
      found.add(steps);
    }
  }

  private static List<String> then(List<String> steps, String next) {
    return Stream.concat(steps.stream(), Stream.of(next)).toList();
  }
}
