package equichain.study;

import equichain.accounts.ReserveAccounts;
import equichain.conditions.ReserveJudge;
import equichain.economy.scenario.Attitude;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.Hazard;
import equichain.economy.scenario.ReserveGame;
import equichain.equilibrium.ReserveSolver;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.simulation.ReserveTalks;
import equichain.study.Preparation.Holding;
import equichain.study.Preparation.Outcome;
import equichain.study.Preparation.Prospect;
import equichain.study.Preparation.Round;
import equichain.study.Preparation.Stance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has an engine choose a model's reserves, has them judged, and works out what they are worth. */
@Internal
public final class Preparer {
  /** In activities of all scenarios. Beyond it, the agents' rounds would take many minutes. */
  private static final long MOST_FOR_AGENTS = 20_000;

  private final Model model;
  private final BiConsumer<Long, Long> progress;

  /** The progress takes how much is done, and of how much. */
  public Preparer(Model model, BiConsumer<Long, Long> progress) {
    if (!model.hasOpenReserves()) {
      throw new ModelException("reserves", "the model lists none that are still to be chosen");
    }
    this.model = model;
    this.progress = progress;
  }

  public Preparation bySolver() {
    return bySolver(List.of());
  }

  private Preparation bySolver(List<String> warnings) {
    ReserveGame game = new ReserveGame(model);
    Choice choice;
    try {
      choice = solve(game);
    } catch (ReserveSolver.UnsolvedScenario failure) {
      throw new ModelException("reserves", Objects.requireNonNull(failure.getMessage()));
    }
    Check.Verdict verdict = choice.settled() ? Check.Verdict.MATCH : Check.Verdict.UNSETTLED;
    return describe(game, choice, Settings.Engine.SOLVER, verdict, choice, List.of(), warnings);
  }

  /** By the agents, unless the model asks for another engine or is too large for them. */
  public Preparation asInARun() {
    Settings.Engine asked = model.simulation().engine();
    if (asked != null) {
      return asked == Settings.Engine.AGENTS ? byAgents() : bySolver();
    }
    ReserveGame game = new ReserveGame(model);
    return isForAgents(game)
        ? byAgents()
        : bySolver(
            List.of(
                "the solver chose the reserves, since agents would take long over "
                    + game.hazards.size()
                    + " scenarios of this size; set simulation.engine to agents to have them negotiate"));
  }

  static boolean isForAgents(ReserveGame game) {
    Settings.Engine asked = game.model.simulation().engine();
    return asked == null ? game.size() <= MOST_FOR_AGENTS : asked == Settings.Engine.AGENTS;
  }

  public Preparation byAgents() {
    ReserveGame game = new ReserveGame(model);
    ReserveTalks talks =
        new ReserveTalks(
            game,
            new RandomStreams(model.simulation().seed(), 0),
            share -> progress.accept(Math.round(100 * share), 100L));
    Choice choice = talks.negotiate(new double[game.reserves.size()]);
    if (!Arrays.stream(choice.units()).allMatch(Double::isFinite)) {
      throw new ModelException(
          "reserves", "the holders' negotiation diverged; set simulation.engine to solver");
    }
    Choice solved = attempt(new ReserveGame(model));
    List<Round> course =
        talks.course().stream().map(step -> new Round(step.round(), boxed(step.units()))).toList();
    return describe(
        game,
        choice,
        Settings.Engine.AGENTS,
        verdict(game, choice, solved),
        solved,
        course,
        List.of());
  }

  /** Reserves that the judge passes are an equilibrium, wherever the solver ended. */
  static Check.Verdict verdict(ReserveGame game, Choice choice, @Nullable Choice solved) {
    if (!choice.settled()) {
      return Check.Verdict.UNSETTLED;
    }
    double flaw =
        new ReserveJudge(game).of(choice, new ReserveAccounts(game).profits(choice)).flaw();
    if (flaw > Math.max(ReserveSolver.TOLERANCE, ReserveTalks.tolerance(game.model))) {
      return Check.Verdict.MISMATCH;
    }
    if (solved == null) {
      return Check.Verdict.UNCHECKED;
    }
    return areAlike(game, choice.units(), solved.units())
        ? Check.Verdict.MATCH
        : Check.Verdict.OTHER_EQUILIBRIUM;
  }

  static boolean areAlike(ReserveGame game, double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .allMatch(r -> Math.abs(one[r] - other[r]) <= Tolerance.WORTH_A_WORD * game.size(r));
  }

  private Choice solve(ReserveGame game) {
    return new ReserveSolver(
            game, digits -> progress.accept((long) digits, (long) ReserveSolver.DIGITS))
        .solve();
  }

