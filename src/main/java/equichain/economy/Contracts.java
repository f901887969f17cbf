package equichain.economy;

import equichain.model.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The links on which the buying firm pays an agreed price, and with it the link's own cost. */
@Internal
public final class Contracts {
  private final Network network;

  /** By link, with NaN for one at spot prices; empty if all are. */
  private final double[] price;

  Contracts(Network network) {
    this.network = network;
    boolean any = IntStream.range(0, network.linkCount).anyMatch(link -> !Double.isNaN(read(link)));
    price = new double[any ? network.linkCount : 0];
    Arrays.setAll(price, this::read);
  }

  private double read(int link) {
    Double agreed =
        network.marketOf(link) >= 0
            ? null
            : network
                .link(link)
                .contractPrice(
                    network.firm(network.seller[link]), network.firm(network.buyer[link]));
    return agreed == null ? Double.NaN : agreed;
  }

  public boolean isEmpty() {
    return price.length == 0;
  }

  public boolean covers(int link) {
    return !isEmpty() && !Double.isNaN(price[link]);
  }

  /** For a unit sent on a link that is covered. */
  public double price(int link) {
    return price[link];
  }

  /** The firm that pays a link's own cost. */
  public int payer(int link) {
    return covers(link) ? network.buyer[link] : network.seller[link];
  }

  /** Whether a firm sells, and only under contract. */
  boolean coverAllSalesOf(int firm) {
    return network.outgoing[firm].length > 0
        && Arrays.stream(network.outgoing[firm]).allMatch(this::covers);
  }
}
