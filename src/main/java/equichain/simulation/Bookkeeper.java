package equichain.simulation;

import equichain.accounts.Accounts;
import equichain.accounts.Clearing;
import equichain.accounts.HeldReserves;
import equichain.accounts.HeldReserves.GoodsOption;
import equichain.accounts.HeldReserves.Yield;
import equichain.accounts.Ledger;
import equichain.accounts.Money;
import equichain.accounts.Yardstick;
import equichain.economy.Network;
import equichain.economy.State;
import equichain.economy.time.Plan;
import equichain.model.RandomStreams;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Enters what a run ships in its accounts, with the costs that its trade does not show. */
final class Bookkeeper {

  final Accounts accounts;

  private final Trading trading;
  private final Episodes episodes;
  private final HeldReserves opening;
  private final OptionedGoods optioned;
  private HeldReserves reserves;
  private Settlement shipped;
  private int period;

  /** Opens the books on what the opening has shipped. */
  Bookkeeper(
      RunSetup setup,
      Trading trading,
      Episodes episodes,
      RandomStreams streams,
      Yardstick yardstick) {
    this.trading = trading;
    this.episodes = episodes;
    shipped =
        setup.engine() instanceof KnownOpening known
            ? known.shipped()
            : Settlement.of(setup.normal(), episodes.latest(), null);
    trading.open(episodes.latest(), shipped);
    opening = new HeldReserves(setup.normal().network);
    reserves = opening;
    optioned = new OptionedGoods(opening.goodsOptions());
    accounts =
        new Accounts(
            setup.normal(),
            shipped.shipped(),
            ledger -> chargeOpening(trading.chargeAsUsual(ledger)),
            setup.scales(),
            streams,
            yardstick);
  }

  Settlement shipped() {
    return shipped;
  }

  /** Carries a period out, with the reserves that a network holds, and books it. */
  Money book(int number, Network network, BaselinePath baseline) {
    period = number;
    shipped = trading.carryOut(period);
    reserves = reserves.of(network);
    List<Yield> yields = new ArrayList<>();
    for (GoodsOption option : reserves.goodsOptions()) {
      yields.add(
          optioned.next(yields.size(), option, held(), shipped.shipped().price[option.good()]));
    }
    accounts.enter(
        shipped.terms(),
        shipped.shipped(),
        shipped.passage(),
        ledger -> charge(reserves, trading.charge(ledger), trading.plan(), yields));
    Ledger ofCycle = trading.usualLedger(period);
    return accounts.close(
        baseline.ledger(period, ofCycle == null ? null : chargeOpening(ofCycle)),
        trading.isSettled());
  }

  private Ledger chargeOpening(Ledger usual) {
    return charge(
        opening,
        usual,
        null,
        opening.goodsOptions().stream().map(one -> OptionedGoods.asUsual(one, held())).toList());
  }

  private Warehouses held() {
    return Objects.requireNonNull(trading.warehouses());
  }

  private State plannedPrices() {
    Clearing clearing = shipped().clearing();
    return clearing == null ? episodes.latest().state() : clearing.state();
  }

  private Ledger charge(HeldReserves held, Ledger ledger, @Nullable Plan plan, List<Yield> yields) {
    if (held.isEmpty()) {
      return ledger;
    }
    State prices = plan == null ? ledger.state() : plannedPrices();
    return held.charge(
        ledger,
        activity ->
            plan == null
                ? ledger.terms().economy.margin(activity, prices)
                : plan.economy.margin(plan.activity(Plan.Role.OWN, activity, period), prices),
        yields);
  }
}
