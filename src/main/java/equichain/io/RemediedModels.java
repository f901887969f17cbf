package equichain.io;

import equichain.model.Assignment;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.ModelException.Problem;
import equichain.model.Remedy;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the models that sets of remedies lead to. None of them lists remedies itself. */
@Internal
public final class RemediedModels {
  private final Model model;
  private final ModelFile plain;

  public RemediedModels(Model model) {
    this.model = model;
    // Doubtful values are refused or warned of by the format that the user's own file states.
    plain = ModelFile.of(model.toBuilder().remedies(List.of()).build()).with("format", "2");
  }

  /**
   * The model with these remedies, applied in order.
   *
   * @throws ModelException if they do not go together, or one needs another
   */
  public Model with(List<Remedy> remedies) {
    ModelFile file = plain;
    for (Remedy remedy : remedies) {
      for (String change : remedy.changes()) {
        Assignment assignment = Assignment.of("set", change);
        file = file.with(assignment.path(), assignment.value());
      }
    }
    Model changed = file.model();
    if (!changed.simulation().equals(model.simulation()) || !changed.remedies().isEmpty()) {
      throw new ModelException(
          "",
          "a remedy cannot change the simulation's settings or the remedies, since all sets are"
              + " compared on the same runs; remove that change");
    }
    return changed;
  }

  /** The same, or null where that is no model. */
  public @Nullable Model ifPossible(List<Remedy> remedies) {
    try {
      return with(remedies);
    } catch (ModelException impossible) {
      return null;
    }
  }

  /** What is wrong with the remedies that apply neither alone nor after earlier ones. */
  public List<Problem> faults() {
    List<Problem> faults = new ArrayList<>();
    List<Remedy> sound = new ArrayList<>();
    for (Remedy remedy : model.remedies()) {
      try {
        with(List.of(remedy));
        sound.add(remedy);
      } catch (ModelException alone) {
        if (buildsOn(sound, remedy)) {
          sound.add(remedy);
        } else {
          alone.problems().forEach(problem -> faults.add(placed(remedy, problem)));
        }
      }
    }
    return faults;
  }

  /** Tries it after each earlier remedy and all that follow that one and go with it. */
  private boolean buildsOn(List<Remedy> earlier, Remedy remedy) {
    for (int first = 0; first < earlier.size(); first++) {
      List<Remedy> set = new ArrayList<>();
      for (Remedy next : earlier.subList(first, earlier.size())) {
        set.add(next);
        if (ifPossible(set) == null) {
          set.remove(next);
        } else {
          set.add(remedy);
          if (ifPossible(set) != null) {
            return true;
          }
          set.remove(remedy);
        }
      }
    }
    return false;
  }

  private static Problem placed(Remedy remedy, Problem problem) {
    return new Problem("remedies." + remedy.id() + ".changes", problem.toString());
  }
}
