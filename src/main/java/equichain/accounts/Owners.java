package equichain.accounts;

import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Who gets each firm's profit. A firm with no owner is its own. */
@Internal
public final class Owners {
  private Owners() {}

  /** Each owner's firms by number, in the model's order. */
  public static Map<String, int[]> of(Model model) {
    Map<String, IntStream.Builder> lists = new LinkedHashMap<>();
    for (int firm = 0; firm < model.firms().size(); firm++) {
      lists
          .computeIfAbsent(model.firms().get(firm).ownerOrSelf(), key -> IntStream.builder())
          .add(firm);
    }
    Map<String, int[]> owners = new LinkedHashMap<>();
    lists.forEach((owner, firms) -> owners.put(owner, firms.build().toArray()));
    return owners;
  }

  /** Refuses a name that is no owner's, and says which there are. */
  public static int[] firmsOf(Model model, String owner) {
    Map<String, int[]> owners = of(model);
    int[] firms = owners.get(owner);
    if (firms == null) {
      throw new ModelException(
          "owner",
          Spelling.quote(owner)
              + " owns no firm; name an owner, or a firm that has none, such as "
              + String.join(
                  ", ", owners.keySet().stream().limit(10).map(Spelling::quote).toList()));
    }
    return firms;
  }
}
