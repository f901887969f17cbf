package equichain.results.sweep;

import static equichain.results.Summary.count;
import static equichain.results.Summary.listed;
import static equichain.results.Summary.number;

import equichain.model.Assignment;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.results.About;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.results.page.Rows;
import equichain.sweep.PointFigures;
import equichain.sweep.Tornado.Bar;
import equichain.sweep.Tornado.Bars;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The results of {@code sweep --tornado}.
 *
 * @param share by which the inputs were moved
 */
@Internal
public record TornadoResults(String of, Model model, double share, Bars bars) implements Results {
  private static final String TABLE = "tornado.csv";

  /** One end of a bar. */
  private record End(Assignment change, PointFigures run) {}

  /** A remedy that is chosen at one end of a bar and not in the base, or the other way round. */
  private record Switch(String id, boolean chosen, String input, Object value) {}

  private List<End> ends() {
    return bars.all().stream().flatMap(TornadoResults::endsOf).toList();
  }

  private static Stream<End> endsOf(Bar bar) {
    return Stream.of(
        new End(new Assignment(bar.ends().input(), bar.ends().low()), bar.atLow()),
        new End(new Assignment(bar.ends().input(), bar.ends().high()), bar.atHigh()));
  }

  private List<String> outputs() {
    return List.copyOf(bars.base().outputs().keySet());
  }

  /** The bars that move an output, the widest first. */
  private List<Bar> moving(String output) {
    return bars.rankedBy(output).stream().filter(bar -> bars.swing(bar, output) > 0).toList();
  }

  private Fields row(Bar bar, String output) {
    boolean isKnown = bar.atLow().isSound() || bar.atHigh().isSound();
    return new Fields()
        .put("input", bar.ends().input())
        .put("output", output)
        .put("low", SweepResults.typed(bar.ends().low()))
        .put("high", SweepResults.typed(bar.ends().high()))
        .put("base", bars.base().output(output))
        .put("atLow", bar.atLow().output(output))
        .put("atHigh", bar.atHigh().output(output))
        .put("swing", isKnown ? bars.swing(bar, output) : null);
  }

  private List<Fields> rows() {
    return outputs().stream()
        .flatMap(output -> bars.rankedBy(output).stream().map(bar -> row(bar, output)))
        .toList();
  }

  private List<Switch> switches() {
    List<Switch> found = new ArrayList<>();
    for (End end : ends()) {
      end.run()
          .choices()
          .forEach(
              (id, chosen) -> {
                if (end.run().isSound() && !chosen.equals(bars.base().choices().get(id))) {
                  found.add(
                      new Switch(
                          id,
                          chosen,
                          end.change().path(),
                          SweepResults.typed(end.change().value())));
                }
              });
    }
    return found;
  }

  private long failed() {
    return ends().stream().filter(end -> !end.run().isSound()).count();
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("of", of)
        .put("share", share)
        .put("runs", ends().size() + 1)
        .put("failed", failed())
        .put("tornado", rows())
        .put("switches", switches());
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    folder.writeTable(TABLE, About.NOTHING, rows());
    List<Fields> points = new ArrayList<>();
    points.add(
        new Fields()
            .put("point", 0)
            .put("input", null)
            .put("value", null)
            .putAll(ExperimentRuns.row(bars.base())));
    for (End end : ends()) {
      points.add(
          new Fields()
              .put("point", points.size())
              .put("input", end.change().path())
              .put("value", SweepResults.typed(end.change().value()))
              .putAll(ExperimentRuns.row(end.run())));
    }
    folder.writeTable(ExperimentRuns.POINTS, About.NOTHING, points);
  }

  @Override
  public void summarize(Summary summary) {
    String lead =
        outputs().stream().filter(output -> !moving(output).isEmpty()).findFirst().orElse(null);
    if (lead == null) {
      summary.say("No input moves any headline figure of the " + of + " command.").gap();
    } else {
      summarizeRanking(summary, lead);
    }
    summarizeChoices(summary);
    summary.say(
        "Each of "
            + count(bars.all().size(), "input")
            + " was moved by itself, by "
            + number(100 * share)
            + "% or to the ends given, in "
            + count(ends().size() + 1, "run")
            + " of the "
            + of
            + " command on the same random draws."
            + (failed() == 0
                ? ""
                : " " + number(failed()) + " gave no sound result, and a bar lacks such an end.")
            + " Inputs that matter only together, or only further out, do not show: --samples finds those.");
  }

