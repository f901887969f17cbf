package equichain.sweep;

import equichain.io.ModelFile;
import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.study.Workers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Any study of a model, at every point of a grid. The last axis changes fastest.
 *
 * <pre>{@code
 * new Sweep(file, List.of(Axis.range("firms.*.robust.radius", 0, 5, 11))).execute(Solver::solve);
 * }</pre>
 */
public final class Sweep {
  private final ModelFile file;
  private final List<Axis> axes;
  private final int size;

  /**
   * One point, with either a result or an error.
   *
   * @param values in the order of the axes
   */
  public record Point<T>(List<String> values, @Nullable T result, @Nullable String error) {}

  /**
   * Refuses a path that matches nothing, two axes that set the same field, and a grid that is too
   * large.
   */
  public Sweep(ModelFile file, List<Axis> axes) {
    this.file = file;
    this.axes = List.copyOf(axes);
    double points =
        axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
    if (points > Limits.SWEEP_POINTS) {
      throw new ModelException(
          "vary",
          "the grid has "
              + (long) points
              + " points, and the limit is "
              + Limits.SWEEP_POINTS
              + "; take fewer values");
    }
    size = (int) points;
    Set<String> paths = new HashSet<>();
    for (Axis axis : axes) {
      if (!paths.add(axis.path())) {
        throw new ModelException(axis.path(), "is varied twice; give all its values at once");
      }
    }
    Overlaps.refuse(file, this.axes);
  }

  /** Studies every point, on all cores. A point that fails is recorded, and the rest go on. */
  public <T> List<Point<T>> execute(Function<Model, T> study) {
    return execute((model, changes) -> study.apply(model), Workers.allCores());
  }

  /** The study also gets the point's changes, each as {@code PATH=VALUE}. */
  @Internal
  public <T> List<Point<T>> execute(BiFunction<Model, List<String>, T> study, Workers workers) {
    return workers.map(
        size,
        point -> {
          List<String> values = valuesAt(point);
          List<String> changes =
              IntStream.range(0, axes.size())
                  .mapToObj(i -> axes.get(i).path() + "=" + values.get(i))
                  .toList();
          try {
            return new Point<T>(values, study.apply(fileAt(values).model(), changes), null);
          } catch (RuntimeException failure) {
            return new Point<T>(values, null, inWords(failure));
          }
        });
  }

  static String inWords(RuntimeException failure) {
    return failure instanceof ModelException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }

  private List<String> valuesAt(int point) {
    String[] values = new String[axes.size()];
    int rest = point;
    for (int i = values.length - 1; i >= 0; i--) {
      List<String> along = axes.get(i).values();
      values[i] = along.get(rest % along.size());
      rest /= along.size();
    }
    return Arrays.asList(values);
  }

  private ModelFile fileAt(List<String> values) {
    ModelFile changed = file;
    for (int i = 0; i < axes.size(); i++) {
      changed = changed.with(axes.get(i).path(), values.get(i));
    }
    return changed;
  }
}
