package equichain.sweep;

import equichain.io.ModelFile;
import equichain.model.Assignment;
import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.ModelException;
import equichain.model.Spelling;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Moves each input down and up by itself, while all others stay as the model has them. */
@Internal
public final class Tornado {
  /**
   * An input's two values, as {@code --set} takes them.
   *
   * @param withinAPeriod whether it is a time that moves so little that rounding may undo the move
   */
  public record Ends(String input, String low, String high, boolean withinAPeriod) {}

  /** What the runs at an input's two ends gave. */
  public record Bar(Ends ends, PointFigures atLow, PointFigures atHigh) {}

  /** The run of the unchanged model, and a bar for each input. */
  public record Bars(PointFigures base, List<Bar> all) {
    /** The span of an output over a bar's sound ends and the base; 0 if that is only dust. */
    public double swing(Bar bar, String output) {
      var values =
          DoubleStream.of(base.output(output), bar.atLow.output(output), bar.atHigh.output(output))
              .filter(Double::isFinite)
              .summaryStatistics();
      double span = values.getMax() - values.getMin();
      return span > Tolerance.SAME_STATE * Math.abs(values.getAverage()) ? span : 0;
    }

    /** The widest first. */
    public List<Bar> rankedBy(String output) {
      return all.stream()
          .sorted(Comparator.comparingDouble((Bar bar) -> swing(bar, output)).reversed())
          .toList();
    }
  }

  private final List<Ends> inputs = new ArrayList<>();

  /**
   * @param share by which inputs move
   * @param named paths, each of which stands for every number at or below it; or {@code
   *     PATH=LOW..HIGH}, for a bar with its own ends. With none, the inputs in doubt move
   */
  public Tornado(ModelFile file, double share, List<String> named) {
    List<ModelInput> all = ModelInput.allOf(file.model());
    if (named.isEmpty()) {
      all.stream().filter(ModelInput::isInDoubt).forEach(input -> add(input, share));
    }
    for (String text : named) {
      Assignment given = Assignment.parse(text);
      if (given == null) {
        under(file, Spelling.trim(text), all).forEach(input -> add(input, share));
      } else {
        InputRange range = InputRange.parse(file, given);
        inputs.add(new Ends(range.path(), range.at(0), range.at(1), false));
      }
    }
    requireFitSize();
  }

  private void add(ModelInput input, double share) {
    inputs.add(
        new Ends(
            input.path(),
            input.times(1 - share),
            input.times(1 + share),
            input.movesWithinAPeriod(share)));
  }

  private static List<ModelInput> under(ModelFile file, String path, List<ModelInput> all) {
    Set<List<String>> fields = new HashSet<>(file.fieldsAt(path));
    List<ModelInput> found =
        all.stream()
            .filter(
                input ->
                    IntStream.rangeClosed(1, input.steps().size())
                        .anyMatch(length -> fields.contains(input.steps().subList(0, length))))
            .toList();
    if (found.isEmpty()) {
      throw new ModelException(
          path,
          "has no number that a percentage moves: it is 0, at its default, or a part of a distribution. Give its ends, as PATH=LOW..HIGH");
    }
    return found;
  }

  private void requireFitSize() {
    Set<String> paths = new HashSet<>();
    for (Ends ends : inputs) {
      if (!paths.add(ends.input())) {
        throw new ModelException(ends.input(), "is named twice; name each input once");
      }
    }
    if (inputs.isEmpty()) {
      throw new ModelException(
          "--tornado",
          "the model gives no capacities, demands, times or odds; name inputs with --vary PATH");
    }
    if (runs() > Limits.SWEEP_POINTS) {
      throw new ModelException(
          "--tornado",
          inputs.size()
              + " inputs take "
              + runs()
              + " runs, and the limit is "
              + Limits.SWEEP_POINTS
              + "; name fewer with --vary PATH");
    }
  }

  private int runs() {
    return 2 * inputs.size() + 1;
  }

  /** Refuses a model that has no sound result as it stands, since every bar starts from that. */
  public Bars execute(Experiment experiment) {
    List<PointFigures> runs = experiment.run(runs(), this::changesAt, Tornado::requireSound);
    return new Bars(
        runs.get(0),
        IntStream.range(0, inputs.size())
            .mapToObj(i -> new Bar(inputs.get(i), runs.get(2 * i + 1), runs.get(2 * i + 2)))
            .toList());
  }

  private List<Assignment> changesAt(int run) {
    if (run == 0) {
      return List.of();
    }
    Ends ends = inputs.get((run - 1) / 2);
    return List.of(new Assignment(ends.input(), run % 2 == 1 ? ends.low() : ends.high()));
  }

  private static void requireSound(PointFigures base) {
    if (!base.isSound()) {
      throw new ModelException(
          "--tornado", "the unchanged model has no sound result to start from: " + base.error());
    }
  }
}
