package equichain.stress;

import equichain.accounts.Owners;
import equichain.accounts.Yardstick;
import equichain.agents.AgentRule;
import equichain.agents.Population;
import equichain.economy.Network;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Many replications of a model, and of alternatives to it that meet the same disasters. Replication
 * K is {@code Run.of(model).replication(K)}, but holders do not learn. The results are the same on
 * any number of threads, after a resume, and on Spark. Memory grows by one row a replication, and
 * not with the periods.
 *
 * <p>In time the solver is the engine, unless the model names one; set it to replay such a
 * replication exactly. The agents then play the replications that are cross-checked once more.
 *
 * <pre>{@code
 * StressResult result = Stress.of(model).against(withStock).replications(2000).execute();
 * Metric service = result.first().metrics().get(Measure.SERVICE);
 * Difference gain = result.alternatives().get(1).differences().get(Measure.SURPLUS);
 * }</pre>
 *
 * <p>A setting that is out of range throws a {@link ModelException}.
 */
public final class Stress {
  /** One replication in so many. A replay by agents costs ten times the solver's own, or more. */
  private static final int USUALLY_CHECKED = 20;

  private static final int USUALLY_REPLAYED = 200;

  private static final int DEFAULT_REPLICATIONS = 1000;
  private static final int DEFAULT_MOST_FOR_PRECISION = 100_000;
  private static final int MOST_THREADS = 4096;

  private final List<Model> models = new ArrayList<>();
  private @Nullable Integer replications;
  private @Nullable Double precision;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Integer checkEvery;
  private double level = 0.95;
  private int worst = 5;
  private boolean survival = true;
  private double threshold = 0.95;
  private @Nullable Function<String, AgentRule> rule;
  private @Nullable Path journalFile;
  private boolean resume;
  private Runnable beforeWriting = () -> {};
  private @Nullable String owner;
  private Yardstick yardstick = Yardstick.OWN;
  private Consumer<String> notices = notice -> {};
  private @Nullable Cluster cluster;
  private Consumer<List<Replication>> receiver = rows -> {};
  private BiConsumer<Long, Long> progress = (done, total) -> {};

  private Stress(Model model) {
    Population.requireFit(model);
    models.add(model);
  }

  /** A stress test of a model that has periods to run. */
  public static Stress of(Model model) {
    if (model.periods() == 0) {
      throw new ModelException(
          "simulation.periods",
          "is 0, as it is where nothing is disrupted or random, so there is nothing to stress. Add"
              + " disruptions, or --set simulation.periods=365 for the times to survive alone");
    }
    return new Stress(model);
  }

  /**
   * Adds an alternative with as many periods. It takes the first model's seed, and its service is
   * measured at the first model's opening prices.
   */
  public Stress against(Model alternative) {
    Model first = models.get(0);
    if (alternative.periods() != first.periods()) {
      throw new ModelException(
          "simulation.periods",
          "is "
              + first.periods()
              + " in the first model and "
              + alternative.periods()
              + " in an alternative; make them equal, as with --set simulation.periods="
              + first.periods());
    }
    Population.requireFit(alternative);
    models.add(
        alternative.toBuilder()
            .simulation(
                alternative.simulation().toBuilder().seed(first.simulation().seed()).build())
            .build());
    return this;
  }

  /** How many to run: 1,000 by default. With a precision it is the most, 100,000 by default. */
  public Stress replications(int count) {
    require(count >= 1, "replications", "must be at least 1", count);
    replications = count;
    return this;
  }

  /** Runs until each model's interval for service is no wider than this, from end to end. */
  public Stress precision(double width) {
    require(width > 0 && width < 1, "precision", "must lie between 0 and 1, as 0.005 does", width);
    precision = width;
    return this;
  }

  /** One for each core by default. */
  public Stress threads(int count) {
    require(count >= 1 && count <= MOST_THREADS, "threads", "must be 1 to " + MOST_THREADS, count);
    threads = count;
    return this;
  }

  /**
   * Cross-checks one replication in so many, from the first on: 20 by default, or 200 if the solver
   * plays.
   */
  public Stress checkEvery(int count) {
    require(count >= 1, "check-every", "must be at least 1", count);
    checkEvery = count;
    return this;
  }

  /** Cross-checks none but the worst, for a caller that checks what it takes from the test. */
  @Internal
  public Stress unchecked() {
    checkEvery = 0;
    return this;
  }

  /** The level of the value at risk and the CVaR: 0.95 by default, for the worst 5%. */
  public Stress level(double value) {
    require(value >= 0 && value < 1, "level", "must be at least 0 and below 1, as 0.95 is", value);
    level = value;
    return this;
  }

  /** How many of the worst replications to examine: 5 by default. */
  public Stress worst(int count) {
    require(count >= 0, "worst", "must be at least 0", count);
    worst = count;
    return this;
  }

