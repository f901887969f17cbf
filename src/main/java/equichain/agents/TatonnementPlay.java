package equichain.agents;

import equichain.economy.CostCurves;
import equichain.economy.Economy;
import equichain.economy.Network;
import equichain.economy.Structure;
import equichain.economy.Terms;
import equichain.model.ModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Walras's tatonnement. Each market, each resource and each product that a firm buys has one posted
 * price. Firms reply to these, and each price then moves by what is wanted less what is offered.
 */
final class TatonnementPlay implements Play {
  private record Posted(Unknown price, GradientRule rule) {}

  private final Board board;
  private final ConditionPlay conditions;
  private final List<Posted> prices = new ArrayList<>();
  private final Map<Integer, PostedReply> replies = new HashMap<>();

  TatonnementPlay(Board board, Lineup lineup) {
    this.board = board;
    conditions = new ConditionPlay(board, lineup::onConditions);
    Network network = board.news.network();
    for (int balance : board.part.balances) {
      int keeper = network.keeperOf(balance);
      Unknown.Kind kind =
          switch (board.structure.kind[balance]) {
            case MARKET -> Unknown.Kind.PRICE;
            case RESOURCE -> Unknown.Kind.RESOURCE_PRICE;
            case GOOD ->
                balance == board.structure.output(keeper) ? null : Unknown.Kind.INPUT_VALUE;
            case BYPRODUCT, SINK -> null;
          };
      if (kind != null) {
        prices.add(
            new Posted(
                new Unknown(kind, balance, network.id(keeper), board.scales),
                new GradientRule(lineup.stepOf(keeper))));
      }
    }
    for (int firm : board.part.works) {
      replies.put(firm, new PostedReply(board, firm));
    }
  }

  /** Refuses a firm that would offer without end at a price above its cost. */
  static void requireFit(Network network) {
    Economy economy = Terms.of(network.model).economy;
    CostCurves costs = economy.costs;
    for (int link = 0; link < network.linkCount; link++) {
      int firm = network.seller[link];
      if (network.shares.quotaOf(link) != Structure.NONE) {
        throw new ModelException(
            "simulation.rule",
            "tatonnement has no price for a sourcing share, as on "
                + network.link(link).id()
                + "; use best-response or gradient");
      }
      if (isEndless(costs, network.activity(firm))
          && isEndless(costs, link)
          && economy.buyerSlope[link] == 0
          && !network.structure.sellers.isCournot(link)) {
        throw new ModelException(
            "simulation.rule",
            "under tatonnement, the best reply of "
                + network.id(firm)
                + " has no bound: at a price above its cost, it would send any amount on "
                + network.link(link).id()
                + "; give the firm or the link a capacity or a quadratic cost, or use best-response");
      }
    }
  }

  private static boolean isEndless(CostCurves costs, int activity) {
    return Double.isInfinite(costs.capacity[activity]) && PostedReply.isLinear(costs, activity);
  }

  @Override
  public void termsChanged() {
    for (int market : board.part.markets) {
      conditions.liftOffZero(market);
    }
  }

  @Override
  public void beginRound() {
    conditions.beginRound();
  }

  @Override
  public void move(Agent agent) {
    if (agent instanceof FirmAgent firm) {
      Objects.requireNonNull(replies.get(firm.work)).post();
    }
  }

  @Override
  public void endRound() {
    conditions.beginRound();
    for (Posted posted : prices) {
      Unknown price = posted.price();
      conditions.observe(price);
      conditions.moveClearOfZero(
          price, price.value() - posted.rule().length(price) * price.condition());
      conditions.post(price);
    }
    conditions.endRound();
  }
}
