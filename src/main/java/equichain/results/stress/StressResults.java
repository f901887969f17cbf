package equichain.results.stress;

import static equichain.results.Summary.count;

import equichain.model.Internal;
import equichain.model.Keywords;
import equichain.model.Prices;
import equichain.model.Settings;
import equichain.results.EngineWords;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.simulation.Impact;
import equichain.stress.Alternative;
import equichain.stress.Measure;
import equichain.stress.Metric;
import equichain.stress.Replication;
import equichain.stress.Replication.Status;
import equichain.stress.StressResult;
import equichain.stress.Survival;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code stress}. In result.json the first model's findings stand at the top, and
 * each further model's, with its differences, under {@code alternatives}.
 *
 * @param sources one for each of the result's alternatives
 * @param owner whose profit leads; null if the loss does
 */
@Internal
public record StressResults(StressResult stress, List<StressSource> sources, @Nullable String owner)
    implements Results {
  private static final int MOST_TROUBLED = 20;

  public StressResults {
    sources = List.copyOf(sources);
  }

  /** The tables that {@link #writeFiles} may write. */
  public static List<String> filesFor(boolean withAlternatives, boolean withSurvival) {
    return StressTables.names(withAlternatives, withSurvival);
  }

  static Metric metric(Alternative found, Measure measure) {
    return Objects.requireNonNull(found.metrics().get(measure));
  }

  /** The runs that the causes of trouble are taken from. */
  String tailOfCauses() {
    return Summary.tail(
        stress.level(), owner == null ? "lowest service" : "highest loss to " + owner);
  }

  StressWords words() {
    return new StressWords(this);
  }

  /** The scope in which a model's owner, or its firm that has none, has its measures. */
  static Measure.Scope scopeOf(String owner, Alternative found) {
    return found.metrics().containsKey(Measure.profit(Measure.Scope.OWNERS, owner))
        ? Measure.Scope.OWNERS
        : Measure.Scope.FIRMS;
  }

  /** The command that plays a model's replication again; null if its file is not known. */
  @Nullable String replay(int alternative, int replication) {
    Alternative found = stress.alternatives().get(alternative);
    return sources
        .get(alternative)
        .replay(stress.seed(), replication, bySolver(found) ? found.engine() : null);
  }

  /** The command that shows a replication's trouble, which may lie in the agents' replay alone. */
  @Nullable String replayTrouble(int alternative, Replication row) {
    return bySolver(stress.alternatives().get(alternative))
            && row.course().status() == Status.SETTLED
        ? sources.get(alternative).replay(stress.seed(), row.number(), Settings.Engine.AGENTS)
        : replay(alternative, row.number());
  }

  /** Which engine played a model, and how the agents' replays compare if that was the solver. */
  static String engineInWords(Alternative found) {
    return EngineWords.played(found.engine())
        + "."
        + (bySolver(found) ? " " + Replayed.of(found).inWords(found) : "");
  }

  static boolean bySolver(Alternative found) {
    return found.engine() == Settings.Engine.SOLVER;
  }

  /**
   * What sentences call an alternative: its model's name, if those tell all of them apart. Tables
   * keep to the name of its source.
   */
  String title(int index) {
    List<String> names =
        stress.alternatives().stream()
            .flatMap(alternative -> Stream.ofNullable(alternative.model().name()))
            .filter(name -> !name.isBlank())
            .distinct()
            .toList();
    return names.size() == sources.size() ? names.get(index) : sources.get(index).name();
  }

  @Override
  public Fields fields() {
    return Fields.of(stress)
        .without("alternatives")
        .put("owner", owner)
        .putAll(findings(0))
        .put(
            "alternatives",
            IntStream.range(1, sources.size())
                .mapToObj(
                    i ->
                        findings(i)
                            .put(
                                "differences", byScope(stress.alternatives().get(i).differences())))
                .toList());
  }

  @Override
  public Fields headlines() {
    Fields headlines = new Fields();
    if (owner != null) {
      headline(
          headlines,
          "profit of " + owner,
          Measure.profit(scopeOf(owner, stress.first()), owner),
          true);
    }
    headline(headlines, "loss", Measure.LOSS, true);
    headline(headlines, "surplus", Measure.SURPLUS, false);
    headline(headlines, "service", Measure.SERVICE, true);
    headline(headlines, "profit", Measure.PROFIT, true);
    return headlines;
  }

  private void headline(Fields headlines, String name, Measure measure, boolean withTail) {
    Metric metric = stress.first().metrics().get(measure);
    if (metric != null) {
      headlines.put(name, metric.mean());
    }
    if (metric != null && withTail) {
      headlines.put(name + " CVaR", metric.cvar());
    }
  }

  private Fields findings(int index) {
    Alternative found = stress.alternatives().get(index);
    Fields statuses = new Fields();
    for (Status status : Status.values()) {
      statuses.put(Keywords.of(status), found.count(status));
    }
    Map<Measure, Object> metrics = new LinkedHashMap<>(found.metrics());
    metrics.computeIfPresent(
        Measure.TIME_TO_RECOVER,
        (measure, metric) -> Fields.of(metric).put("censored", found.censored()));
    return new Fields()
        .put("model", sources.get(index).name())
        .put("engine", found.engine())
        .put("replayed", bySolver(found) ? Replayed.of(found) : null)
        .put("statuses", statuses)
        .put("checks", new Fields().put("made", found.checks().made()).putAll(found.checks()))
        .put("openPrices", found.hasOpenPrices())
        .put(
            "troubled",
            found.troubled().stream()
                .limit(MOST_TROUBLED)
                .map(row -> row(index, row).put("replay", replayTrouble(index, row)))
                .toList())
        .putAll(byScope(metrics))
        .put(
            "worst",
            found.worst().stream()
                .map(worst -> row(index, worst.replication()).put("disruptions", worst.events()))
                .toList())
        .put("causes", found.causes())
        .put(
            "timeToSurvive", found.survival().stream().map(one -> identified(one, "firm")).toList())
        .put("bands", found.bands().stream().map(band -> identified(band, "name")).toList());
  }

  /** A list's items go by {@code id}, which is also how a sweep's table tells them apart. */
  private static Fields identified(Record item, String key) {
    Fields fields = Fields.of(item);
    return new Fields().put("id", fields.asMap().get(key)).putAll(fields.without(key));
  }

  Fields row(int index, Replication row) {
    Fields fields = new Fields().put("replication", row.number());
    stress.alternatives().get(index).metrics().keySet().stream()
        .filter(measure -> measure.id() == null)
        .forEach(measure -> fields.put(measure.name(), row.value(measure)));
    return fields
        .put("agentsLoss", row.agentsLoss())
        .putAll(row.course())
        .put("replay", replay(index, row.number()));
  }

  private static Fields byScope(Map<Measure, ?> values) {
    Fields network = new Fields().put(Measure.SERVICE.name(), null);
    Fields all = new Fields().put("metrics", network);
    for (Measure.Scope scope : Measure.Scope.values()) {
      Map<String, Fields> byId = new LinkedHashMap<>();
      values.forEach(
          (measure, value) -> {
            String id = measure.id();
            if (measure.scope() == scope) {
              (id == null ? network : byId.computeIfAbsent(id, key -> new Fields().put("id", id)))
                  .put(measure.name(), value);
            }
          });
      if (scope != Measure.Scope.NETWORK) {
        all.put(Keywords.of(scope), byId.values());
      }
    }
    return all;
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    new StressTables(this, folder).write();
  }

  @Override
  public void summarize(Summary summary) {
    new StressSummary(this, summary).write();
  }

  @Override
  public List<String> faults() {
    return forEachModel(
        (found, faults) -> {
          long openings =
              found.replications().stream()
                  .map(Replication::course)
                  .filter(course -> !course.openingSettled() && course.status() != Status.FAILED)
                  .count();
          if (bySolver(found)) {
            note(
                faults,
                found.count(Status.UNSETTLED),
                "replication",
                "the solver found no equilibrium at some point of %s, which the metrics include; see replications.csv");
          } else {
            note(faults, openings, "replication", "the agents did not settle at the opening of %s");
          }
          note(
              faults,
              found.count(Status.DIVERGED),
              "replication",
              "the agents diverged in %s, which the metrics leave out; see replications.csv");
          note(
              faults,
              found.count(Status.FAILED),
              "replication",
              "%s failed, which the metrics leave out; see replications.csv");
          note(
              faults,
              found.checks().mismatch(),
              "cross-check",
              "%s found a mismatch between the agents and the solver");
          note(
              faults,
              found.replications().stream()
                  .map(Replication::course)
                  .filter(course -> course.status().isComplete() && course.failure() != null)
                  .count(),
              "replication",
              "%s stayed away from the usual state although no disruption was left; see replications.csv");
          note(faults, found.checks().unchecked(), "cross-check", "the solver failed in %s");
        });
  }

  @Override
  public List<String> warnings() {
    List<String> all =
        forEachModel(
            (found, warnings) -> {
              note(
                  warnings,
                  bySolver(found) ? 0 : found.count(Status.UNSETTLED),
                  "replication",
                  "the agents failed to settle at some point of %s, which the metrics include; see"
                      + " replications.csv");
              note(
                  warnings,
                  found.survival().stream()
                      .filter(firm -> firm.ending() == Survival.Ending.UNSETTLED)
                      .count(),
                  "firm",
                  "there is no time to survive for %s, as the "
                      + (bySolver(found)
                          ? "solver found no equilibrium"
                          : "agents did not settle"));
              note(
                  warnings,
                  found.worst().stream()
                      .filter(one -> !one.events().stream().allMatch(Impact::exactShare))
                      .count(),
                  "replication",
                  "in %s among the worst, too many events overlap to play every combination, so"
                      + " their shares of the loss are estimates; see exactShare");
              Replayed.warning(found).ifPresent(warnings::add);
              WarmUp.warning(found.model()).ifPresent(warnings::add);

              if (found.hasOpenPrices() && !Prices.areAllAgreed(found.model())) {
                warnings.add(
                    "at times supply or stock exactly met a fixed demand, where a range of prices is an"
                        + " equilibrium. Those nearest to the usual were taken; others would change profits, but not the loss or service");
              }
            });
    if (Boolean.FALSE.equals(stress.precisionReached())) {
      all.add(
          "the precision was not reached in "
              + count(stress.replications(), "replication")
              + "; to go on, repeat the command with --resume and a higher --replications");
    }
    return all;
  }

  private List<String> forEachModel(BiConsumer<Alternative, List<String>> finder) {
    List<String> all = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      List<String> own = new ArrayList<>();
      finder.accept(stress.alternatives().get(i), own);
      String prefix = sources.size() == 1 ? "" : title(i) + ": ";
      own.forEach(message -> all.add(prefix + message));
    }
    return all;
  }

  private static void note(List<String> messages, long count, String noun, String text) {
    if (count > 0) {
      messages.add(text.replace("%s", count(count, noun)));
    }
  }

  @Override
  public Page page() {
    return Page.of(StressPage.of(this), "page-stress.js");
  }
}
