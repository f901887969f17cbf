package equichain.agents;

import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.model.FirmPlay;
import equichain.model.RandomStreams;
import equichain.model.RandomValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Any rule, played by firms of which some see late, guess, err, or revise only now and then. */
final class HabitPlay implements Play {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Habit(
      FirmPlay play,
      @Nullable Perception perception,
      DoubleSupplier turns,
      DoubleSupplier errors,
      int[] channels) {}

  private final Board board;
  private final Play rule;

  /** By firm. */
  private final Map<Integer, Habit> habits = new TreeMap<>();

  private final List<Perception> perceptions = new ArrayList<>();
  private boolean hasBegun;

  private HabitPlay(Board board, Play rule, Lineup lineup, RandomStreams streams) {
    this.board = board;
    this.rule = rule;
    Network network = board.news.network();
    for (int firm : board.part.works) {
      FirmPlay play = lineup.playOf(firm);
      if (play.lags() || play.drawsByChance()) {
        Perception perception =
            play.lags()
                ? new Perception(
                    board,
                    lineup,
                    firm,
                    Objects.requireNonNullElse(rule.ownViewOf(firm), board.seen))
                : null;
        if (perception != null) {
          perceptions.add(perception);
        }
        habits.put(
            firm,
            new Habit(
                play,
                perception,
                streams.stream("chance", network.id(firm))::nextDouble,
                streams.draws(new RandomValue.Normal(1, play.noise()), "noise", network.id(firm)),
                board.channels.ofFirm(network, firm)));
      }
    }
  }

  /** The rule itself, if no firm of the part has such a habit. */
  static Play around(Play rule, Board board, Lineup lineup, RandomStreams streams) {
    if (board.news.network().isInTime()) {
      return rule;
    }
    HabitPlay play = new HabitPlay(board, rule, lineup, streams);
    return play.habits.isEmpty() ? rule : play;
  }

  @Override
  public void enrol(Agent agent) {
    rule.enrol(agent);
  }

  @Override
  public void termsChanged() {
    rule.termsChanged();
    if (!hasBegun) {
      hasBegun = true;
      board.seen.copyFrom(board.state, board.part);
      perceptions.forEach(Perception::begin);
    }
  }

  @Override
  public void beginRound() {
    rule.beginRound();
  }

  @Override
  public void move(Agent agent) {
    if (!(agent instanceof FirmAgent firm) || !habits.containsKey(firm.work)) {
      rule.move(agent);
      return;
    }
    Habit habit = Objects.requireNonNull(habits.get(firm.work));
    Perception perception = habit.perception();
    // Drawn in every round, so that models which differ in chance meet the same errors.
    double factor = Math.max(0, habit.errors().getAsDouble());
    if (perception != null) {
      perception.look();
    }
    if (habit.turns().getAsDouble() >= habit.play().chance()) {
      return;
    }
    if (perception == null) {
      rule.move(agent);
    } else {
      perception.swap();
      rule.move(agent);
      perception.swap();
    }
    if (factor != 1) {
      err(firm, habit.channels(), factor);
    }
  }

  /** One factor on all its quantities keeps them to its recipe. Capacities still hold. */
  private void err(FirmAgent firm, int[] channels, double drawn) {
    double[] flow = board.state.flow;
    double[] capacity = board.news.economy().costs.capacity;
    double made = flow[firm.activity];
    double factor = made * drawn > capacity[firm.activity] ? capacity[firm.activity] / made : drawn;
    flow[firm.activity] *= factor;
    int draw = board.structure.stockDraw[firm.work];
    if (draw != Structure.NONE) {
      flow[draw] = Math.min(capacity[draw], factor * flow[draw]);
    }
    int[] sales = board.news.network().outgoing[firm.work];
    for (int link : sales) {
      int channel = board.channels.ofLink(link);
      flow[link] = Math.min(capacity[link], factor * flow[link]);
      board.offer[channel] = Math.min(capacity[link], factor * board.offer[channel]);
    }
    if (rule instanceof BestResponsePlay) {
      Arrays.stream(channels, sales.length, channels.length)
          .forEach(channel -> board.order[channel] *= factor);
    }
  }

  @Override
  public void afterMove(Agent agent) {
    rule.afterMove(agent);
  }

  @Override
  public void endRound() {
    rule.endRound();
  }

  @Override
  public List<Remembered> memory() {
    List<Remembered> all = new ArrayList<>(rule.memory());
    perceptions.forEach(perception -> all.addAll(perception.memory()));
    return all;
  }

  @Override
  public boolean mayRest(double tolerance) {
    return habits.values().stream().allMatch(habit -> habit.play().noise() == 0)
        && perceptions.stream().allMatch(perception -> perception.isUpToDate(tolerance));
  }

  @Override
  public boolean drawsByChance() {
    return habits.values().stream().anyMatch(habit -> habit.play().drawsByChance());
  }

  @Override
  public boolean adapts() {
    return rule.adapts();
  }

  @Override
  public boolean isStationary() {
    return rule.isStationary() && !drawsByChance();
  }
}
