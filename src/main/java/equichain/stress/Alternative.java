package equichain.stress;

import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.simulation.Impact;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a stress test found for one of its models.
 *
 * @param model as it ran: with the first model's seed
 * @param replications all of them, in order, those that broke off too
 * @param metrics the network's, then the owners', firms' and markets'; none for a measure that no
 *     replication has a value for
 * @param differences from the first model, for the measures that both have; empty for the first
 * @param worst the replications of highest loss, or of an owner's highest loss; the worst first
 * @param checks of the sampled replications and of the worst
 * @param survival by firm and resource, the shortest time first
 * @param engine that played the replications
 */
public record Alternative(
    Model model,
    List<Replication> replications,
    Map<Measure, Metric> metrics,
    Map<Measure, Difference> differences,
    List<Band> bands,
    List<Worst> worst,
    List<Cause> causes,
    CheckCounts checks,
    List<Survival> survival,
    Settings.Engine engine) {

  /**
   * One of the worst replications, played once more with every cross-check.
   *
   * @param events by start; of many, the 25 of greatest loss
   */
  public record Worst(Replication replication, List<Impact> events) {
    public Worst {
      events = List.copyOf(events);
    }
  }

  /**
   * How much of one disruption a replication holds: on average, and in the bad tail of service.
   *
   * @param periods for which its events were in force, added up
   */
  public record Cause(
      String id, double events, double eventsInTail, double periods, double periodsInTail) {}

  @Internal
  public Alternative {
    replications = List.copyOf(replications);
    metrics = Collections.unmodifiableMap(new LinkedHashMap<>(metrics));
    differences = Collections.unmodifiableMap(new LinkedHashMap<>(differences));
    bands = List.copyOf(bands);
    worst = List.copyOf(worst);
    causes = List.copyOf(causes);
    survival = List.copyOf(survival);
  }

  /** Played by the agents. */
  public Alternative(
      Model model,
      List<Replication> replications,
      Map<Measure, Metric> metrics,
      Map<Measure, Difference> differences,
      List<Band> bands,
      List<Worst> worst,
      List<Cause> causes,
      CheckCounts checks,
      List<Survival> survival) {
    this(
        model,
        replications,
        metrics,
        differences,
        bands,
        worst,
        causes,
        checks,
        survival,
        Settings.Engine.AGENTS);
  }

  /** With the solver as the engine, the replications that the agents played too; else none. */
  @Internal
  public List<Replication> replayed() {
    Map<Integer, Replication> checked = new TreeMap<>();
    Stream.concat(replications.stream(), worst.stream().map(Worst::replication))
        .filter(row -> engine == Settings.Engine.SOLVER && row.course().checks().made() > 0)
        .forEach(row -> checked.put(row.number(), row));
    return List.copyOf(checked.values());
  }

  /** A measure's value in each replication that has one, in order: the data of a histogram. */
  public double[] values(Measure measure) {
    return replications.stream()
        .map(replication -> replication.value(measure))
        .filter(Objects::nonNull)
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** The replications that ended so. */
  public long count(Replication.Status status) {
    return replications.stream().filter(row -> row.course().status() == status).count();
  }

  /**
   * The replications whose time to recover is a lower bound, as service was not back at the end.
   */
  public long censored() {
    return replications.stream()
        .map(Replication::course)
        .filter(course -> course.status().isComplete() && course.unrecovered() > 0)
        .count();
  }

  /**
   * Whether a cross-check saw goods sold at a price that the equilibrium leaves open, as where
   * supply exactly meets a fixed demand. Prices and profits then depend on the agents' path;
   * service does not.
   */
  public boolean hasOpenPrices() {
    return Stream.concat(replications.stream(), worst.stream().map(Worst::replication))
        .anyMatch(row -> row.course().openPrices() > 0);
  }

  /** The replications that did not settle, broke off, or had a cross-check go wrong. */
  public List<Replication> troubled() {
    Map<Integer, Replication> replayed = new LinkedHashMap<>();
    worst.forEach(one -> replayed.put(one.replication().number(), one.replication()));
    return replications.stream()
        .map(row -> row.course().isTroubled() ? row : replayed.getOrDefault(row.number(), row))
        .filter(row -> row.course().isTroubled())
        .toList();
  }
}
