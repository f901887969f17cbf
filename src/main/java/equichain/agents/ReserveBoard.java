package equichain.agents;

import equichain.economy.scenario.Case;
import equichain.economy.scenario.Choice;
import equichain.economy.scenario.PackedState;
import equichain.economy.scenario.ReserveGame;
import equichain.model.Internal;
import equichain.model.RandomStreams;
import equichain.model.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import sim.engine.Sequence;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * Where holders meet the agents of every scenario. One step of it is a round: trade answers the
 * reserves in each scenario, the prices of the reserves are posted, and then each holder moves.
 */
@Internal
@SuppressWarnings("serial")
public final class ReserveBoard implements Steppable {
  /** In typical sizes. Agents need a trickle to tell what more of a reserve would be worth. */
  private static final double TRICKLE = Tolerance.ROUNDING;

  final ReserveGame game;

  /** By reserve. */
  final double[] units;

  /** By scenario and then by reserve: its rent, and how fast that can fall with a unit more. */
  final double[][] rents;

  final double[][] inertia;

  /** By holder and then by scenario. */
  final double[][] profits;

  final double[][] weights;

  private final List<Population> trade = new ArrayList<>();
  private final Sequence holders;

  /** By resource that reserves use: its price, and by how much each unit too many raises it. */
  private final double[] landPrice;

  private final double[] landSlope;

  /** Holders start from so many units of each reserve. */
  public ReserveBoard(ReserveGame game, double[] start, RandomStreams streams) {
    this.game = game;
    units = start.clone();
    rents = new double[game.cases().size()][];
    inertia = new double[rents.length][units.length];
    profits = new double[game.holders().size()][rents.length];
    weights =
        game.holders().stream().map(ReserveGame.Holder::probabilities).toArray(double[][]::new);
    for (Case own : game.cases()) {
      own.hold(withTrickle());
      trade.add(Population.resupplied(own.problem, own.scales, streams));
    }
    holders =
        new Sequence(
            IntStream.range(0, weights.length)
                .mapToObj(holder -> new HolderAgent(this, holder))
                .toArray(Steppable[]::new));
    landPrice = new double[game.lands.size()];
    landSlope = game.lands.stream().mapToDouble(this::slopeOf).toArray();
  }

  private double slopeOf(ReserveGame.Land land) {
    return 1
        / IntStream.range(0, units.length)
            .mapToDouble(r -> land.use()[r] * land.use()[r] * game.size(r) / game.rentScale(r))
            .sum();
  }

  private double[] withTrickle() {
    double[] held = new double[units.length];
    Arrays.setAll(held, r -> Math.max(units[r], TRICKLE * game.size(r)));
    return held;
  }

  @Override
  public void step(SimState simulation) {
    double[] held = withTrickle();
    for (int s = 0; s < trade.size(); s++) {
      Case own = game.cases().get(s);
      Population agents = trade.get(s);
      own.hold(held);
      Arrays.fill(inertia[s], 0);
      for (Case.Grant grant : own.grants) {
        inertia[s][grant.reserve()] +=
            grant.units() * grant.units() * own.sharers(grant) * agents.resupply(grant.balance());
      }
      agents.communities().forEach(community -> community.step(simulation));
      rents[s] = own.rents(agents.state().price);
    }
    holders.step(simulation);
    Arrays.setAll(landPrice, this::askedForLand);
  }

  private double askedForLand(int land) {
    ReserveGame.Land own = game.lands.get(land);
    return Math.max(
        0,
        landPrice[land]
            + landSlope[land] * (MathArrays.linearCombination(own.use(), units) - own.capacity()));
  }

  double landCost(int reserve) {
    return IntStream.range(0, landPrice.length)
        .mapToDouble(l -> game.lands.get(l).use()[reserve] * askedForLand(l))
        .sum();
  }

  double landInertia(int reserve) {
    double inertia = 0;
    for (int l = 0; l < landPrice.length; l++) {
      double[] use = game.lands.get(l).use();
      inertia +=
          landSlope[l]
              * use[reserve]
              * use[reserve]
              * Arrays.stream(use).filter(own -> own > 0).count();
    }
    return inertia;
  }

  /** Tells each holder its own profits, by holder and then by scenario. */
  public void post(double[][] earned) {
    Arrays.setAll(profits, holder -> earned[holder]);
  }

  /** The agents of one scenario. */
  public Population agentsIn(int scenario) {
    return trade.get(scenario);
  }

  /** Where all stand. */
  public Choice choice(boolean settled, int rounds) {
    return new Choice(
        units.clone(),
        game.inEach(own -> new PackedState(own, trade.get(own.number).state())),
        weights.clone(),
        landPrice.clone(),
        settled,
        rounds);
  }
}
