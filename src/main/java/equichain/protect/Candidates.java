package equichain.protect;

import equichain.io.RemediedModels;
import equichain.model.Inventory;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Remedy;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The models of sets of remedies, made ready to be played on equal terms. */
final class Candidates {
  final List<Remedy> remedies;
  final int periods;
  final Settings.Engine engine;

  /**
   * In time every firm can store goods and heed a warning. If only a remedy brought that about, it
   * would get the credit, so then all sets are played in time.
   */
  final boolean putInTime;

  private final RemediedModels models;

  Candidates(Model model, List<Remedy> remedies) {
    this.remedies = remedies;
    models = new RemediedModels(model);
    periods = Math.max(1, model.periods());
    engine = model.engineOr(Settings.Engine.SOLVER);
    putInTime =
        !model.isInTime()
            && IntStream.range(0, remedies.size())
                .mapToObj(this::leastModelWith)
                .anyMatch(Model::isInTime);
  }

  /** The model of a remedy alone, or if it needs others, with the earlier ones that fit. */
  private Model leastModelWith(int remedy) {
    Model alone = plain(List.of(remedy));
    if (alone != null) {
      return alone;
    }
    List<Integer> set = new ArrayList<>();
    for (int next = 0; next <= remedy; next++) {
      set.add(next);
      if (plain(set) == null) {
        set.remove(set.size() - 1);
      }
    }
    return Objects.requireNonNull(plain(set));
  }

  List<Remedy> of(List<Integer> set) {
    return set.stream().map(remedies::get).toList();
  }

  /** With the user's own settings; null if the set makes no model. */
  @Nullable Model plain(List<Integer> set) {
    return models.ifPossible(of(set));
  }

  boolean isPossible(List<Integer> set) {
    return plain(set) != null;
  }

  Model playable(List<Integer> set, long seed) {
    Model model = models.with(of(set));
    Model pinned =
        model.toBuilder()
            .simulation(
                model.simulation().toBuilder().seed(seed).periods(periods).engine(engine).build())
            .build();
    return putInTime && !pinned.isInTime() ? inTime(pinned) : pinned;
  }

  private static Model inTime(Model model) {
    Inventory empty = Inventory.builder(model.firms().get(0).id()).units(0.0).build();
    try {
      return model.toBuilder().inventories(List.of(empty)).build();
    } catch (ModelException holdsStock) {
      // Emergency stock is the one way to store that such a model has.
      return model;
    }
  }
}
