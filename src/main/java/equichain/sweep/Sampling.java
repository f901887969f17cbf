package equichain.sweep;

import equichain.io.ModelFile;
import equichain.model.Assignment;
import equichain.model.Internal;
import equichain.model.Limits;
import equichain.model.ModelException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws all inputs together, each evenly from its range and independently of the others. */
@Internal
public final class Sampling {
  private final List<InputRange> ranges;
  private final SobolDesign design;

  /**
   * How often something was chosen, and what that depends on.
   *
   * @param share of the sound runs
   * @param indices of the output that is 1 where it was chosen, and 0 elsewhere
   */
  public record Decision(String id, double share, SobolIndices indices) {}

  /** The runs of all samples, in order. */
  public record Drawn(Sampling sampling, List<PointFigures> runs) {
    /** The names of the outputs, the leading one first. */
    public List<String> outputs() {
      return runs.stream()
          .filter(PointFigures::isSound)
          .flatMap(run -> run.outputs().keySet().stream())
          .distinct()
          .toList();
    }

    public SobolIndices indicesOf(String output) {
      return indices(run -> run.output(output));
    }

    private SobolIndices indices(ToDoubleFunction<PointFigures> output) {
      return SobolIndices.of(sampling.design, runs.stream().mapToDouble(output).toArray());
    }

    public List<Decision> decisions() {
      return runs.stream()
          .filter(PointFigures::isSound)
          .flatMap(run -> run.choices().keySet().stream())
          .distinct()
          .map(
              id ->
                  new Decision(
                      id,
                      shareChosen(id, IntStream.range(0, runs.size())),
                      indices(run -> run.chose(id))))
          .toList();
    }

    /** Among the sound runs in the lower or the upper half of an input's range; NaN if none is. */
    public double shareChosen(String id, int input, boolean upperHalf) {
      return shareChosen(
          id,
          IntStream.range(0, runs.size())
              .filter(run -> (sampling.design.point(run)[input] > 0.5) == upperHalf));
    }

    private double shareChosen(String id, IntStream among) {
      return among
          .mapToDouble(run -> runs.get(run).chose(id))
          .filter(Double::isFinite)
          .average()
          .orElse(Double.NaN);
    }

    /** The samples in which every run is sound. */
    public int wholeSamples() {
      return indices(run -> run.isSound() ? 0 : Double.NaN).samples();
    }
  }

  /** Refuses two ranges that set the same field, and more runs than a sweep may have. */
  public Sampling(ModelFile file, List<InputRange> ranges, long samples) {
    this.ranges = List.copyOf(ranges);
    if (ranges.isEmpty() || ranges.size() > SobolDesign.MOST_INPUTS) {
      throw new ModelException(
          "--samples",
          "needs from 1 to "
              + SobolDesign.MOST_INPUTS
              + " inputs, each as --vary 'PATH=LOW..HIGH'");
    }
    if (samples < 2) {
      throw new ModelException("--samples", "is " + samples + ", but must be at least 2; try 256");
    }
    if (samples > mostSamples()) {
      throw new ModelException(
          "--samples",
          "is too many: each sample takes "
              + (ranges.size() + 2)
              + " runs, and the limit is "
              + Limits.SWEEP_POINTS
              + " runs; take at most "
              + mostSamples()
              + " samples, or fewer inputs");
    }
    Overlaps.refuse(file, ranges.stream().map(InputRange::ends).toList());
    design = new SobolDesign(ranges.size(), (int) samples, file.model().simulation().seed());
  }

  public List<InputRange> ranges() {
    return ranges;
  }

  public int samples() {
    return design.samples();
  }

  public int mostSamples() {
    return Limits.SWEEP_POINTS / (ranges.size() + 2);
  }

  /** The sample that a run belongs to. */
  public int sampleOf(int run) {
    return run / design.runsASample();
  }

  public List<Assignment> changesAt(int run) {
    double[] point = design.point(run);
    return IntStream.range(0, point.length)
        .mapToObj(i -> new Assignment(ranges.get(i).path(), ranges.get(i).at(point[i])))
        .toList();
  }

  /** A run that fails is recorded, and the rest go on. */
  public Drawn execute(Experiment experiment) {
    List<PointFigures> runs = experiment.run(design.runs(), this::changesAt, first -> {});
    if (runs.stream().noneMatch(PointFigures::hasResults)) {
      throw new ModelException(
          "--vary", "no sample could be run. The first: " + runs.get(0).error());
    }
    return new Drawn(this, runs);
  }
}
