package equichain.results.run;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;

import equichain.model.Model;
import equichain.model.Reserve;
import equichain.model.Spelling;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.ResultFolder;
import equichain.simulation.Impact;
import equichain.study.Check;
import equichain.study.Learning;
import equichain.study.Learning.Renegotiation;
import equichain.study.RunResult;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a run's results that tells how holders who learn changed their reserves.
 *
 * @param leader the owner that the run was asked about; null with none
 */
record LearningResults(
    Model model, RunResult run, Learning learning, RunResult.@Nullable Owner leader) {

  private static final String PERIODS = "reserve-periods.csv";
  private static final int MOST_DRAWN = 6;

  /** By period: the units of a reserve. */
  private double[] path(int reserve) {
    double[] units = new double[run.periods()];
    double held = Objects.requireNonNull(model.reserves().get(reserve).held());
    int from = 0;
    for (Renegotiation next : learning.renegotiations()) {
      int until = Math.max(0, Math.min(next.period(), units.length));
      Arrays.fill(units, from, until, held);
      from = until;
      held = next.units().get(reserve);
    }
    Arrays.fill(units, from, units.length, held);
    return units;
  }

  /** The reserves that moved furthest come first. */
  private List<Integer> byMovement() {
    double[] moved =
        IntStream.range(0, model.reserves().size())
            .mapToObj(r -> Arrays.stream(path(r)).summaryStatistics())
            .mapToDouble(all -> all.getMax() - all.getMin())
            .toArray();
    return IntStream.range(0, moved.length)
        .boxed()
        .sorted(Comparator.comparingDouble(r -> -moved[r]))
        .toList();
  }

  Fields fields() {
    return new Fields()
        .put("lossByChangedReserves", run.service() == null ? null : run.lossByChangedReserves())
        .put(
            "ownerLossByChangedReserves",
            run.service() == null || leader == null ? null : leadersLossByChanges(leader))
        .put("renegotiations", learning.renegotiations());
  }

  void write(ResultFolder folder) {
    List<double[]> paths =
        IntStream.range(0, model.reserves().size()).mapToObj(this::path).toList();
    try (CsvTable table = folder.table(PERIODS, "period", "reserve", "units")) {
      for (int period = 0; period < run.periods(); period++) {
        for (int r = 0; r < paths.size(); r++) {
          table.row(period, model.reserves().get(r).id(), paths.get(r)[period]);
        }
      }
    }
  }

  Fields page() {
    return new Fields()
        .put("count", model.reserves().size())
        .put(
            "paths",
            byMovement().stream()
                .limit(MOST_DRAWN)
                .map(
                    r ->
                        new Fields()
                            .put("id", model.reserves().get(r).id())
                            .put("units", Arrays.stream(path(r)).boxed().toList()))
                .toList());
  }

  /** Of a whole run. */
  String inWords() {
    List<Renegotiation> all = learning.renegotiations();
    long passed =
        all.stream()
            .map(Renegotiation::verdict)
            .filter(one -> one == Check.Verdict.MATCH || one == Check.Verdict.OTHER_EQUILIBRIUM)
            .count();
    String learnt =
        "Holders learnt the odds, and negotiated anew "
            + count(all.size(), "time")
            + " (cross-checks passed: "
            + passed
            + ")";
    List<Double> opening = model.reserves().stream().map(Reserve::held).toList();
    if (all.stream().allMatch(one -> one.units().equals(opening))) {
      return learnt + ", but never changed a reserve.";
    }
    int most = byMovement().get(0);
    double[] path = path(most);
    DoubleSummaryStatistics range = Arrays.stream(path).summaryStatistics();
    return learnt
        + ". "
        + Spelling.quote(model.reserves().get(most).id())
        + " opened at "
        + number(opening.get(most))
        + " units, moved between "
        + number(range.getMin())
        + " and "
        + number(range.getMax())
        + ", and ended at "
        + number(path[path.length - 1])
        + ". The baseline keeps the opening's reserves, so the loss has two parts: "
        + parts(run.loss(), run.lossByChangedReserves())
        + (leader == null
            ? ""
            : " For "
                + leader.id()
                + " they are "
                + parts(leader.loss(), leadersLossByChanges(leader)));
  }

  private static String parts(double loss, double byChanges) {
    return number(loss - byChanges)
        + " by the events, with the reserves then held, and "
        + (byChanges < 0 ? "a saving of " : "")
        + number(Math.abs(byChanges))
        + " by the changes of reserves.";
  }

  private double leadersLossByChanges(RunResult.Owner owner) {
    return owner.loss() - run.impacts().stream().mapToDouble(Impact::leadingLoss).sum();
  }

  List<String> faults() {
    return Stream.of(
            told(Check.Verdict.MISMATCH, "the holders settled at reserves that are no equilibrium"),
            told(
                Check.Verdict.UNCHECKED,
                "the solver failed, so it could not check the holders' reserves"))
        .flatMap(Optional::stream)
        .toList();
  }

  List<String> warnings() {
    return Stream.concat(
            learning.warnings().stream(),
            Stream.of(
                    told(
                        Check.Verdict.UNSETTLED,
                        "no equilibrium was found, so the holders kept the reserves that they had"),
                    told(
                        Check.Verdict.OTHER_EQUILIBRIUM,
                        "the solver found other reserves that are an equilibrium too"))
                .flatMap(Optional::stream))
        .toList();
  }

  private Optional<String> told(Check.Verdict verdict, String what) {
    List<Renegotiation> found =
        learning.renegotiations().stream().filter(one -> one.verdict() == verdict).toList();
    return found.stream()
        .findFirst()
        .map(
            first ->
                "in "
                    + count(found.size(), "renegotiation")
                    + ", from period "
                    + first.period()
                    + " on, "
                    + what);
  }
}
