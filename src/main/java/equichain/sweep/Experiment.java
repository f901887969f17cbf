package equichain.sweep;

import equichain.io.ModelFile;
import equichain.model.Assignment;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.study.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Runs a study on changed copies of a model, and keeps a journal. The copies share the model's
 * seed, and its random streams go by name, so all meet the same draws.
 *
 * @param progress takes how many runs are done, and of how many
 */
@Internal
public record Experiment(
    ModelFile file,
    Study study,
    SweepJournal journal,
    int threads,
    BiConsumer<Long, Long> progress) {

  /** The agents take many times as long as the solver, so they replay only one run in so many. */
  private static final int CHECK_EVERY = 100;

  /** What is done at each point. */
  public interface Study {
    /** Gets the changes that made the model, each as {@code PATH=VALUE}. */
    PointFigures at(Model model, List<String> changes, boolean crossChecked);
  }

  private record Done(List<String> changes, PointFigures figures, boolean isNew) {}

  /** Runs the points in order. {@code onFirst} may stop the work by throwing. */
  List<PointFigures> run(
      int count, IntFunction<List<Assignment>> point, Consumer<PointFigures> onFirst) {
    List<PointFigures> all = new ArrayList<>();
    new Workers(threads, progress)
        .stream(
            0,
            count,
            number -> recalledOrRun(point.apply(number), number % CHECK_EVERY == 0),
            done -> {
              if (all.isEmpty()) {
                onFirst.accept(done.figures());
              }
              if (done.isNew() && done.figures().hasResults()) {
                journal.append(done.changes(), done.figures());
              }
              all.add(done.figures());
              progress.accept((long) all.size(), (long) count);
              return true;
            });
    return all;
  }

  private Done recalledOrRun(List<Assignment> point, boolean crossChecked) {
    List<String> changes = point.stream().map(one -> one.path() + "=" + one.value()).toList();
    PointFigures earlier = journal.earlierAt(changes);
    return new Done(
        changes,
        earlier == null ? figuresAt(point, changes, crossChecked) : earlier,
        earlier == null);
  }

  private PointFigures figuresAt(
      List<Assignment> point, List<String> changes, boolean crossChecked) {
    PointFigures.State ifThrown = PointFigures.State.INVALID;
    try {
      ModelFile changed = file;
      for (Assignment change : point) {
        changed = changed.with(change.path(), change.value());
      }
      Model model = changed.model();
      ifThrown = PointFigures.State.FAILED;
      return study.at(model, changes, crossChecked);
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException failure) {
      return PointFigures.none(ifThrown, Sweep.inWords(failure));
    }
  }
}