  private void summarizeRanking(Summary summary, String lead) {
    List<Bar> moving = moving(lead);
    List<String> leaders =
        moving.stream()
            .limit(ExperimentRuns.LEADERS)
            .map(
                bar ->
                    bar.ends().input()
                        + " ("
                        + at(bar.atLow(), lead)
                        + " when low, "
                        + at(bar.atHigh(), lead)
                        + " when high)")
            .toList();
    summary.say(
        (lead.equals(outputs().get(0))
                ? ""
                : "No input moves the figure '" + outputs().get(0) + "'. ")
            + "The figure '"
            + lead
            + "' is "
            + at(bars.base(), lead)
            + ", and depends most on "
            + listed(leaders, "and")
            + ". It moves with "
            + number(moving.size())
            + " of "
            + count(bars.all().size(), "input")
            + "."
            + (lead.endsWith("loss") ? lessToLose(moving, lead) : ""));
    summary.table(
        List.of("input", "low", "high", lead + " when low", "when high", "swing"),
        moving,
        bar ->
            List.of(
                bar.ends().input(),
                brief(bar.ends().low()),
                brief(bar.ends().high()),
                at(bar.atLow(), lead),
                at(bar.atHigh(), lead),
                ExperimentRuns.text(lead, bars.swing(bar, lead))),
        TABLE);
  }

  /** A chain that is short already loses little, which must not read as an improvement. */
  private String lessToLose(List<Bar> moving, String loss) {
    PointFigures base = bars.base();
    return " A smaller loss need not be better, as there may be less to lose"
        + moving.stream()
            .flatMap(TornadoResults::endsOf)
            .filter(end -> end.run().output(loss) < base.output(loss))
            .filter(end -> end.run().output("surplus") < base.output("surplus"))
            .findFirst()
            .map(
                end ->
                    ": with "
                        + end.change().path()
                        + " at "
                        + brief(end.change().value())
                        + ", the surplus falls too.")
            .orElse(".");
  }

  private void summarizeChoices(Summary summary) {
    if (bars.base().choices().isEmpty()) {
      return;
    }
    List<String> chosen =
        bars.base().choices().keySet().stream()
            .filter(id -> Boolean.TRUE.equals(bars.base().choices().get(id)))
            .toList();
    List<Switch> switches = switches();
    summary.say(
        "As the model stands, the choice is "
            + (chosen.isEmpty() ? "no remedy" : listed(chosen, "and"))
            + (switches.isEmpty() ? ". No single move changes that." : ". These moves change it:"));
    if (!switches.isEmpty()) {
      summary.table(
          List.of("input", "at", "remedy", "is then"),
          switches,
          one ->
              List.of(
                  one.input(),
                  brief(one.value().toString()),
                  one.id(),
                  one.chosen() ? "chosen" : "dropped"),
          ExperimentRuns.POINTS);
    }
    summary.gap();
  }

  private static String at(PointFigures run, String output) {
    return Double.isNaN(run.output(output))
        ? "no result"
        : ExperimentRuns.text(output, run.output(output));
  }

  /** A distribution or a list is too long for a cell. */
  private static String brief(String value) {
    return SweepResults.typed(value) instanceof Number plain
        ? number(plain)
        : value.endsWith("%") ? value : "scaled";
  }

  private Stream<String> errors(boolean ofInvalidModels) {
    return ends().stream()
        .filter(end -> !end.run().isSound())
        .filter(end -> (end.run().state() == PointFigures.State.INVALID) == ofInvalidModels)
        .limit(ExperimentRuns.MOST_MESSAGES)
        .map(end -> ExperimentRuns.fault(List.of(end.change()), end.run()));
  }

  @Override
  public List<String> faults() {
    return errors(false).toList();
  }

  /** A move that the model's rules forbid, as when odds add up to more than 1, is no fault. */
  @Override
  public List<String> warnings() {
    return Stream.of(
            errors(true)
                .map(error -> "an end of a bar is left out, as there is no valid model " + error),
            warningOfRounding(),
            ExperimentRuns.warnings(
                of, model, Stream.concat(Stream.of(bars.base()), ends().stream().map(End::run))))
        .flatMap(some -> some)
        .toList();
  }

  private Stream<String> warningOfRounding() {
    List<String> idle =
        bars.all().stream()
            .filter(bar -> bar.ends().withinAPeriod())
            .filter(bar -> outputs().stream().allMatch(output -> bars.swing(bar, output) == 0))
            .map(bar -> bar.ends().input())
            .toList();
    return idle.isEmpty()
        ? Stream.empty()
        : Stream.of(
            count(idle.size(), "input")
                + " changed nothing on moving by half a period or less, such as "
                + idle.get(0)
                + ". Lead times and closures count in whole periods, so rounding may hide their effect; give them wider ends with --vary PATH=LOW..HIGH");
  }

  @Override
  public Page page() {
    List<Fields> tornadoes =
        outputs().stream()
            .filter(output -> !moving(output).isEmpty())
            .map(
                output ->
                    new Fields()
                        .put("output", output)
                        .put(
                            "bars",
                            Rows.first(
                                moving(output).stream().map(bar -> row(bar, output)).toList())))
            .toList();
    return Page.of(new Fields().put("tornadoes", tornadoes), "sensitivity.js", "page-tornado.js")
        .withSummary();
  }
}
