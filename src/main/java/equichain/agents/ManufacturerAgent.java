package equichain.agents;

import equichain.economy.Structure;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A firm that makes its product, from any number of inputs and with any by-products. For a given
 * throughput, each input has the value at which just enough is ordered, and each by-product the
 * value at which all of it is offered, or 0 if some is left even then.
 */
@Internal
@SuppressWarnings("serial")
public final class ManufacturerAgent extends FirmAgent {

  /**
   * Where all of a by-product's links are full or empty, its value would jump with the throughput.
   * A trace of inertia on that value, at this share of a link's response, keeps it continuous.
   */
  private static final double GIVE = 1e-4;

  /** An input or a by-product. */
  private static final class Good {
    final int balance;
    final Side side;
    final boolean isInput;

    /** For a unit of throughput. */
    final double units;

    /** The pull on the side: the value of an input, or the negative of a by-product's. */
    double pull;

    Good(Board board, int balance, double unitsGiven) {
      this.balance = balance;
      isInput = unitsGiven < 0;
      units = Math.abs(unitsGiven);
      side =
          isInput
              ? new Side(board, balance, board.structure.linksIn[balance])
              : new Offers(board, balance);
    }
  }

  private final Good[] goods;

  /** How fast the cost of inputs less by-products rises with the throughput, where last planned. */
  private double costSlope;

  private boolean idle;

  ManufacturerAgent(Board board, int firm, Play play) {
    super(board, firm, play);
    List<Good> found = new ArrayList<>();
    Structure structure = board.structure;
    structure.visit(
        work,
        (balance, units) -> {
          if (balance != structure.to[work] && structure.kind[balance] != Structure.Kind.RESOURCE) {
            found.add(new Good(board, balance, units));
          }
        });
    goods = found.toArray(Good[]::new);
  }

  @Override
  void readNews() {
    super.readNews();
    for (Good good : goods) {
      good.side.readNews();
    }
  }

  @Override
  void readSupply() {
    for (Good good : goods) {
      good.side.readChannels();
      good.pull = good.isInput ? lastValue(good.balance) : -lastValue(good.balance);
      good.side.restingPull = good.pull;
      good.side.give = good.isInput ? 0 : GIVE / good.side.stiffness();
    }
  }

  @Override
  double spareSupply(double inputValue, double needed) {
    return (inputValue - supplyExactly(needed)) / stiffness();
  }

  @Override
  double spareSupplySlope(double inputValueSlope, double neededSlope) {
    return (inputValueSlope - (idle ? 0 : costSlope * neededSlope)) / stiffness();
  }

  @Override
  double supplyExactly(double needed) {
    double cost = 0;
    costSlope = 0;
    idle = needed <= 0;
    for (Good good : goods) {
      plan(good, good.units * Math.max(0, needed));
      cost += good.units * good.pull;
    }
    return cost;
  }

  private void plan(Good good, double amount) {
    Side side = good.side;
    double highest = good.isInput ? Double.POSITIVE_INFINITY : 0;
    boolean cutOff = board.news.closures().isCutOff(good.balance);
    if (!cutOff) {
      // An idle firm values a good at what its first unit would cost or fetch.
      double first = Math.min(highest, side.threshold());
      good.pull = Math.max(first, side.pullFor(amount, Math.max(first, good.pull), highest));
      good.pull = idle && good.isInput ? first : good.pull;
    }
    if (idle || cutOff) {
      Arrays.fill(side.quantity, 0);
    } else if (good.pull < highest && side.slope + side.give > 0) {
      costSlope += good.units * good.units / (side.slope + side.give);
    }
  }

  @Override
  void postSupply() {
    for (Good good : goods) {
      board.state.price[good.balance] = good.isInput ? good.pull : 0 - good.pull;
      good.side.post();
    }
  }
}
