package equichain.agents;

import equichain.economy.Structure;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A firm that makes its product, from any number of inputs and with any by-products. For a given
 * throughput, each input has the value at which just enough is there, and each by-product the value
 * at which all of it is offered, or 0 if some is left even then.
 */
@Internal
@SuppressWarnings("serial")
public final class ManufacturerAgent extends FirmAgent {
  /** Its inputs and by-products. */
  private final Desk[] desks;

  /** By desk: what a unit of throughput takes; negative for a by-product. */
  private final double[] units;

  private final double[] values;

  /** How fast the cost of inputs less by-products rises with the throughput, where last planned. */
  private double costSlope;

  ManufacturerAgent(Board board, int work, Play play) {
    super(board, work, play);
    Structure structure = board.structure;
    List<Desk> found = new ArrayList<>();
    DoubleStream.Builder taken = DoubleStream.builder();
    structure.visit(
        activity,
        (balance, given) -> {
          if (balance != structure.to[activity]
              && structure.kind[balance] != Structure.Kind.RESOURCE) {
            found.add(new Desk(board, balance));
            taken.add(-given);
          }
        });
    desks = found.toArray(Desk[]::new);
    units = taken.build().toArray();
    values = new double[desks.length];
  }

  @Override
  void readNews() {
    super.readNews();
    for (Desk desk : desks) {
      desk.readNews();
    }
  }

  @Override
  void readSupply() {
    for (int i = 0; i < desks.length; i++) {
      desks[i].readChannels();
      values[i] = desks[i].lastValue();
    }
  }

  @Override
  double spareSupply(double inputValue, double needed) {
    return (inputValue - supplyExactly(needed)) / stiffness();
  }

  @Override
  double spareSupplySlope(double inputValueSlope, double neededSlope) {
    return (inputValueSlope - costSlope * neededSlope) / stiffness();
  }

  @Override
  double supplyExactly(double needed) {
    double cost = 0;
    costSlope = 0;
    for (int i = 0; i < desks.length; i++) {
      values[i] = desks[i].valueFor(units[i] * Math.max(0, needed), values[i]);
      cost += units[i] * values[i];
      costSlope += needed > 0 && desks[i].slope > 0 ? units[i] * units[i] / desks[i].slope : 0;
    }
    return cost;
  }

  @Override
  void postSupply() {
    for (int i = 0; i < desks.length; i++) {
      desks[i].post(values[i]);
    }
  }
}
