package equichain.exposure;

import equichain.accounts.Owners;
import equichain.agents.Population;
import equichain.exposure.ExposureResult.Entry;
import equichain.exposure.ExposureResult.Kind;
import equichain.exposure.ExposureResult.Replay;
import equichain.exposure.ExposureResult.Worst;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.study.Check;
import equichain.study.Workers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where is a network exposed? Each firm and resource in turn is closed without notice, at mean
 * costs and demand. The numbers are the same on any number of threads.
 *
 * <pre>{@code
 * ExposureResult result = Exposure.of(model).lasting(6).worst(2).execute();
 * }</pre>
 */
public final class Exposure {
  private static final int USUAL_CHECKS = 4;
  private static final int LARGEST_SET = 10;
  private static final MathContext RANKED_DIGITS = new MathContext(6);

  private final Model model;
  private final boolean hasSeasons;
  private final Set<Kind> kinds = EnumSet.of(Kind.FIRM, Kind.RESOURCE);
  private int periods = Targets.USUAL_PERIODS;
  private @Nullable List<String> only;
  private @Nullable Integer setSize;
  private @Nullable Integer start;
  private @Nullable String owner;
  private int checks = USUAL_CHECKS;
  private int threads = Runtime.getRuntime().availableProcessors();
  private BiConsumer<Long, Long> progress = (done, total) -> {};

  private record Closed(Target target, Trial trial, TimeToSurvive survival) {
    boolean sound() {
      return trial.sound() && survival.sound();
    }
  }

  private record Played(List<Target> targets, Trial trial) {}

  private Exposure(Model model) {
    this.model = model;
    hasSeasons = model.hasSeasons();
  }

  /** Of every firm and resource, on all cores. */
  public static Exposure of(Model model) {
    return new Exposure(model);
  }

  /** Closes what has no time to recover for so many periods, and not for 10. */
  public Exposure lasting(int number) {
    periods = Targets.requirePeriods(number);
    return this;
  }

  /** With seasons, starts each closure in this period, and not where it does most harm. */
  public Exposure at(int period) {
    start = Closure.requireStart(period);
    return this;
  }

  /** Also closes each link. */
  public Exposure withLinks() {
    kinds.add(Kind.LINK);
    return this;
  }

  /** Also closes, for each tag, all that has it. */
  public Exposure withTags() {
    kinds.add(Kind.TAG);
    return this;
  }

  /** Closes just these, whatever their kind. */
  public Exposure only(String... idsOrTags) {
    only = List.of(idsOrTags);
    return this;
  }

  /** Also finds which so many hurt most when they close at once. */
  public Exposure worst(int count) {
    if (count < 1 || count > LARGEST_SET) {
      throw new ModelException("worst", "is " + count + ", but must be from 1 to " + LARGEST_SET);
    }
    setSize = count;
    return this;
  }

  /** Ranks by the profit that this owner loses. A firm with no owner is its own. */
  public Exposure owner(String name) {
    Owners.firmsOf(model, name);
    owner = name;
    return this;
  }

  /** Has the agents replay so many closures, and not 4: the largest, and a spread of the rest. */
  public Exposure checks(int count) {
    if (count < 0) {
      throw new ModelException("checks", "is " + count + ", but must be 0 or more");
    }
    checks = count;
    return this;
  }

  /** Works on so many threads. */
  public Exposure threads(int count) {
    if (count < 1) {
      throw new ModelException("threads", "is " + count + ", but must be 1 or more");
    }
    threads = Math.min(count, Short.MAX_VALUE);
    return this;
  }

  /** Hands on how many tasks are done, and of how many, from any thread. The total may grow. */
  public Exposure onProgress(BiConsumer<Long, Long> receiver) {
    progress = receiver;
    return this;
  }

