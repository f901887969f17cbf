package equichain.agents;

import equichain.economy.Economy;
import equichain.economy.State;
import equichain.economy.Structure;
import java.util.ArrayList;
import java.util.List;

/**
 * A producer that moves its sales on their marginal profit, in a round whose markets clear at once.
 * It then takes the nearest sales that its capacity and its stock allow.
 */
final class SalesStep {
  private final Board board;
  private final int firm;
  private final int work;
  private final AgentRule rule;
  private final List<Unknown> unknowns;
  private double wanted;

  /** What it would have to make, less what is wanted, when all sales are pulled up by so much. */
  private final RisingFunction overWanted =
      new RisingFunction() {
        @Override
        double at(double pull) {
          double made = 0;
          slope = 0;
          for (Unknown unknown : unknowns) {
            double sign = unknown.kind() == Unknown.Kind.FLOW ? 1 : -1;
            double length = rule instanceof GradientRule gradient ? gradient.length(unknown) : 1;
            double pulled = unknown.target + sign * length * pull;
            double quantity = Math.max(0, Math.min(unknown.upper(), pulled));
            board.state.flow[unknown.index] = quantity;
            made += sign * quantity;
            slope += quantity == pulled ? length : 0;
          }
          return made - wanted;
        }
      };

  SalesStep(Board board, int firm, AgentRule rule) {
    this.board = board;
    this.firm = firm;
    this.rule = rule;
    work = board.structure.activity(firm);
    List<Unknown> own = new ArrayList<>();
    for (int link : board.news.network().outgoing[firm]) {
      own.add(
          new Unknown(Unknown.Kind.FLOW, link, board.news.network().link(link).id(), board.scales));
    }
    int draw = board.structure.stockDraw[firm];
    if (draw != Structure.NONE) {
      own.add(
          new Unknown(Unknown.Kind.FROM_STOCK, draw, board.news.network().id(firm), board.scales));
    }
    unknowns = List.copyOf(own);
  }

  void move(State seen) {
    Economy economy = board.news.economy();
    double making = economy.unitCost(work, seen.flow[work]) + economy.rivalCost(firm, seen);
    for (Unknown unknown : unknowns) {
      int i = unknown.index;
      double loss = economy.unitCost(i, seen.flow[i]);
      if (unknown.kind() == Unknown.Kind.FLOW) {
        int group = board.structure.sellers.groupOf[i];
        double markup = group == Structure.NONE ? 0 : economy.markup(group, seen, seen);
        loss +=
            making
                + economy.spotDuty[i] * Math.max(0, making)
                + markup
                - board.structure.arrives(i) * seen.price[board.structure.to[i]];
      } else {
        loss -= making;
      }
      unknown.observe(seen.flow[i], loss, 0, economy.costs.capacity[i]);
    }
    rule.revise(unknowns);
    wanted = 0;
    wanted = Math.max(0, Math.min(economy.costs.capacity[work], overWanted.at(0)));
    double flowScale = board.scales.flowOf(work);
    overWanted.root(0, Agent.ACCURACY * flowScale, board.scales.priceOf(work) / flowScale);
  }
}
