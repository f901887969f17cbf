package equichain.model;

import java.util.List;

/**
 * Something that can be bought against disruptions. Only {@code protect} applies it.
 *
 * @param cost a period
 * @param changes to the model, each {@code PATH=VALUE} as for {@code --set}
 */
public record Remedy(String id, double cost, List<String> changes) {
  public Remedy {
    changes = List.copyOf(changes);
  }

  /** Such as {@code Remedy.of("more cells", 40, "inventories.Plant/cell.cover=6")}. */
  public static Remedy of(String id, double cost, String... changes) {
    return new Remedy(id, cost, List.of(changes));
  }
}
