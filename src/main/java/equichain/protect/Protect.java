package equichain.protect;

import equichain.accounts.Owners;
import equichain.io.RemediedModels;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.stress.Cluster;
import equichain.stress.Stress;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among a model's remedies, or proposes some if it lists none. The results are the same on
 * any number of threads, after a resume, and on Spark.
 *
 * <pre>{@code
 * ProtectResult result = Protect.of(model).budget(500).execute();
 * List<String> buy = result.best().remedies();
 * }</pre>
 *
 * <p>A setting that is out of range throws a {@link ModelException}.
 */
public final class Protect {
  private final Model model;

  /** Never run. It checks the range of each setting that a stress test has too. */
  private final Stress ranges;

  private @Nullable Double budget;
  private int replications = 200;
  private Objective objective = Objective.MEAN;
  private double level = 0.95;
  private @Nullable String owner;
  private int exactUpTo = 256;
  private int checkEvery = 200;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Cluster cluster;
  private @Nullable Path journals;
  private boolean resume;
  private BiConsumer<Long, Long> progress = (done, total) -> {};

  private Protect(Model model) {
    this.model = model;
    ranges = Stress.of(new Candidates(model, List.of()).playable(List.of(), 0));
  }

  /**
   * Starts with no budget.
   *
   * @throws ModelException if a remedy's changes do not fit the model
   */
  public static Protect of(Model model) {
    List<ModelException.Problem> faults = new RemediedModels(model).faults();
    if (!faults.isEmpty()) {
      throw new ModelException(faults);
    }
    return new Protect(model);
  }

  /** The most that the chosen remedies may cost a period. */
  public Protect budget(double cost) {
    if (!(cost >= 0)) {
      throw new ModelException("budget", "must be a cost a period of 0 or more, but is " + cost);
    }
    budget = Double.isInfinite(cost) ? null : cost;
    return this;
  }

  /** How many to choose on, and as many fresh ones to value on: 200 by default. */
  public Protect replications(int count) {
    ranges.replications(count);
    replications = count;
    return this;
  }

  /** The mean net benefit by default. */
  public Protect objective(Objective aim) {
    objective = aim;
    return this;
  }

  /** The level of the bad tail: 0.95 by default, for the worst 5%. */
  public Protect level(double value) {
    ranges.level(value);
    level = value;
    return this;
  }

  /** Counts this owner's profit in place of the surplus. The owner pays for the remedies. */
  public Protect owner(String name) {
    Owners.firmsOf(model, name);
    owner = name;
    return this;
  }

  /**
   * Tries all sets within the budget if they are at most so many: 256 by default. Else searches.
   */
  public Protect exactUpTo(int sets) {
    if (sets < 1) {
      throw new ModelException("exact-up-to", "must be at least 1, but is " + sets);
    }
    exactUpTo = sets;
    return this;
  }

  /** Cross-checks one in so many of the chosen set's replications: 200 by default. */
  public Protect checkEvery(int count) {
    ranges.checkEvery(count);
    checkEvery = count;
    return this;
  }

  /** One for each core by default. */
  public Protect threads(int count) {
    ranges.threads(count);
    threads = count;
    return this;
  }

  /** Stores each replication in this folder as it comes, in place of any journals there. */
  public Protect journals(Path folder) {
    journals = folder;
    resume = false;
    return this;
  }

  /** The same, but plays only what the folder's journals lack. */
  public Protect resume(Path folder) {
    journals = folder;
    resume = true;
    return this;
  }

  /** Plays the replications on Apache Spark, in a program that spark-submit has started. */
  public Protect onSpark() {
    cluster = Cluster.spark();
    return this;
  }

  /** Tells how many steps are done, and a guess at how many there are. */
  public Protect onProgress(BiConsumer<Long, Long> doneAndTotal) {
    progress = doneAndTotal;
    return this;
  }

  /**
   * Runs to the end.
   *
   * @throws ModelException if a journal holds more replications than are asked for, or none ends
   * @throws UncheckedIOException if a journal cannot be written
   */
  public ProtectResult execute() {
    Request request =
        new Request(
            budget,
            replications,
            objective,
            level,
            owner,
            exactUpTo,
            checkEvery,
            threads,
            cluster != null,
            journals == null ? null : new Journals(journals, resume),
            progress);
    Appraisal appraisal = new Appraisal(model, request);
    return cluster == null ? appraisal.result() : cluster.keptFor(appraisal::result);
  }
}