  /** Plays the closures. One that fails is a result, not an exception. */
  public ExposureResult execute() {
    Population.requireFit(model);
    List<Target> targets = targets();
    Trials trials = new Trials(model, Settings.Engine.SOLVER, owner, start);
    Workers workers = new Workers(threads, progress);
    workers.foresee(targets.size() + Math.min(checks, targets.size()));
    List<Closed> closed =
        workers.map(
            targets,
            target -> {
              Trial trial = trials.play(List.of(target), 0);
              return new Closed(target, trial, TimeToSurvive.of(trials, target, trial));
            });
    List<Closed> ranked =
        closed.stream()
            .filter(Closed::sound)
            .sorted(Comparator.comparingDouble(one -> -rounded(one.trial().harm())))
            .toList();
    List<Played> toCheck = sample(ranked);
    Worst worst = null;
    if (setSize != null) {
      WorstSearch search =
          new WorstSearch(trials, targets, closed.stream().map(Closed::trial).toList(), workers);
      WorstSearch.Found found =
          search.canEnumerate(setSize) ? search.enumerate(setSize) : search.search(setSize);
      worst = worstOf(found);
      if (checks > 0 && setSize > 1 && found.trial().sound()) {
        toCheck.add(new Played(found.set(), found.trial()));
        workers.foresee(1);
      }
    }
    List<Replay> replays =
        workers.map(toCheck, one -> AgentCheck.of(trials, owner, one.targets(), one.trial()));
    List<Entry> entries =
        closed.stream()
            .map(one -> entry(one, trials, one.sound() && !isContradicted(one.target(), replays)))
            .sorted(
                Comparator.comparingDouble(
                    entry -> entry.sound() ? -rounded(entry.harm()) : Double.POSITIVE_INFINITY))
            .toList();
    return new ExposureResult(
        entries, worst, owner, trials.engine(), replays, trials.starts.areSampled());
  }

  /** Losses that differ by dust rank in the model's order. */
  static double rounded(double loss) {
    return new BigDecimal(loss).round(RANKED_DIGITS).doubleValue();
  }

  private List<Target> targets() {
    Targets all = new Targets(model, periods);
    if (only != null && (kinds.contains(Kind.LINK) || kinds.contains(Kind.TAG))) {
      throw new ModelException(
          "only",
          "closes just what it names, links and tags too; do not also ask for all of those");
    }
    if (kinds.contains(Kind.TAG) && all.ofKinds(Set.of(Kind.TAG)).isEmpty()) {
      throw new ModelException(
          "tags", "no firm, link or resource has a tag; add some, or leave this out");
    }
    List<Target> targets = only == null ? all.ofKinds(kinds) : all.named("only", only);
    if (setSize != null && setSize > targets.size()) {
      throw new ModelException(
          "worst", "is " + setSize + ", but there are only " + targets.size() + " to close");
    }
    return targets;
  }

  /** The largest make up half, and the others are spread evenly over the rest of the ranking. */
  private List<Played> sample(List<Closed> ranked) {
    int count = Math.min(checks, ranked.size());
    int largest = (count + 1) / 2;
    double gap = (double) (ranked.size() - largest) / Math.max(1, count - largest);
    return new ArrayList<>(
        IntStream.range(0, count)
            .mapToObj(
                i -> ranked.get(i < largest ? i : largest + (int) ((i - largest + 0.5) * gap)))
            .map(one -> new Played(List.of(one.target()), one.trial()))
            .toList());
  }

  private static boolean isContradicted(Target target, List<Replay> replays) {
    return replays.stream()
        .anyMatch(
            replay ->
                replay.verdict() == Check.Verdict.MISMATCH
                    && replay.ids().equals(List.of(target.name())));
  }

  private Entry entry(Closed closed, Trials trials, boolean sound) {
    Target target = closed.target();
    Trial trial = sound ? closed.trial() : Trial.failed(0);
    return new Entry(
        target.name(),
        target.kind(),
        target.periods(),
        startOf(trial),
        trial.loss(),
        trial.lostSales(),
        trial.duties(),
        owner == null ? null : trial.harm(),
        trial.unmet(),
        sound ? closed.survival().periods() : null,
        sound && closed.survival().atLeast(),
        target.timeToRecover(),
        trials.spend(target),
        trial.recovered(),
        sound);
  }

  private @Nullable Integer startOf(Trial trial) {
    return start == null && hasSeasons && trial.sound() ? Integer.valueOf(trial.start()) : start;
  }

  private Worst worstOf(WorstSearch.Found found) {
    List<Target> set = found.set();
    Trial trial = found.trial();
    return new Worst(
        set.stream().map(Target::name).toList(),
        set.stream().map(Target::periods).toList(),
        startOf(trial),
        trial.loss(),
        owner == null ? null : trial.harm(),
        trial.unmet(),
        found.exact(),
        found.sets(),
        found.unsound());
  }
}
