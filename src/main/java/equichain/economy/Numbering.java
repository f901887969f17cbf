package equichain.economy;

import equichain.model.Internal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Which balance stands for what in a model: first the markets, then each firm's product, then each
 * firm's inputs and by-products, and then the resources. Only the balances of {@link
 * SourcingShares} come after them.
 */
@Internal
public final class Numbering {
  private final Network network;

  /** By firm, and one more: its first input. Its by-products follow its inputs. */
  private final int[] firstInput;

  private final Map<String, Integer> resourceById = new HashMap<>();

  Numbering(Network network) {
    this.network = network;
    firstInput = new int[network.firmCount + 1];
    firstInput[0] = network.agentCount();
    for (int firm = 0; firm < network.firmCount; firm++) {
      firstInput[firm + 1] =
          firstInput[firm]
              + network.products.inputsOf(firm).size()
              + network.firm(firm).byproducts().size();
    }
    network.model.resources().forEach(one -> resourceById.put(one.id(), resourceById.size()));
  }

  int count() {
    return resource(network.resourceCount);
  }

  public int output(int firm) {
    return network.marketCount + firm;
  }

  /** A firm's i-th input, in order of name. */
  public int input(int firm, int i) {
    return firstInput[firm] + i;
  }

  /** A firm's i-th by-product, in order of name. */
  public int byproduct(int firm, int i) {
    return firstInput[firm + 1] - network.firm(firm).byproducts().size() + i;
  }

  public int resource(int resource) {
    return firstInput[network.firmCount] + resource;
  }

  public int resource(String id) {
    return resource(Objects.requireNonNull(resourceById.get(id)));
  }
}
