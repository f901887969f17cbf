package equichain.agents;

import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.Structure;
import equichain.model.FirmPlay;
import equichain.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a firm with a delay or an expectation takes prices and rivals to be. For the time of its
 * move, these numbers stand in the place of the true ones, so every rule can have such firms.
 */
final class Perception {
  /** One number that it watches. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Watched(double[] values, int place, double scale) {}

  private final Board board;
  private final FirmPlay play;
  private final List<Watched> watched = new ArrayList<>();
  private final int[] channels;

  /** What it will see in each of the coming rounds, the next first. */
  private final double[] onTheWay;

  private final double[] guess;

  Perception(Board board, Lineup lineup, int firm, State view) {
    this.board = board;
    play = lineup.playOf(firm);
    Structure structure = board.structure;
    Network network = board.news.network();
    Set<Integer> flows = new TreeSet<>();
    Set<Integer> prices = new TreeSet<>();
    Arrays.stream(structure.rivals[firm]).forEach(rival -> flows.add(structure.activity(rival)));
    boolean byChannels = lineup.round() == Settings.Rule.BEST_RESPONSE;
    channels = byChannels ? board.channels.ofFirm(network, firm) : new int[0];
    if (!byChannels) {
      boolean buysAtPosted = lineup.round() == Settings.Rule.TATONNEMENT;
      structure.visit(
          structure.activity(firm),
          (balance, units) -> {
            if (units < 0 && (buysAtPosted || network.keeperOf(balance) != firm)) {
              prices.add(balance);
            }
          });
      for (int link : network.outgoing[firm]) {
        structure.visit(link, (balance, units) -> prices.add(balance));
        prices.remove(structure.from[link]);
        if (lineup.clears()
            && structure.sellers.isCournot(link)
            && !lineup.goesByConditions(firm)) {
          int market = structure.to[link];
          Arrays.stream(structure.crossMarkets[market]).forEach(prices::add);
          Arrays.stream(structure.linksIn[market])
              .filter(other -> network.seller[other] != firm)
              .forEach(flows::add);
        }
      }
    }
    flows.forEach(i -> watched.add(new Watched(view.flow, i, board.scales.flowOf(i))));
    prices.forEach(i -> watched.add(new Watched(view.price, i, board.scales.priceAt(i))));
    Arrays.stream(channels)
        .forEach(i -> watched.add(new Watched(board.price, i, board.priceScale[i])));
    onTheWay = new double[play.delay() * watched.size()];
    guess = new double[watched.size()];
  }

  private double truth(int i) {
    Watched one = watched.get(i % watched.size());
    return one.values()[one.place()];
  }

  private double scale(int i) {
    return watched.get(i % watched.size()).scale();
  }

  /** As if all had long been as it is now. */
  void begin() {
    Arrays.setAll(onTheWay, this::truth);
    Arrays.setAll(guess, this::truth);
  }

  /** Call once in each round, whether or not the firm revises. */
  void look() {
    int count = guess.length;
    for (int i = 0; i < count; i++) {
      double seen = onTheWay.length == 0 ? truth(i) : onTheWay[i];
      guess[i] = play.expectation() == 1 ? seen : guess[i] + play.expectation() * (seen - guess[i]);
    }
    if (onTheWay.length > 0) {
      System.arraycopy(onTheWay, count, onTheWay, 0, onTheWay.length - count);
      for (int i = 0; i < count; i++) {
        onTheWay[onTheWay.length - count + i] = truth(i);
      }
    }
  }

  /** Puts its guesses in the place of the true numbers, or these back. */
  void swap() {
    for (int i = 0; i < guess.length; i++) {
      double other = truth(i);
      watched.get(i).values()[watched.get(i).place()] = guess[i];
      guess[i] = other;
    }
    for (int channel : channels) {
      board.postDraw(channel);
    }
  }

  /** Whether all that it has yet to learn is within so many scales of its guess. */
  boolean isUpToDate(double tolerance) {
    for (int i = 0; i < onTheWay.length + guess.length; i++) {
      double coming = i < onTheWay.length ? onTheWay[i] : truth(i - onTheWay.length);
      if (Math.abs(coming - guess[i % guess.length]) > tolerance * scale(i)) {
        return false;
      }
    }
    return true;
  }

  List<Remembered> memory() {
    return List.of(
        new Remembered(Remembered.Kind.OTHER, onTheWay, this::scale),
        new Remembered(Remembered.Kind.OTHER, guess, this::scale));
  }
}
