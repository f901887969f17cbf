package equichain.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who trades what at which prices, in the model's order and units. */
public record Outcome(
    List<FirmOutcome> firms,
    List<LinkOutcome> links,
    List<MarketOutcome> markets,
    List<ResourceOutcome> resources) {

  @Internal
  public Outcome {}

  /** With no resources. */
  public Outcome(List<FirmOutcome> firms, List<LinkOutcome> links, List<MarketOutcome> markets) {
    this(firms, links, markets, List.of());
  }

  /**
   * One firm.
   *
   * @param value what a finished unit is worth to the firm
   * @param profit expected revenue less purchases and costs, with no risk charge
   * @param riskCharge what its attitude and robustness add to the costs that it plans with
   * @param product null where the model names none
   * @param inputValues what a unit of each input is worth to the firm; an unnamed one goes by ""
   */
  public record FirmOutcome(
      String id,
      double throughput,
      double value,
      double profit,
      double riskCharge,
      @Nullable String product,
      Map<String, Double> inputValues) {

    @Internal
    public FirmOutcome {
      inputValues = OrderedMaps.copyOf(inputValues);
    }

    /** With no named product and no inputs. */
    public FirmOutcome(
        String id, double throughput, double value, double profit, double riskCharge) {
      this(id, throughput, value, profit, riskCharge, null, Map.of());
    }
  }

  /**
   * One link.
   *
   * @param price what the seller gets for a unit
   * @param product null where the model names none
   */
  public record LinkOutcome(String id, double flow, double price, @Nullable String product) {

    @Internal
    public LinkOutcome {}

    /** With no named product. */
    public LinkOutcome(String id, double flow, double price) {
      this(id, flow, price, null);
    }
  }

  /**
   * One resource.
   *
   * @param price the value of one more unit. Nobody pays it: its users keep the rent.
   */
  public record ResourceOutcome(String id, double used, double price) {}

  /** One market. */
  public record MarketOutcome(String id, double price, double delivered) {}

  /** The firm with this id. */
  public FirmOutcome firm(String id) {
    return firms.stream()
        .filter(f -> f.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("firm", id));
  }

  /** The link with this id. */
  public LinkOutcome link(String id) {
    return links.stream()
        .filter(l -> l.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("link", id));
  }

  /** The market with this id. */
  public MarketOutcome market(String id) {
    return markets.stream()
        .filter(k -> k.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("market", id));
  }

  /** The resource with this id. */
  public ResourceOutcome resource(String id) {
    return resources.stream()
        .filter(r -> r.id().equals(id))
        .findFirst()
        .orElseThrow(() -> unknown("resource", id));
  }

  private static ModelException unknown(String kind, String id) {
    return new ModelException(id, "no " + kind + " has this id");
  }
}
