package equichain.results.prepare;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;

import equichain.model.Kinds;
import equichain.model.Reserves;
import equichain.model.Risk;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.study.Check;
import equichain.study.Preparation;
import equichain.study.ReserveStarts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says who holds what, what that costs and saves, and what each holder fears. */
record ReserveSummary(Preparation preparation, @Nullable ReserveStarts starts, boolean mayLearn) {
  private static final int MOST_RESERVES_NAMED = 4;

  void addTo(Summary summary) {
    List<Preparation.Holding> held =
        preparation.reserves().stream().filter(one -> one.units() > 0).toList();
    String against =
        " against " + count(preparation.scenarios().size() - 1, "scenario") + " of disruption";
    String kept =
        held.isEmpty()
            ? "No holder finds a reserve worth its cost" + against
            : "Holders keep "
                + count(held.size(), "reserve")
                + against
                + ", for "
                + number(held.stream().mapToDouble(Preparation.Holding::cost).sum())
                + aPeriod();
    String paid =
        mayLearn && preparation.model().learns()
            ? "The run opens with them."
            : "All that follows includes them.";
    summary.say(
        String.join(" ", kept + ".", origin(), prospects()) + (held.isEmpty() ? "" : " " + paid));
    holdings(summary, held);
    if (starts != null) {
      summary
          .say(
              "From "
                  + count(starts.starts(), "random start")
                  + ", holders came to "
                  + count(starts.equilibria().size(), "set")
                  + " of reserves"
                  + (starts.unsettled() == 0
                      ? "."
                      : ", and did not settle from " + starts.unsettled() + "."))
          .table(
              List.of("reserves", "starts"),
              starts.equilibria(),
              one -> List.of(named(one.units()), number(one.starts())),
              "result.json");
    }
  }

  private String aPeriod() {
    return " a " + new UnitWords(preparation.model().units()).period();
  }

  private String origin() {
    if (preparation.chosenBy() == Settings.Engine.SOLVER) {
      return preparation.verdict() == Check.Verdict.MATCH
          ? "The solver found this, and no holder gains by a change."
          : "This is the solver's nearest answer, and no equilibrium.";
    }
    String rounds = count(preparation.steps(), "round");
    return switch (preparation.verdict()) {
      case MATCH -> "They settled in " + rounds + ", where the solver did.";
      case OTHER_EQUILIBRIUM ->
          "They settled in "
              + rounds
              + ". The solver found other reserves that are an equilibrium too, and other commands use those; "
              + PreparedResults.RESERVES
              + " has both.";
      case MISMATCH -> "They settled in " + rounds + ", but a holder could still gain.";
      case UNSETTLED -> "They had not settled after " + rounds + ".";
      case UNCHECKED -> "They settled in " + rounds + ", but the solver failed.";
    };
  }

  /** Burdens compare only where the reserves change nothing in usual times. */
  private String prospects() {
    Preparation.Prospect own = preparation.prospect();
    Preparation.Prospect none = preparation.withNone();
    Preparation.Prospect neutral = preparation.withNeutralHolders();
    boolean serveUsually =
        Stream.of(none, neutral)
            .filter(Objects::nonNull)
            .anyMatch(
                other ->
                    Math.abs(
                            own.expectedSurplus()
                                + own.burden()
                                - other.expectedSurplus()
                                - other.burden())
                        > Tolerance.WORTH_A_WORD * Math.abs(own.burden()));
    Function<Preparation.Prospect, String> figure =
        one -> number(serveUsually ? one.expectedSurplus() : one.burden());
    List<String> others = new ArrayList<>();
    if (none != null) {
      others.add(figure.apply(none) + " with no reserves");
    }
    if (neutral != null) {
      others.add(figure.apply(neutral) + " with those of neutral holders");
    }
    return (serveUsually
            ? "Reserves also serve in usual times, and after their cost the expected surplus is "
            : "With the expected loss, the burden is ")
        + figure.apply(own)
        + aPeriod()
        + (others.isEmpty() ? "." : ", against " + Summary.listed(others, "and") + ".");
  }

  /** Each holder has a row for its costliest reserve, or for none. Its others follow those rows. */
  private void holdings(Summary summary, List<Preparation.Holding> held) {
    List<Preparation.Holding> left = new ArrayList<>(held);
    left.sort(Comparator.comparingDouble(Preparation.Holding::cost).reversed());
    Reserves reserves = new Reserves(preparation.model());
    List<List<String>> rows = new ArrayList<>();
    List<String> ranked = left.stream().map(Preparation.Holding::holder).distinct().toList();
    List<Preparation.Stance> holders = new ArrayList<>(preparation.holders());
    holders.sort(
        Comparator.comparingInt(
            one -> ranked.contains(one.id()) ? ranked.indexOf(one.id()) : ranked.size()));
    for (Preparation.Stance holder : holders) {
      Preparation.Holding own =
          left.stream()
              .filter(one -> one.holder().equals(holder.id()))
              .findFirst()
              .orElse(new Preparation.Holding("none", holder.id(), 0, 0, null));
      left.remove(own);
      Risk risk = Objects.requireNonNull(reserves.owner(holder.id()).risk());
      rows.add(
          row(
              own,
              Kinds.ATTITUDES.tableOf(risk).keyword(),
              Objects.requireNonNullElse(holder.fearsMost(), "nothing")));
    }
    left.forEach(one -> rows.add(row(one, "", "")));
    summary.table(
        List.of("holder", "reserve", "units", "cost" + aPeriod(), "attitude", "holder fears most"),
        rows,
        row -> row,
        PreparedResults.RESERVES);
  }

  private static List<String> row(Preparation.Holding one, String attitude, String fear) {
    return List.of(one.holder(), one.id(), number(one.units()), number(one.cost()), attitude, fear);
  }

  private String named(List<Double> units) {
    return IntStream.range(0, Math.min(MOST_RESERVES_NAMED, units.size()))
        .mapToObj(r -> preparation.reserves().get(r).id() + " " + number(units.get(r)))
        .collect(Collectors.joining(", "));
  }
}
