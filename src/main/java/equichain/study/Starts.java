package equichain.study;

import equichain.accounts.OutcomeView;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Outcome;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.simulation.Episode;
import equichain.simulation.Observer;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the agents' opening ends from many random starts. Start k is the opening of replication k
 * with {@code simulation.start} set to {@code random}.
 *
 * @param equilibria the distinct ones, the most often reached first
 * @param unsettled the starts that did not settle, whatever they did instead
 */
public record Starts(int count, int unsettled, List<Reached> equilibria, Basins basins) {
  private static final int MOST_STARTS = 100_000;

  /** A start is recorded by so many firms, and so many markets. */
  private static final int MOST_COORDINATES = 10;

  /**
   * One equilibrium. Two count as one if no flow differs by more than 1e-4 flow scales, or by
   * 10,000 times the tolerance if that is more.
   *
   * @param share of all starts, settled or not
   * @param firstStart the first start to reach it, which gives the check and the outcome
   */
  public record Reached(int starts, double share, int firstStart, Check check, Outcome outcome) {}

  @Internal
  public Starts {
    equilibria = List.copyOf(equilibria);
  }

  /** With no record of the single starts. */
  public Starts(int count, int unsettled, List<Reached> equilibria) {
    this(count, unsettled, equilibria, Basins.NONE);
  }

  @Internal
  @Override
  public Basins basins() {
    return basins;
  }

  /** Plays the opening from so many random starts. */
  public static Starts explore(Model model, int count) {
    return explore(model, count, List.of());
  }

  /** Records each start by those with these ids; with none, by the first firms and markets. */
  @Internal
  public static Starts explore(Model model, int count, List<String> follow) {
    if (count < 1 || count > MOST_STARTS) {
      throw new ModelException("starts", "must be from 1 to " + MOST_STARTS + ", but is " + count);
    }
    Settings settings = model.simulation().toBuilder().start(Settings.Start.RANDOM).build();
    Terms terms = Terms.of(model.toBuilder().simulation(settings).build());
    Scales scales = Scales.of(terms);
    double same = Math.min(0.1, Math.max(Tolerance.SLIGHT, 1e4 * settings.tolerance()));
    List<Followed> axes =
        follow.isEmpty() ? usualAxes(terms.network) : Followed.in(terms.network, follow);
    List<Basin> basins = new ArrayList<>();
    List<Ending> endings = new ArrayList<>();
    for (int start = 0; start < count; start++) {
      Simulation simulation = new Simulation(new RunSetup(terms, scales, 0, null, true), start);
      State state = simulation.agents().state();
      Ending ending = new Ending(pointOf(state, terms, axes));
      simulation.observe(ending);
      simulation.run();
      if (simulation.isSettled()) {
        Basin basin =
            basins.stream()
                .filter(known -> known.holds(state, same, scales))
                .findFirst()
                .orElse(null);
        if (basin == null) {
          basin = new Basin(start, state);
          basins.add(basin);
        }
        basin.starts++;
        ending.basin = basin;
      }
      endings.add(ending);
    }
    basins.sort(Comparator.comparingInt(basin -> -basin.starts));
    IntStream.range(0, basins.size()).forEach(i -> basins.get(i).number = i + 1);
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
            .toList();
    return new Starts(
        count,
        count - reached.stream().mapToInt(Reached::starts).sum(),
        reached,
        new Basins(
            axes.stream().map(Followed::chosenName).toList(),
            endings.stream().map(Ending::origin).toList(),
            basins.stream().map(basin -> pointOf(basin.state, terms, axes)).toList()));
  }

  private static List<Followed> usualAxes(Network network) {
    return IntStream.concat(
            IntStream.range(0, network.firmCount).limit(MOST_COORDINATES),
            IntStream.range(network.firmCount, network.agentCount()).limit(MOST_COORDINATES))
        .mapToObj(agent -> new Followed(network, agent))
        .toList();
  }

  private static List<Double> pointOf(State state, Terms terms, List<Followed> axes) {
    return axes.stream().map(axis -> axis.chosen(terms, state)).toList();
  }

  /** Notes how one start ends. */
  private static final class Ending implements Observer {
    final List<Double> from;
    @Nullable Basin basin;
    private @Nullable Episode episode;

    Ending(List<Double> from) {
      this.from = from;
    }

    @Override
    public void episodeEnded(Simulation simulation, Episode ended) {
      episode = ended;
    }

    Basins.Origin origin() {
      Episode ended = Objects.requireNonNull(episode);
      return new Basins.Origin(
          from, basin == null ? null : basin.number, ended.status(), ended.rounds());
    }
  }

  private static final class Basin {
    final int firstStart;
    final State state;
    int starts;
    int number;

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
