package equichain;

import equichain.model.Demand;
import equichain.model.Disruption;
import equichain.model.Effect;
import equichain.model.Firm;
import equichain.model.Kinds;
import equichain.model.Link;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.RandomValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Gives a model seasons in its demand, and in some of its capacities and costs. */
public final class RandomSeasons {
  private final SplittableRandom random;
  private final int length;
  private final int turn;

  private RandomSeasons(long seed, int turn) {
    random = new SplittableRandom(seed);
    length = random.nextInt(3, 10);
    this.turn = turn;
  }

  /** With no disruption, and with every list turned so that its values come so much later. */
  public static Model of(Model model, long seed, int turn) {
    RandomSeasons seasons = new RandomSeasons(seed, turn);
    return model.toBuilder()
        .markets(model.markets().stream().map(seasons::of).toList())
        .firms(model.firms().stream().map(seasons::of).toList())
        .links(model.links().stream().map(seasons::of).toList())
        .disruptions(List.of())
        .build();
  }

  /** With one event, of which nobody is warned. */
  public static Model closing(Model model, String id, int at, int lasting) {
    List<Effect> effects = List.of(Effect.on(id).withCapacity(0));
    return model.toBuilder()
        .disruptions(
            List.of(new Disruption.Scripted("out", effects, at, RandomValue.of(lasting), 0)))
        .build();
  }

  private List<Double> around(double value, double spread) {
    List<Double> values = new ArrayList<>();
    for (int period = 0; period < length; period++) {
      values.add(value * random.nextDouble(1 - spread, 1 + spread));
    }
    Collections.rotate(values, turn);
    return values;
  }

  private RandomValue around(RandomValue value, double spread) {
    return RandomValue.of(0).withMeans(around(value.mean(), spread));
  }

  private Market of(Market market) {
    Demand demand = market.demand();
    var kind = Kinds.DEMANDS.tableOf(demand);
    RandomValue level = around(demand.level(), demand.isLine() ? 0.2 : 0.8);
    return market.toBuilder()
        .demand(Kinds.DEMANDS.make(kind.valuesOf(demand).put(kind.levelName(), level)))
        .build();
  }

  private Firm of(Firm firm) {
    Firm.Builder changed = firm.toBuilder();
    if (Double.isFinite(firm.capacity()) && random.nextInt(3) == 0) {
      changed.capacities(around(firm.capacity(), 0.6));
    }
    if (random.nextInt(4) == 0) {
      changed.cost(firm.cost().withLinear(around(firm.cost().linear(), 0.2)));
    }
    return changed.build();
  }

  private Link of(Link link) {
    return random.nextInt(6) > 0
        ? link
        : link.toBuilder().cost(link.cost().withLinear(around(link.cost().linear(), 0.5))).build();
  }
}
