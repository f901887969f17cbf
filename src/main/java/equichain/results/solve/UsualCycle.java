package equichain.results.solve;

import static equichain.results.Summary.number;

import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Model;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.simulation.Warehouses;
import equichain.study.SolverEngine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One turn of a model's seasons with no disruption, as the solver finds it. */
final class UsualCycle implements Observer {
  static final String TABLE = "cycle-results.csv";

  /**
   * @param lost the demand that is neither served nor kept waiting
   * @param builtAhead the units on hand beyond all targets, as the period ends
   * @param surplus at planned demand, with the costs of holding and waiting
   */
  record Row(
      int period,
      double delivered,
      double lost,
      double backlog,
      double builtAhead,
      double surplus) {}

  private final Model model;
  private final List<Row> rows = new ArrayList<>();
  private boolean solved = true;

  UsualCycle(Model model) {
    this.model = model;
    Terms calm = Terms.of(model.toBuilder().disruptions(List.of()).build());
    Simulation simulation =
        new Simulation(
            new RunSetup(calm, Scales.of(calm), model.cycleLength(), null, false)
                .with(new SolverEngine()),
            0);
    simulation.keepToMeans();
    simulation.observe(this);
    simulation.run();
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    Warehouses held = Objects.requireNonNull(simulation.warehouses());
    double[] onHand = held.goods().onHand;
    solved &= totals.settled();
    rows.add(
        new Row(
            totals.period(),
            totals.delivered(),
            totals.lost(),
            totals.backlog(),
            IntStream.range(0, onHand.length)
                .mapToDouble(b -> Math.max(0, onHand[b] - held.target(b)))
                .sum(),
            simulation.accounts().expected().surplus()));
  }

  boolean isSolved() {
    return solved;
  }

  List<Row> rows() {
    return rows;
  }

  void summarize(Summary summary) {
    UnitWords units = new UnitWords(model.units());
    Row fullest = rows.stream().max(Comparator.comparingDouble(Row::builtAhead)).orElseThrow();
    double lost = rows.stream().mapToDouble(Row::lost).sum();
    summary
        .say(
            "The usual state is a cycle of "
                + units.periods(rows.size())
                + ". Over one turn, the surplus is "
                + units.money(rows.stream().mapToDouble(Row::surplus).sum())
                + ", with "
                + number(rows.stream().mapToDouble(Row::delivered).sum())
                + " units delivered"
                + (lost > 0 ? " and demand for " + number(lost) + " lost. " : ". ")
                + (fullest.builtAhead() > 0
                    ? "Firms build ahead, and hold up to "
                        + number(fullest.builtAhead())
                        + " units of all goods beyond their targets, in "
                        + units.period(fullest.period())
                        + "."
                    : "Nothing is built ahead."))
        .gap();
  }
}
