package equichain.ui.playback;

import equichain.economy.Terms;
import equichain.economy.time.Goods;
import equichain.model.Internal;
import equichain.simulation.Settlement;
import equichain.simulation.Warehouses;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A copy of the goods of a run in time, as a period or the opening left them. */
@Internal
public final class Stores {
  /**
   * Goods that left on a link in one period.
   *
   * @param progress how far they have come, from 0 to 1
   * @param pace how far they come in a period
   */
  public record Cargo(double quantity, double progress, double pace) {}

  /** What all links sent in one period. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Dispatch(int period, double[] flow, int[] leadTime, int longest) {}

  /** By balance. */
  public final double[] onHand;

  public final double[] target;
  public final double[] onTheWay;

  /** By market. */
  public final double[] backlog;

  /** The one that left them so. */
  public final int period;

  private final List<Dispatch> underWay = new ArrayList<>();

  /**
   * @param before null at the opening, which has sent the same in every earlier period
   */
  Stores(@Nullable Stores before, Warehouses warehouses, Settlement shipped, int period) {
    this.period = period;
    Goods goods = warehouses.goods();
    onHand = goods.onHand.clone();
    target = IntStream.range(0, onHand.length).mapToDouble(warehouses::target).toArray();
    onTheWay = IntStream.range(0, onHand.length).mapToDouble(goods::onTheWay).toArray();
    backlog = goods.backlog.clone();
    Terms terms = shipped.terms();
    int[] leadTime = IntStream.range(0, terms.network.linkCount).map(terms::leadTime).toArray();
    int longest = IntStream.of(leadTime).max().orElse(0);
    double[] flow = shipped.shipped().flow.clone();
    if (before != null) {
      underWay.addAll(before.underWay);
    }
    for (int sent = before == null ? period - longest : period; sent <= period; sent++) {
      underWay.add(new Dispatch(sent, flow, leadTime, longest));
    }
    underWay.removeIf(sent -> sent.period() + sent.longest() <= period);
  }

  /** What a link has sent and not yet delivered. */
  public List<Cargo> cargoOn(int link) {
    List<Cargo> cargo = new ArrayList<>();
    for (Dispatch sent : underWay) {
      int age = period - sent.period();
      int leadTime = sent.leadTime()[link];
      if (age < leadTime) {
        cargo.add(new Cargo(sent.flow()[link], (age + 0.5) / leadTime, 1.0 / leadTime));
      }
    }
    return cargo;
  }
}