  /** Null if the solver fails. */
  @Nullable Choice attempt(ReserveGame game) {
    try {
      Choice choice = solve(game);
      return choice.settled() ? choice : null;
    } catch (ReserveSolver.UnsolvedScenario failure) {
      return null;
    }
  }

  private Preparation describe(
      ReserveGame game,
      Choice choice,
      Settings.Engine engine,
      Check.Verdict verdict,
      @Nullable Choice solved,
      List<Round> course,
      List<String> warnings) {
    double[] units = choice.units();
    ReserveAccounts accounts = new ReserveAccounts(game);
    List<ReserveAccounts.Worth> worths = accounts.worths(choice);
    double[] odds = game.probabilities(Hazard::odds);
    return new Preparation(
        game.holding(units),
        engine,
        choice.steps(),
        verdict,
        game.window,
        IntStream.range(0, units.length)
            .mapToObj(
                r ->
                    new Holding(
                        game.reserves.get(r).id(),
                        game.holders().get(game.holderOf[r]).owner().id(),
                        units[r],
                        game.cost(r, units[r]),
                        solved == null ? null : solved.units()[r]))
            .toList(),
        IntStream.range(0, odds.length)
            .mapToObj(s -> new Outcome(game.nameOf(s), odds[s], loss(game, worths, s)))
            .toList(),
        stances(game, choice, accounts.profits(worths, units)),
        prospect(game, worths, units),
        withNone(),
        withNeutralHolders(game),
        course,
        Stream.concat(warnings.stream(), ReserveCaveats.of(game).stream()).toList());
  }

  private static List<Stance> stances(ReserveGame game, Choice choice, double[][] profits) {
    double[] regrets = new ReserveJudge(game).of(choice, profits).regrets();
    List<Stance> stances = new ArrayList<>();
    for (int holder = 0; holder < profits.length; holder++) {
      double[] own = profits[holder];
      double[] weights = choice.weights()[holder];
      int number = holder;
      double stake =
          IntStream.range(0, game.holderOf.length)
              .filter(r -> game.holderOf[r] == number)
              .mapToDouble(r -> game.size(r) * game.rentScale(r))
              .sum();
      double dust =
          Math.max(
              Tolerance.FINE_DUST * stake,
              Tolerance.SAME_STATE * Arrays.stream(own).map(Math::abs).max().orElseThrow());
      String feared =
          IntStream.range(1, own.length)
              .filter(s -> own[0] - own[s] > dust && weights[s] > 0)
              .boxed()
              .max(Comparator.comparingDouble(s -> weights[s] * (own[0] - own[s])))
              .map(game::nameOf)
              .orElse(null);
      stances.add(
          new Stance(
              game.holders().get(holder).owner().id(),
              boxed(own),
              boxed(weights),
              regrets[holder],
              feared));
    }
    return stances;
  }

  /** In time, an event's worth is already what it changes. */
  private static double loss(ReserveGame game, List<ReserveAccounts.Worth> worths, int scenario) {
    return scenario == 0
        ? 0
        : (game.isCertain(0) ? 0 : worths.get(0).surplus()) - worths.get(scenario).surplus();
  }

  private static Prospect prospect(
      ReserveGame game, List<ReserveAccounts.Worth> worths, double[] units) {
    ReserveAccounts accounts = new ReserveAccounts(game);
    double[] odds = game.probabilities(Hazard::odds);
    double burden =
        IntStream.range(0, units.length).mapToDouble(r -> game.cost(r, units[r])).sum()
            + IntStream.range(0, odds.length)
                    .mapToDouble(s -> odds[s] * loss(game, worths, s))
                    .sum()
                / game.window;
    return new Prospect(
        worths.get(0).surplus() - accounts.holdingWithoutReserves() - burden, burden);
  }

  private @Nullable Prospect withNone() {
    ReserveGame game = new ReserveGame(model);
    double[] none = new double[game.reserves.size()];
    try {
      return prospect(game, new ReserveSolver(game, digits -> {}).worthsWith(none), none);
    } catch (ReserveSolver.UnsolvedScenario failure) {
      return null;
    }
  }

  private @Nullable Prospect withNeutralHolders(ReserveGame played) {
    if (!played.hasAverseHolders()
        && played.holders().stream().allMatch(holder -> holder.owner().belief() == 1)) {
      return null;
    }
    ReserveGame game = new ReserveGame(model);
    double[] odds = game.probabilities(Hazard::odds);
    game.replace(
        game.holders().stream()
            .map(holder -> new ReserveGame.Holder(holder.owner(), Attitude.NEUTRAL, odds))
            .toList());
    Choice choice = attempt(game);
    return choice == null
        ? null
        : prospect(game, new ReserveAccounts(game).worths(choice), choice.units());
  }

  static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
