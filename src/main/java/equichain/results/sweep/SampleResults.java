package equichain.results.sweep;

import equichain.model.Internal;
import equichain.model.Model;
import equichain.results.About;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.sweep.InputRange;
import equichain.sweep.Sampling;
import equichain.sweep.Sampling.Decision;
import equichain.sweep.SobolIndices;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code sweep --samples}.
 *
 * @param indices of each output, the leading one first
 */
@Internal
public record SampleResults(
    String of,
    Model model,
    Sampling.Drawn drawn,
    Map<String, SobolIndices> indices,
    List<Decision> decisions)
    implements Results {
  static final String SENSITIVITY = "sensitivity.csv";
  static final String CHOICES = "choices.csv";

  /** A row of {@code sensitivity}. */
  record Sensitivity(
      String input,
      String output,
      double first,
      double firstLow,
      double firstHigh,
      double total,
      double totalLow,
      double totalHigh,
      int samples) {}

  /**
   * A row of {@code choices}.
   *
   * @param decidedBy the input with the largest total index; null if the choice does not vary
   * @param clear whether that input's interval lies above those of all others
   * @param shareWhenLow in the lower half of that input's range
   */
  record Choice(
      String id,
      double share,
      @Nullable String decidedBy,
      @Nullable Boolean clear,
      @Nullable Double shareWhenLow,
      @Nullable Double shareWhenHigh) {}

  public static SampleResults of(String command, Model model, Sampling.Drawn drawn) {
    Map<String, SobolIndices> indices = new LinkedHashMap<>();
    drawn.outputs().forEach(output -> indices.put(output, drawn.indicesOf(output)));
    return new SampleResults(command, model, drawn, indices, drawn.decisions());
  }

  private String input(int position) {
    return drawn.sampling().ranges().get(position).path();
  }

  /** By falling total index; none for an output that does not vary. */
  List<Sensitivity> rows(String output, SobolIndices found) {
    return found.ranking().stream()
        .map(
            i -> {
              SobolIndices.Index first = found.first().get(i);
              SobolIndices.Index total = found.total().get(i);
              return new Sensitivity(
                  input(i),
                  output,
                  first.value(),
                  first.low(),
                  first.high(),
                  total.value(),
                  total.low(),
                  total.high(),
                  found.samples());
            })
        .toList();
  }

  private List<Sensitivity> rows() {
    List<Sensitivity> rows = new ArrayList<>();
    indices.forEach((output, found) -> rows.addAll(rows(output, found)));
    decisions.forEach(one -> rows.addAll(rows(ExperimentRuns.chosen(one.id()), one.indices())));
    return rows;
  }

  List<Choice> choiceRows() {
    return decisions.stream().map(this::choice).toList();
  }

  private Choice choice(Decision decision) {
    String id = decision.id();
    if (!decision.indices().varies()) {
      return new Choice(id, decision.share(), null, null, null, null);
    }
    int leader = decision.indices().ranking().get(0);
    return new Choice(
        id,
        decision.share(),
        input(leader),
        decision.indices().hasClearLeader(),
        drawn.shareChosen(id, leader, false),
        drawn.shareChosen(id, leader, true));
  }

  IntStream failedRuns() {
    return IntStream.range(0, drawn.runs().size()).filter(run -> !drawn.runs().get(run).isSound());
  }

  private static Fields range(InputRange range) {
    return new Fields()
        .put("input", range.path())
        .put("low", SweepResults.typed(range.at(0)))
        .put("high", SweepResults.typed(range.at(1)));
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("of", of)
        .put("inputs", drawn.sampling().ranges().stream().map(SampleResults::range).toList())
        .put("samples", drawn.sampling().samples())
        .put("samplesUsed", drawn.wholeSamples())
        .put("enoughSamples", new SampleWords(this).shortage() == null)
        .put("runs", drawn.runs().size())
        .put("failed", failedRuns().count())
        .put("sensitivity", rows())
        .put("choices", choiceRows());
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    folder.writeTable(SENSITIVITY, Sensitivity.class, rows());
    if (!decisions.isEmpty()) {
      folder.writeTable(CHOICES, Choice.class, choiceRows());
    }
    folder.writeTable(
        ExperimentRuns.POINTS,
        About.NOTHING,
        IntStream.range(0, drawn.runs().size()).mapToObj(this::point).toList());
  }

  private Fields point(int run) {
    Fields row = new Fields().put("point", run).put("sample", drawn.sampling().sampleOf(run));
    drawn
        .sampling()
        .changesAt(run)
        .forEach(one -> row.put(one.path(), SweepResults.typed(one.value())));
    return row.putAll(ExperimentRuns.row(drawn.runs().get(run)));
  }

  @Override
  public void summarize(Summary summary) {
    new SampleWords(this).summarize(summary);
  }

  @Override
  public List<String> faults() {
    return failedRuns()
        .limit(ExperimentRuns.MOST_MESSAGES)
        .mapToObj(
            run -> ExperimentRuns.fault(drawn.sampling().changesAt(run), drawn.runs().get(run)))
        .toList();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(
            Stream.ofNullable(new SampleWords(this).shortage()),
            ExperimentRuns.warnings(of, model, drawn.runs().stream()))
        .toList();
  }

  @Override
  public Page page() {
    return Page.of(fields(), "sensitivity.js", "page-samples.js").withSummary();
  }
}
