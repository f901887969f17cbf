package equichain.agents;

import equichain.economy.Structure;
import equichain.model.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A firm that makes its product, from any number of inputs and with any by-products. For a given
 * throughput, each input has the value at which just enough is there, and each by-product the value
 * at which all of it is offered, or 0 if some is left even then.
 */
@Internal
@SuppressWarnings("serial")
public final class ManufacturerAgent extends FirmAgent {
  private final SoleSources soleSources;

  /** Its other inputs, and its by-products. */
  private final Desk[] desks;

  /** By desk: what a unit of throughput takes; negative for a by-product. */
  private final double[] units;

  private final double[] values;

  /** How fast the cost of inputs less by-products rises with the throughput, where last planned. */
  private double costSlope;

  private double planned;

  ManufacturerAgent(Board board, int work, Play play) {
    super(board, work, play);
    Structure structure = board.structure;
    List<Desk> found = new ArrayList<>();
    IntStream.Builder sole = IntStream.builder();
    DoubleStream.Builder taken = DoubleStream.builder();
    structure.visit(
        activity,
        (balance, given) -> {
          if (balance == structure.to[activity]
              || structure.kind[balance] == Structure.Kind.RESOURCE) {
            return;
          }
          if (given < 0 && SoleSources.covers(board, balance)) {
            sole.add(balance);
          } else {
            found.add(new Desk(board, balance));
            taken.add(-given);
          }
        });
    soleSources = new SoleSources(board, activity, sole.build().toArray());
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
    soleSources.readChannels();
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
    planned = Math.max(0, needed);
    double cost = soleSources.unitCost + soleSources.costSlope * planned;
    costSlope = needed > 0 ? soleSources.costSlope : 0;
    for (int i = 0; i < desks.length; i++) {
      values[i] = desks[i].valueFor(units[i] * planned, values[i]);
      cost += units[i] * values[i];
      costSlope += needed > 0 && desks[i].slope > 0 ? units[i] * units[i] / desks[i].slope : 0;
    }
    return cost;
  }

  @Override
  void postSupply() {
    soleSources.post(planned);
    for (int i = 0; i < desks.length; i++) {
      desks[i].post(values[i]);
    }
  }
}
