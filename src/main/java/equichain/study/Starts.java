package equichain.study;

import equichain.accounts.OutcomeView;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Where the agents' opening ends from many random starts. Start k is the opening of replication k
 * with {@code simulation.start} set to {@code random}.
 *
 * @param equilibria the distinct ones, the most often reached first
 * @param unsettled the starts that did not settle, whatever they did instead
 */
public record Starts(int count, int unsettled, List<Reached> equilibria) {
  private static final int MOST_STARTS = 100_000;

  /**
   * One equilibrium. Two count as one if no flow differs by more than 1e-4 flow scales, or by
   * 10,000 times the tolerance if that is more.
   *
   * @param share of all starts, settled or not
   * @param firstStart the first start to reach it, which gives the check and the outcome
   */
  public record Reached(int starts, double share, int firstStart, Check check, Outcome outcome) {}

  public Starts {
    equilibria = List.copyOf(equilibria);
  }

  /** Plays the opening from so many random starts. */
  public static Starts explore(Model model, int count) {
    if (count < 1 || count > MOST_STARTS) {
      throw new ModelException("starts", "must be from 1 to " + MOST_STARTS + ", but is " + count);
    }
    Settings settings = model.simulation().toBuilder().start(Settings.Start.RANDOM).build();
    Terms terms = Terms.of(model.toBuilder().simulation(settings).build());
    Scales scales = Scales.of(terms);
    double same = Math.min(0.1, Math.max(Tolerance.SLIGHT, 1e4 * settings.tolerance()));
    List<Basin> basins = new ArrayList<>();
    for (int start = 0; start < count; start++) {
      Simulation simulation =
          new Simulation(new Simulation.Setup(terms, scales, 0, null, true), start);
      simulation.run();
      if (simulation.isSettled()) {
        State end = simulation.agents().state();
        Basin basin =
            basins.stream()
                .filter(known -> known.holds(end, same, scales))
                .findFirst()
                .orElse(null);
        if (basin == null) {
          basin = new Basin(start, end);
          basins.add(basin);
        }
        basin.starts++;
      }
    }
    CrossCheck check = new CrossCheck(terms, scales, null);
    List<Reached> reached =
        basins.stream()
            .map(
                basin ->
                    new Reached(
                        basin.starts,
                        (double) basin.starts / count,
                        basin.firstStart,
                        check.judge(null, true, basin.state),
                        OutcomeView.of(terms, basin.state, scales)))
            .sorted(Comparator.comparingInt(Reached::starts).reversed())
            .toList();
    return new Starts(count, count - reached.stream().mapToInt(Reached::starts).sum(), reached);
  }

  private static final class Basin {
    final int firstStart;
    final State state;
    int starts;

    Basin(int firstStart, State state) {
      this.firstStart = firstStart;
      this.state = state;
    }

    boolean holds(State other, double within, Scales scales) {
      for (int link = 0; link < state.structure.linkCount; link++) {
        if (Math.abs(state.flow[link] - other.flow[link]) > within * scales.flowOf(link)) {
          return false;
        }
      }
      return true;
    }
  }
}
