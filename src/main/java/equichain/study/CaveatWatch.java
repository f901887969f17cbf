package equichain.study;

import equichain.accounts.Clearing;
import equichain.accounts.Owners;
import equichain.economy.Network;
import equichain.model.Model;
import equichain.model.Settings;
import equichain.model.Tolerance;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.RunTotals;
import equichain.simulation.Simulation;
import equichain.simulation.Warehouses;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows a run, and then finds its {@link Caveats}, with the solver's help where it must. */
final class CaveatWatch implements Observer {
  /** Of each premium: enough to break ties, and too little to cost anything. */
  static final double NEXT_TO_NO_PREMIUM = 0.01;

  /** A period, as a share of a good's value: about 13% a year if periods are weeks. */
  private static final double COMMON_HOLDING_COST = 0.0025;

  /** Free storage is named if at that cost it would come to this share of the loss. */
  private static final double MATERIAL = 0.01;

  private final Simulation simulation;
  private final @Nullable String owner;
  private final @Nullable OwnerPrices prices;

  /** By firm. */
  private final double[] storedFree;

  private double worthStoredFree;
  private @Nullable Clearing last;
  private boolean chargesMattered;
  private boolean pricesUnsettled;

  CaveatWatch(Simulation simulation, @Nullable String owner) {
    this.simulation = simulation;
    this.owner = owner;
    Network network = simulation.terms().network;
    storedFree = new double[network.firmCount];
    prices = owner == null ? null : new OwnerPrices(network.model, owner);
    simulation.observe(this);
    if (prices != null) {
      simulation.observe(prices);
    }
  }

  @Override
  public void periodClosed(Simulation unused, PeriodTotals totals) {
    Clearing clearing = simulation.settlement().clearing();
    pricesUnsettled |= clearing != null && !clearing.isComplete();
    Warehouses held = simulation.warehouses();
    if (held == null || simulation.hasRecovered()) {
      return;
    }
    chargesMattered =
        chargesMattered || (clearing != null && clearing != last && clearing.chargesMatter());
    last = clearing;
    Network network = simulation.terms().network;
    for (int good = network.marketCount; good < network.numbering.resource(0); good++) {
      if (!held.hasStatedCost(good)) {
        storedFree[network.keeperOf(good)] += held.goods().onHand[good];
        worthStoredFree += held.goods().onHand[good] * Math.abs(held.bookValue(good));
      }
    }
  }

  /** Call it once, after a run that reached its end. */
  Caveats caveats(RunTotals sums, List<Check> checks) {
    Model model = simulation.terms().network.model;

    boolean plans = simulation.warehouses() != null && simulation.policyChain() == null;
    boolean tied =
        plans
            && simulation.setup().engineName() == Settings.Engine.AGENTS
            && checks.stream()
                .anyMatch(check -> check.verdict() == Check.Verdict.OTHER_EQUILIBRIUM);
    boolean solverCanPlay = model.solverCanStandIn();
    Double bySolver = tied && solverCanPlay ? lossBySolver(1) : null;
    Double targetCost = plans && !chargesMattered ? Double.valueOf(0) : null;
    if (chargesMattered && solverCanPlay) {
      Double without = lossBySolver(NEXT_TO_NO_PREMIUM);
      targetCost =
          without == null
              ? null
              : Objects.requireNonNullElse(bySolver, sums.money().loss()) - without;
    }
    return new Caveats(
        targetCost,
        bySolver,
        prices == null || owner == null
            ? null
            : prices.rangeAround(sums.loss(Owners.firmsOf(model, owner))),
        prices == null ? null : prices.lossByPrices(),
        freeStorage(sums),
        simulation.stalledSince(),
        simulation.plannedTooShort(),
        pricesUnsettled);
  }

  /** The loss of the same run where the solver plans; null if it fails. */
  @Nullable Double lossBySolver(double premiumShare) {
    Simulation again =
        simulation.again(
            simulation
                .setup()
                .orderingBy(null)
                .with(new SolverEngine())
                .withPremiumShare(premiumShare));
    again.leavePricesOpen();
    RunTotals sums = new RunTotals(again.terms().network);
    again.observe(
        new Observer() {
          @Override
          public void periodClosed(Simulation unused, PeriodTotals totals) {
            sums.add(totals, again.accounts());
          }
        });
    again.run();
    return sums.unsettledPeriods() == 0 ? sums.money().loss() : null;
  }

  private List<Caveats.FreeStorage> freeStorage(RunTotals sums) {
    double periodsSurplus = Math.abs(sums.money().baselineSurplus()) / Math.max(1, sums.periods());
    double least = MATERIAL * Math.max(Math.abs(sums.money().loss()), periodsSurplus / 10);
    Network network = simulation.terms().network;
    return IntStream.range(0, COMMON_HOLDING_COST * worthStoredFree > least ? storedFree.length : 0)
        .filter(
            firm ->
                storedFree[firm]
                    > Tolerance.WORTH_A_WORD
                        * simulation.setup().scales().flowAt(network.balance(firm)))
        .mapToObj(firm -> new Caveats.FreeStorage(network.id(firm), storedFree[firm]))
        .sorted(Comparator.comparingDouble(Caveats.FreeStorage::unitPeriods).reversed())
        .toList();
  }
}
