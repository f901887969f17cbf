package equichain.model.check;

import equichain.model.FaultList;
import equichain.model.Field;
import equichain.model.FieldTable;
import equichain.model.Limits;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Spelling;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks single values and collects the faults, each placed within the object at hand. */
final class Checks {
  private final FaultList problems = new FaultList();
  private final Model model;

  /** The lists, and their items' fields as in {@code firms.inputs}, that have a fault. */
  private final Set<String> faulty = new HashSet<>();

  /** The items whose id another has too, which are placed by their position. */
  private final Set<String> repeated = new HashSet<>();

  private String section = "";
  private int position = -1;

  /** The steps from the object at hand to the value at hand. They are joined only for a fault. */
  private final List<String> steps = new ArrayList<>();

  Checks(Model model) {
    this.model = model;
  }

  /** Turns to a part of the model that is no list. */
  void enter(String name) {
    enter(name, -1);
  }

  /** Turns to an item of one of the model's lists. */
  void enter(String list, int itemPosition) {
    section = list;
    position = itemPosition;
  }

  /** Turns to a part of the value at hand, until {@link #ascend}. */
  void descend(String step) {
    steps.add(step);
  }

  void ascend() {
    steps.remove(steps.size() - 1);
  }

  /** The path of a field of the value at hand; of that value itself if the name is empty. */
  private String path(String field) {
    return Stream.concat(steps.stream(), Stream.of(field))
        .filter(step -> !step.isEmpty())
        .collect(Collectors.joining("."));
  }

  private String place(String name) {
    String field = path(name);
    String item = position < 0 ? "" : "[" + position + "]";
    if (position >= 0 && !repeated.contains(section + item)) {
      Field list = FieldTable.of(Model.class).field(section);
      Object record = ((List<?>) Objects.requireNonNull(list.valueIn(model))).get(position);
      String id = list.type().tableOf(record).idOf(record);
      item = id == null || id.isEmpty() ? item : "." + id;
    }
    return section + item + (section.isEmpty() || field.isEmpty() ? "" : ".") + field;
  }

  /** Reports that the item at hand has the id of an earlier one. */
  void repeated(String field, String message) {
    repeated.add(section + "[" + position + "]");
    fault(field, message);
  }

  /** Whether a field of the object at hand, and each of its parts, has no fault so far. */
  boolean isSound(String field) {
    if (faults() == 0) {
      return true;
    }
    String own = place(field) + ".";
    return problems.all().stream().noneMatch(problem -> (problem.place() + ".").startsWith(own));
  }

  /** Whether any of these lists, or of these fields of their items, has a fault so far. */
  boolean hasFaultIn(String... parts) {
    return Arrays.stream(parts).anyMatch(faulty::contains);
  }

  void fault(String field, String message) {
    faulty.add(section);
    faulty.add(section + "." + path(field).split("[.]", 2)[0]);
    if (!problems.add(section + "." + path(field), new Problem(place(field), message))) {
      problems.add("", new Problem("", Limits.MORE_FAULTS));
      throwIfFaulty();
    }
  }

  int faults() {
    return problems.all().size();
  }

  void throwIfFaulty() {
    if (faults() > 0) {
      throw new ModelException(problems.listed(place -> place));
    }
  }

  void require(boolean holds, String field, double value, String rule) {
    if (!holds) {
      fault(field, "is " + Spelling.number(value) + ", but must be " + rule);
    }
  }

  boolean finite(String field, double value) {
    boolean finite = Math.abs(value) <= Limits.MAGNITUDE;
    require(finite, field, value, "a finite number of a size up to 1e100");
    return finite;
  }

  /** Checks an id, mode, owner or tag. */
  void name(String field, String name) {
    if (name.isEmpty() || Spelling.trim(name).length() < name.length()) {
      fault(field, "must not be empty, nor start or end with a space");
    } else if (name.length() > Limits.NAME_LENGTH) {
      fault(field, "is longer than the limit of " + Limits.NAME_LENGTH + " characters");
    }
    text(field, name);
  }

  /** Checks that text can be written to a file. */
  void text(String field, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
          fault(field, "holds half of a Unicode character; type it again");
        }
        return;
      }
    }
  }
}