  /** The share of the usual service below which an outage is not survived: 0.95 by default. */
  public Stress threshold(double service) {
    require(
        service > 0 && service <= 1,
        "threshold",
        "must be above 0 and at most 1, as 0.95 is",
        service);
    threshold = service;
    return this;
  }

  /** Ranks the replications by one owner's loss. A firm with no owner is its own. */
  public Stress owner(String name) {
    Owners.firmsOf(models.get(0), name);
    owner = name;
    return this;
  }

  /** Measures service at prices from outside. Journals and Spark know nothing of those. */
  @Internal
  public Stress measureBy(Yardstick prices) {
    yardstick = prices;
    return this;
  }

  /** Hands on, in words, what became of the replications in a journal of an earlier format. */
  public Stress onNotice(Consumer<String> notice) {
    notices = notice;
    return this;
  }

  /** Leaves out the times to survive, which cost a short run for each firm. */
  public Stress withoutSurvival() {
    survival = false;
    return this;
  }

  /** Lets agents follow a rule of your own. Several threads call the function at once. */
  public Stress rule(Function<String, AgentRule> ruleOfAgent) {
    rule = ruleOfAgent;
    return this;
  }

  /** Stores each replication in this file as it comes, in place of what the file held. */
  public Stress journal(Path file) {
    journalFile = file;
    resume = false;
    return this;
  }

  /**
   * Goes on from this journal, or starts it if there is none. The models and settings must be the
   * same, except for the threads and where to stop. If neither the replications nor the precision
   * is set, the journal's own hold.
   */
  public Stress resume(Path file) {
    journalFile = file;
    resume = true;
    return this;
  }

  /** Runs this once nothing can refuse the stress test, just before the journal first changes. */
  @Internal
  public Stress beforeWriting(Runnable action) {
    beforeWriting = action;
    return this;
  }

  /** Plays the replications on Apache Spark, in a program that spark-submit has started. */
  public Stress onSpark() {
    cluster = Cluster.spark();
    return this;
  }

  /** Hands on each replication's rows, one for each model, in order and on the calling thread. */
  public Stress onReplication(Consumer<List<Replication>> rows) {
    receiver = receiver.andThen(rows);
    return this;
  }

  /** Tells how many steps are done, and of how many. With a precision the second is a guess. */
  public Stress onProgress(BiConsumer<Long, Long> doneAndTotal) {
    progress = doneAndTotal;
    return this;
  }

  /** The measures of all its models, each once. */
  public List<Measure> measures() {
    return models.stream()
        .flatMap(model -> new RowLayout(new Network(model)).measures.stream())
        .distinct()
        .toList();
  }

  /**
   * Runs to the end. A replication that does not settle, diverges or throws is a result.
   *
   * @throws ModelException if the journal cannot be resumed; it is then left as it was
   * @throws UncheckedIOException if the journal cannot be written
   */
  public StressResult execute() {
    if (cluster != null && rule != null) {
      throw new ModelException("spark", "cannot take a rule of your own; run it on threads");
    }
    if (owner != null) {
      for (Model model : models) {
        Owners.firmsOf(model, owner);
      }
    }
    List<Replicator> replicators = Replicator.of(models, rule, threads);
    replicators.forEach(Replicator::requirePlayable);
    List<Settings.Engine> engines =
        replicators.stream().map(one -> one.setup.engineName()).toList();
    int every =
        checkEvery != null
            ? checkEvery
            : engines.stream().allMatch(Settings.Engine.SOLVER::equals)
                ? USUALLY_REPLAYED
                : USUALLY_CHECKED;
    StressSetup setup =
        new StressSetup(
            List.copyOf(models), engines, rule != null, every, level, worst, survival, threshold);
    Batch batch = new Batch(replicators, every, yardstick);
    try (Journal journal = journalFile == null ? null : Journal.open(journalFile, setup, notices)) {
      StoppingRule stored = journal != null && resume ? journal.readGoal() : null;
      StoppingRule goal =
          stored != null && replications == null && precision == null ? stored : goal();
      Campaign campaign = new Campaign(setup, goal, batch, threads, owner, progress);
      if (journal != null) {
        if (stored != null) {
          campaign.recall(journal);
        }
        beforeWriting.run();
        journal.begin(goal);
      }
      campaign.play(journal, cluster, receiver);
      if (journal != null) {
        journal.finishUpgrade();
      }
      return campaign.result();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private StoppingRule goal() {
    int usual = precision == null ? DEFAULT_REPLICATIONS : DEFAULT_MOST_FOR_PRECISION;
    return new StoppingRule(replications == null ? usual : replications, precision);
  }

  private static void require(boolean holds, String setting, String rule, Number value) {
    if (!holds) {
      throw new ModelException(setting, rule + ", but is " + value);
    }
  }
}
