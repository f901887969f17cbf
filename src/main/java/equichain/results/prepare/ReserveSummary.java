package equichain.results.prepare;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;

import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.results.Summary;
import equichain.study.Check;
import equichain.study.Preparation;
import equichain.study.ReserveStarts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says who holds what, what that costs and saves, and what each holder fears. */
record ReserveSummary(Preparation preparation, @Nullable ReserveStarts starts, boolean mayLearn) {
  private static final int MOST_RESERVES_NAMED = 4;

  void addTo(Summary summary) {
    List<Preparation.Holding> held =
        preparation.reserves().stream()
            .filter(one -> one.units() > 0)
            .sorted(Comparator.comparingDouble(Preparation.Holding::cost).reversed())
            .toList();
    String against =
        " against " + count(preparation.scenarios().size() - 1, "scenario") + " of disruption";
    if (held.isEmpty()) {
      summary.say("No holder finds a reserve worth its cost" + against + ". " + origin());
    } else {
      double cost = held.stream().mapToDouble(Preparation.Holding::cost).sum();
      summary
          .say(
              "Holders keep "
                  + count(held.size(), "reserve")
                  + against
                  + ", for "
                  + number(cost)
                  + " a period. "
                  + origin())
          .table(
              List.of("reserve", "holder", "units", "cost a period"),
              held,
              one -> List.of(one.id(), one.holder(), number(one.units()), number(one.cost())),
              PreparedResults.RESERVES);
    }
    prospects(summary);
    fears(summary);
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
    summary.say(
        (mayLearn && preparation.model().learns()
                ? "The run opens with "
                : "All that follows is with ")
            + (starts == null ? "these reserves" : "the reserves of the first table")
            + " held and paid for.");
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

  private void prospects(Summary summary) {
    Preparation.Prospect own = preparation.prospect();
    Preparation.Prospect none = preparation.withNone();
    Preparation.Prospect neutral = preparation.withNeutralHolders();
    List<List<String>> rows = new ArrayList<>(List.of(row("these reserves", own)));
    if (neutral != null) {
      rows.add(row("those of neutral holders", neutral));
    }
    String worth = "";
    if (none != null) {
      rows.add(row("none", none));
      double gain = own.expectedSurplus() - none.expectedSurplus();
      worth =
          Math.abs(gain) <= Tolerance.SAME_STATE * Math.abs(none.expectedSurplus())
              ? ""
              : "After their cost, the reserves "
                  + (gain > 0 ? "raise" : "lower")
                  + " the expected surplus of all firms and buyers by "
                  + number(Math.abs(gain))
                  + " a period. ";
      double usual = own.expectedSurplus() + own.burden();
      if (Math.abs(usual - none.expectedSurplus() - none.burden())
          > Tolerance.WORTH_A_WORD * Math.abs(own.burden())) {
        worth += "They also serve in usual times, so compare surpluses, and not burdens. ";
      }
    }
    summary
        .say(worth + "The burden is the reserves' cost plus the expected loss to disruptions.")
        .table(
            List.of("a period, with", "burden", "expected surplus"),
            rows,
            row -> row,
            "result.json");
  }

  private static List<String> row(String name, Preparation.Prospect prospect) {
    return List.of(name, number(prospect.burden()), number(prospect.expectedSurplus()));
  }

  private void fears(Summary summary) {
    List<Preparation.Stance> fearful =
        preparation.holders().stream().filter(one -> one.fearsMost() != null).toList();
    if (fearful.isEmpty()) {
      summary.say("No disruption lowers any holder's profit.");
      return;
    }
    summary.table(
        List.of("holder", "fears most", "its chance", "weighed as", "fall in profit"),
        fearful,
        this::fear,
        PreparedResults.SCENARIOS);
    if (preparation.window() != 1) {
      summary.say(
          "Those chances and profits are over " + number(preparation.window()) + " periods.");
    }
  }

  private List<String> fear(Preparation.Stance holder) {
    int s =
        preparation.scenarios().stream()
            .map(Preparation.Outcome::id)
            .toList()
            .indexOf(holder.fearsMost());
    Preparation.Outcome feared = preparation.scenarios().get(s);
    return List.of(
        holder.id(),
        feared.id(),
        Summary.percent(feared.probability()),
        Summary.percent(holder.weights().get(s)),
        number(holder.profits().get(0) - holder.profits().get(s)));
  }

  private String named(List<Double> units) {
    return IntStream.range(0, Math.min(MOST_RESERVES_NAMED, units.size()))
        .mapToObj(r -> preparation.reserves().get(r).id() + " " + number(units.get(r)))
        .collect(Collectors.joining(", "));
  }
}
