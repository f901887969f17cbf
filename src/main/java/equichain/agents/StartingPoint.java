package equichain.agents;

import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.RandomStreams;
import equichain.model.Settings;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;

/** Puts one part's agents where they start. */
final class StartingPoint {
  private final Board board;
  private final Structure structure;
  private final Economy economy;
  private final State state;
  private final int[] links;

  StartingPoint(Board board) {
    this.board = board;
    structure = board.structure;
    economy = board.news.economy();
    state = board.state;
    links = Arrays.copyOf(board.part.activities, board.part.linkCount);
  }

  /** As the settings say. For a start at the equilibrium, the state holds that already. */
  void take(Settings settings, RandomStreams streams, boolean isGiven) {
    boolean isRandom = !isGiven && settings.start() == Settings.Start.RANDOM;
    boolean hasValues = !isGiven && !settings.startValues().isEmpty();
    if (isRandom) {
      draw(streams.stream("start"));
    } else if (hasValues) {
      set(settings.startValues());
    }
    if (settings.nudge() > 0) {
      nudge(settings.nudge(), streams.stream("nudge"));
    }
    if (isRandom) {
      for (int channel = 0; channel < links.length; channel++) {
        board.price[channel] = economy.linkPrice(links[channel], state);
        board.anchor[channel] = state.flow[links[channel]];
      }
      board.offerAndOrderTheFlows();
    } else if (isGiven || hasValues || settings.nudge() > 0) {
      openChannels();
    }
  }

  /** Draws each buyer's purchases, and each price and value, from up to twice its scale. */
  private void draw(UniformRandomProvider random) {
    for (int link : links) {
      double share = 2 * board.scales.flowOf(link) / structure.linksIn[structure.to[link]].length;
      state.flow[link] = random.nextDouble() * Math.min(economy.costs.capacity[link], share);
    }
    makeWhatIsSold();
    for (int balance : board.part.balances) {
      if (balance >= structure.marketCount && structure.kind[balance] != Structure.Kind.RESOURCE) {
        state.price[balance] = random.nextDouble() * (2 * board.scales.priceAt(balance));
      }
    }
    for (int k : board.part.markets) {
      state.price[k] =
          random.nextDouble() * Math.min(economy.demand.maxPrice[k], 2 * board.scales.priceAt(k));
    }
  }

  private void makeWhatIsSold() {
    for (int firm : board.part.works) {
      int work = structure.activity(firm);
      state.flow[work] =
          Math.min(economy.costs.capacity[work], state.sum(structure.linksOut[structure.to[work]]));
    }
  }

  /**
   * A firm's throughput goes in equal parts to those of its links that have no value of their own.
   */
  private void set(Map<String, Double> values) {
    Network network = board.news.network();
    for (int link : links) {
      state.flow[link] = values.getOrDefault(network.link(link).id(), 0.0);
    }
    for (int firm : board.part.works) {
      int[] sales = structure.linksOut[structure.output(firm)];
      int[] open =
          Arrays.stream(sales)
              .filter(link -> !values.containsKey(network.link(link).id()))
              .toArray();
      double rest = Math.max(0, values.getOrDefault(network.id(firm), 0.0) - state.sum(sales));
      Arrays.stream(open).forEach(link -> state.flow[link] = rest / open.length);
    }
    Arrays.stream(links)
        .forEach(
            link -> state.flow[link] = Math.min(state.flow[link], economy.costs.capacity[link]));
    makeWhatIsSold();
    for (int balance : board.part.balances) {
      if (structure.kind[balance] == Structure.Kind.MARKET
          || structure.kind[balance] == Structure.Kind.RESOURCE) {
        state.price[balance] =
            withinBounds(balance, values.getOrDefault(network.id(network.keeperOf(balance)), 0.0));
      }
    }
    for (int firm : board.part.works) {
      state.price[structure.output(firm)] =
          economy.unitCost(structure.activity(firm), state.throughput(firm))
              + economy.rivalCost(firm, state);
    }
  }

  private double withinBounds(int balance, double price) {
    return balance < structure.marketCount
        ? Math.min(price, economy.demand.maxPrice[balance])
        : price;
  }

  private void nudge(double share, UniformRandomProvider random) {
    for (int link : links) {
      state.flow[link] =
          Math.min(
              economy.costs.capacity[link],
              nudged(state.flow[link], board.scales.flowOf(link), share, random));
    }
    makeWhatIsSold();
    for (int balance : board.part.balances) {
      state.price[balance] =
          withinBounds(
              balance, nudged(state.price[balance], board.scales.priceAt(balance), share, random));
    }
  }

  /** No share of 0 would move it, so 0 moves up by a share of its scale. */
  private static double nudged(
      double value, double scale, double share, UniformRandomProvider random) {
    double draw = share * random.nextDouble(-1, 1);
    return value == 0 ? Math.abs(draw) * scale : value * (1 + draw);
  }

  /** Opens every channel at the state's quantity, and at what its buyer would then pay. */
  void openChannels() {
    for (int activity : board.part.activities) {
      if (activity < structure.linkCount) {
        int channel = board.channels.ofLink(activity);
        int group = structure.sellers.groupOf[activity];
        double power =
            group == Structure.NONE
                ? 0
                : economy.markup(group, state, state)
                    + economy.buyerSlope[activity] * state.flow[activity];
        open(channel, state.flow[activity], economy.linkPrice(activity, state) - power);
      }
      for (int e = structure.firstEntry[activity]; e < structure.firstEntry[activity + 1]; e++) {
        if (board.channels.ofEntry(e) != Structure.NONE) {
          open(
              board.channels.ofEntry(e),
              Math.abs(structure.entryUnits[e]) * state.flow[activity],
              state.price[structure.entryBalance[e]]);
        }
      }
    }
  }

  private void open(int channel, double quantity, double price) {
    board.price[channel] = price;
    board.anchor[channel] = quantity;
    board.offer[channel] = quantity;
    board.order[channel] = quantity;
  }
}
