package equichain.simulation;

import equichain.accounts.Ledger;
import equichain.economy.Factors;
import equichain.economy.Terms;
import equichain.economy.time.Plan;
import org.jspecify.annotations.Nullable;

/** Trading without time: each period has an equilibrium of its own, and goods move at once. */
final class SpotTrading implements Trading {
  private final Negotiator negotiator;
  private final ActiveEvents events;
  private final Stocks stocks;
  private Terms disrupted;
  private Terms terms;
  private Negotiation negotiation;
  private @Nullable Settlement usual;
  private @Nullable Settlement settlement;
  private int settledAfterRounds;

  SpotTrading(
      Terms normal,
      Negotiation opening,
      Negotiator negotiator,
      ActiveEvents events,
      Stocks stocks) {
    this.negotiator = negotiator;
    this.events = events;
    this.stocks = stocks;
    disrupted = normal;
    terms = normal;
    negotiation = opening;
  }

  @Override
  public void open(Negotiation opening, Settlement shipped) {
    stocks.open(terms, shipped.shipped());
    usual = shipped;
    settlement = shipped;
    settledAfterRounds = opening.rounds();
  }

  @Override
  public @Nullable Negotiation takeUp(int period, Terms normal, boolean edited) {
    boolean changed = edited;
    if (events.advanceTo(period) || edited) {
      Factors factors = events.factors(normal.network, period);
      changed |= !factors.sameAs(disrupted.factors);
      if (changed) {
        disrupted = normal.under(factors);
        stocks.expose(factors);
      }
    }
    changed |= stocks.updateLimits();
    if (!changed) {
      return null;
    }
    terms = stocks.offeredUnder(disrupted);
    negotiation = negotiator.steady(terms, period);
    settlement = null;
    return negotiation;
  }

  @Override
  public Terms terms() {
    return terms;
  }

  @Override
  public boolean isSettled() {
    return negotiation.isSettled();
  }

  @Override
  public Settlement carryOut(int period) {
    if (settlement == null || settledAfterRounds != negotiation.rounds()) {
      settlement = Settlement.of(terms, negotiation, usual);
      settledAfterRounds = negotiation.rounds();
    }
    stocks.turnOver(settlement.shipped());
    return settlement;
  }

  @Override
  public Ledger charge(Ledger ledger) {
    return stocks.charge(ledger);
  }

  @Override
  public Ledger chargeAsUsual(Ledger ledger) {
    return stocks.chargeWhenFull(ledger);
  }

  @Override
  public boolean holdsUsualGoods() {
    return stocks.areFull();
  }

  @Override
  public boolean isStrained() {
    return settlement != null && stocks.areSold(settlement.shipped());
  }

  @Override
  public void restock() {
    stocks.fill();
  }

  @Override
  public boolean rests() {
    return false;
  }

  @Override
  public @Nullable Plan plan() {
    return null;
  }

  @Override
  public @Nullable Warehouses warehouses() {
    return null;
  }

  @Override
  public boolean plannedTooShort() {
    return false;
  }
}
