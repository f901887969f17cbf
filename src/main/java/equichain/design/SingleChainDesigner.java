package equichain.design;

import equichain.design.CheapestChains.Chain;
import equichain.design.CheapestChains.Range;
import equichain.design.SingleChainDesign.LevelRange;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Market;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.RandomValue;
import equichain.model.Risk;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The single-chain problem: a market's attitude sets the demand, and the demand the chain. */
final class SingleChainDesigner {
  /** Enough to find a level to 14 digits. */
  private static final int BISECTIONS = 48;

  private final Model model;
  private final Market market;
  private final RandomValue quantity;
  private final Facilities facilities;
  private final CheapestChains chains;

  SingleChainDesigner(Model model) {
    facilities = new Facilities(model);
    this.model = model;
    if (model.markets().size() != 1) {
      throw new ModelException(
          "markets",
          "a single chain leads to one market, and there are "
              + model.markets().size()
              + "; keep one, or use a resilient design");
    }
    market = model.markets().get(0);
    if (!(market.demand() instanceof Demand.Fixed fixed)) {
      throw new ModelException(
          "markets." + market.id() + ".demand.type",
          "a single chain is designed for a demand that does not respond to price; use \"fixed\"");
    }
    quantity = fixed.effectiveLevel();
    chains = new CheapestChains(facilities);
  }

  SingleChainDesign design() {
    double demand = Math.max(0, market.risk().plannedValue(quantity));
    Chain chain = chains.at(demand);
    if (chain == null) {
      throw new ModelException(
          "markets." + market.id(),
          "no chain has the capacity for the planned demand of "
              + Notes.number(demand)
              + "; raise the capacities along one, or lower the market's risk level");
    }
    double riskCharge =
        along(chain)
            .mapToObj(facilities::get)
            .mapToDouble(f -> f.plannedCost() - f.meanCost())
            .sum();
    return new SingleChainDesign(
        facilities.firmIds(along(chain)),
        facilities.linkIds(along(chain)),
        demand,
        chain.cost(demand),
        chain.fixedCost(),
        chain.unitCost(),
        chain.cost(demand) - riskCharge * demand,
        levelRanges(chain),
        network(chain, demand),
        notes(chain));
  }

  private static IntStream along(Chain chain) {
    return chain.facilities().stream().mapToInt(Integer::intValue);
  }

  private double demandAt(double level) {
    boolean byQuantile = level == 1 || market.risk() instanceof Risk.WorstCase;
    return Math.max(0, byQuantile ? quantity.quantile(level) : quantity.upperTailMean(level));
  }

  /** The highest level at which the market plans for no more than this. */
  private double levelOf(double demand) {
    if (demand >= demandAt(1)) {
      return 1;
    }
    double low = 0;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (demandAt(middle) <= demand) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private List<LevelRange> levelRanges(Chain chosen) {
    double least = demandAt(0);
    if (!quantity.isRandom()) {
      return List.of(levelRange(0, 1, new Range(least, least, chosen)));
    }
    List<Range> ranges = new ArrayList<>();
    if (market.risk() instanceof Risk.WorstCase && levelOf(least) > 0) {
      // The least demand is an atom, and a capacity may equal it.
      ranges.add(new Range(least, least, chains.at(least)));
    }
    ranges.addAll(chains.between(least, demandAt(1)));
    List<LevelRange> levels = new ArrayList<>();
    Chain previous = null;
    double fromLevel = 0;
    for (Range range : ranges) {
      double toLevel = levelOf(range.to());
      if (toLevel <= fromLevel) {
        continue;
      }
      if (!levels.isEmpty() && Objects.equals(previous, range.chain())) {
        LevelRange last = levels.remove(levels.size() - 1);
        Range joined = new Range(last.fromDemand(), range.to(), range.chain());
        levels.add(levelRange(last.fromLevel(), toLevel, joined));
      } else {
        levels.add(levelRange(fromLevel, toLevel, range));
      }
      previous = range.chain();
      fromLevel = toLevel;
    }
    return List.copyOf(levels);
  }

  private LevelRange levelRange(double fromLevel, double toLevel, Range range) {
    @Nullable Double toDemand = Double.isInfinite(range.to()) ? null : range.to();
    Chain chain = range.chain();
    if (chain == null) {
      return new LevelRange(
          fromLevel, toLevel, range.from(), toDemand, List.of(), List.of(), null, null);
    }
    return new LevelRange(
        fromLevel,
        toLevel,
        range.from(),
        toDemand,
        facilities.firmIds(along(chain)),
        facilities.linkIds(along(chain)),
        chain.fixedCost(),
        chain.unitCost());
  }

  private Model network(Chain chain, double demand) {
    BitSet kept = new BitSet();
    along(chain).forEach(kept::set);
    return new Subnetwork(facilities, kept)
        .model(
            firm ->
                firm.design().capacityCost() == null
                    ? firm
                    : firm.toBuilder().capacity(demand).build())
        .build();
  }

  private List<String> notes(Chain chain) {
    Notes notes = new Notes();
    if (model.hasScenarios() || !model.effectiveDisruptions().isEmpty()) {
      notes.add(
          "A single chain is chosen for the normal state: scenarios, failure probabilities and"
              + " disruptions play no part in the choice. The chosen network keeps them.");
    }
    notes.addFor(
        model.firms().stream()
            .filter(firm -> firm.design().holdingCost() != null || firm.stock() != null)
            .map(Firm::id),
        "A single chain is chosen without stock, so the stock or holding cost of these firms plays"
            + " no part");
    double delivered = along(chain).mapToDouble(i -> facilities.get(i).plannedCost()).sum();
    if (delivered > market.demand().maxPrice()) {
      notes.add(
          "A unit costs "
              + Notes.number(delivered)
              + " on this chain, more than the market's maxPrice, so agents will trade nothing.");
    }
    return notes.toList();
  }
}
