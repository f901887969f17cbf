package equichain.agents;

import java.util.List;

/**
 * A rule of play of your own. Every agent gets an instance, which may remember what it likes, and
 * is asked once a round to revise that agent's unknowns.
 */
@FunctionalInterface
public interface AgentRule {
  /**
   * Moves any of the agent's unknowns. A firm has the flows on its links out, its throughput and
   * value, and where they apply the values of its inputs and by-products, each in order of name,
   * and its sales from stock. A market or a resource has its price. The list is the same in every
   * round.
   */
  void revise(List<Unknown> unknowns);
}
