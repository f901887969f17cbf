package equichain.simulation;

import equichain.accounts.Accounts;
import equichain.economy.Terms;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Model;
import equichain.model.RandomStreams;
import equichain.model.RandomValue;
import equichain.model.Reserves;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes made to a run from outside, and whether its agents have yet to hear of them. */
final class HandEdits {
  private final ActiveEvents events;
  private final RandomStreams streams;
  private Terms normal;

  /** The same with the opening's reserves. */
  private Model stated;

  /** By reserve; null while they are the opening's. */
  private double @Nullable [] reserves;

  private boolean news;

  HandEdits(Terms normal, ActiveEvents events, RandomStreams streams) {
    this.normal = normal;
    stated = normal.network.model;
    this.events = events;
    this.streams = streams;
  }

  /** The undisrupted terms, as last changed. */
  Terms normal() {
    return normal;
  }

  boolean areNews() {
    return news;
  }

  /** Whether there is news, which there then no longer is. */
  boolean takeNews() {
    boolean was = news;
    news = false;
    return was;
  }

  /**
   * The structure, the scales, the stock and the opening prices stay as they are. So do the random
   * draws, unless a random cost or a demand is changed.
   *
   * @param accounts null during the opening
   */
  void replace(Terms undisrupted, @Nullable Accounts accounts, int period) {
    boolean redraw = !drawnValues(undisrupted).equals(drawnValues(normal));
    stated = undisrupted.network.model;
    normal = reserves == null ? undisrupted : Terms.of(Reserves.holdingInstead(stated, reserves));
    news = true;
    if (redraw && accounts != null) {
      accounts.redraw(normal.network, new RandomStreams(streams.seed(), -1L - period));
    }
  }

  /** Takes up the reserves that holders have agreed on for a period, if there are any. */
  void follow(ReservePath path, int period) {
    double[] units = path.from(period, stated);
    if (units != null) {
      reserves = units;
      normal = Terms.of(Reserves.holdingInstead(stated, units));
      news = true;
    }
  }

  /** Has the agents think again, although no term has changed. */
  void stir() {
    news = true;
  }

  /** What the accounts draw from, with every certain cost as 0. */
  private static List<RandomValue> drawnValues(Terms terms) {
    Model model = terms.network.model;
    Stream<RandomValue> costs =
        Stream.concat(
                model.firms().stream().map(Firm::cost), model.links().stream().map(Link::cost))
            .map(cost -> cost.linear().isRandom() ? cost.linear() : RandomValue.of(0));
    return Stream.concat(costs, model.markets().stream().map(market -> market.demand().level()))
        .toList();
  }

  void knockOut(int object, boolean out) {
    events.knockOut(object, out);
    news = true;
  }
}
