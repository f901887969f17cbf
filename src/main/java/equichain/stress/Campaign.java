package equichain.stress;

import equichain.accounts.Yardstick;
import equichain.economy.Network;
import equichain.io.ModelWriter;
import equichain.model.ModelException;
import equichain.study.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a stress test. Wherever replications are played, or read back from, they are
 * taken in one by one in the order of their numbers, so the results never depend on that.
 */
final class Campaign {
  private final StressSetup setup;
  private final StoppingRule goal;
  private final Batch batch;
  private final Workers workers;
  private final @Nullable String owner;
  private final BiConsumer<Long, Long> progress;
  private final List<Tally> tallies;
  private int expected;
  private long extrasDone;
  private boolean met;

  Campaign(
      StressSetup setup,
      StoppingRule goal,
      Batch batch,
      int threads,
      @Nullable String owner,
      BiConsumer<Long, Long> progress) {
    this.setup = setup;
    this.owner = owner;
    this.goal = goal;
    this.batch = batch;
    workers = new Workers(threads, (done, total) -> showExtras(done));
    this.progress = progress;
    tallies = batch.replicators.stream().map(one -> new Tally(one.model, one.layout)).toList();
  }

  private int done() {
    return tallies.get(0).rows.size();
  }

  private void take(List<Played> all) {
    for (int i = 0; i < all.size(); i++) {
      tallies.get(i).add(all.get(i));
    }
    met = goal.isMet(tallies);
  }

  void recall(Journal journal) throws IOException {
    if (journal.isOfEarlierFormat()) {
      int stored = journal.readEarlierRows(batch);
      if (stored > goal.replications()) {
        throw tooMany(journal, goal.replications());
      }
      return;
    }
    journal.replay(
        batch,
        tallies,
        all -> {
          if (met) {
            throw tooMany(journal, done());
          }
          take(all);
        });
  }

  private static ModelException tooMany(Journal journal, int asked) {
    return journal.refusal(
        "it holds more replications than the "
            + asked
            + " now asked for; ask for more, or leave out --replications and --precision");
  }

  /** Plays what is missing. The receiver gets every replication, the recalled ones first. */
  void play(
      @Nullable Journal journal, @Nullable Cluster cluster, Consumer<List<Replication>> receiver) {
    for (int number = 0; number < done(); number++) {
      receiver.accept(rows(number));
    }
    if (met) {
      return;
    }
    Predicate<List<Played>> intake =
        all -> {
          take(all);
          store(all, journal);
          receiver.accept(rows(done() - 1));
          expected = goal.expected(tallies, expected);
          showProgress();
          return !met;
        };
    if (cluster == null) {
      workers.stream(done(), goal.replications(), batch::play, intake);
    } else {
      cluster.stream(
          setup.models().stream().map(ModelWriter::toJson).toList(),
          setup.checkEvery(),
          done(),
          goal.replications(),
          packed -> intake.test(batch.unpack(packed, done())));
    }
  }

  private void store(List<Played> all, @Nullable Journal journal) {
    try {
      if (journal != null) {
        journal.append(all, tallies);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Replication> rows(int number) {
    return tallies.stream().map(tally -> tally.rows.get(number)).toList();
  }

  /** The worst replications and the firms' outages count as further steps. */
  private void showProgress() {
    long total = met ? done() : expected;
    long extras = 0;
    for (Tally tally : tallies) {
      extras +=
          Math.min(setup.worst(), total)
              + (setup.survival()
                  ? tally.model.firms().size() + tally.model.resources().size()
                  : 0);
    }
    progress.accept(done() + extrasDone, total + extras);
  }

  private void showExtras(long done) {
    extrasDone = done;
    showProgress();
  }

  StressResult result() {
    List<Alternative> alternatives = new ArrayList<>();
    for (int i = 0; i < tallies.size(); i++) {
      Tally tally = tallies.get(i);
      Replicator replicator = batch.replicators.get(i);
      List<Replication> ranked = tally.byLoss(owner);
      int model = i;
      List<Alternative.Worst> worst =
          workers.map(
              Math.min(setup.worst(), ranked.size()),
              rank -> {
                Replication row = ranked.get(rank);
                return replicator.examine(row, batch.yardstick(model, row.number()), owner);
              });
      alternatives.add(
          new Alternative(
              tally.model,
              tally.rows,
              tally.metrics(setup.level()),
              i == 0 ? Map.of() : tally.differencesFrom(tallies.get(0), setup.level()),
              tally.bands.result(),
              worst,
              tally.causes(owner == null ? tally.ranked(Measure.SERVICE) : ranked, setup.level()),
              checks(tally, worst),
              setup.survival() ? survival(replicator, batch.yardstick(i, 0)) : List.of(),
              replicator.setup.engineName()));
    }
    return new StressResult(
        setup.models().get(0).simulation().seed(),
        setup.models().get(0).periods(),
        done(),
        setup.level(),
        setup.threshold(),
        setup.checkEvery(),
        goal.precision(),
        goal.precision() == null ? null : goal.isPrecise(tallies),
        alternatives);
  }

  private CheckCounts checks(Tally tally, List<Alternative.Worst> worst) {
    CheckCounts checks = CheckCounts.NONE;
    for (Replication row : tally.rows) {
      checks = checks.plus(row.course().checks());
    }
    for (Alternative.Worst one : worst) {
      if (setup.checkEvery() == 0 || one.replication().number() % setup.checkEvery() != 0) {
        checks = checks.plus(one.replication().course().checks());
      }
    }
    return checks;
  }

  private List<Survival> survival(Replicator replicator, Yardstick yardstick) {
    Network network = replicator.setup.normal().network;
    int[] objects =
        IntStream.concat(
                IntStream.range(0, network.firmCount),
                IntStream.range(network.resourceObject(0), network.objectCount()))
            .toArray();
    var calm = Outage.calm(replicator.setup);
    return workers
        .map(objects.length, i -> Outage.of(objects[i], calm, yardstick, setup.threshold()))
        .stream()
        .sorted(
            Comparator.comparing(Survival::ending)
                .thenComparingInt(one -> one.periods() == null ? 0 : one.periods())
                // To six places, so that equal services keep the order of the model.
                .thenComparingLong(
                    one -> one.service() == null ? 0 : Math.round(1e6 * one.service())))
        .toList();
  }
}
