package equichain.model;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Works out which inputs a valid model's inventories of {@code "*"} stand for. */
@Internal
public final class InventoryInputs {
  private record Held(String firm, String input) {}

  private final Topology network;
  private final List<Inventory> inventories;
  private final Set<Held> named;

  public InventoryInputs(Topology network, List<Inventory> inventories) {
    this.network = network;
    this.inventories = inventories;
    named =
        inventories.stream()
            .filter(inventory -> inventory.input() != null && !isOfEachInput(inventory))
            .map(inventory -> new Held(inventory.firm(), Objects.requireNonNull(inventory.input())))
            .collect(Collectors.toSet());
  }

  public static boolean isOfEachInput(Inventory inventory) {
    return Inventory.EACH_INPUT.equals(inventory.input());
  }

  List<Inventory> all() {
    return inventories.stream().flatMap(inventory -> meantBy(inventory).stream()).toList();
  }

  public List<Inventory> meantBy(Inventory inventory) {
    if (!isOfEachInput(inventory)) {
      return List.of(inventory);
    }
    int firm = Objects.requireNonNull(network.firmPositions.get(inventory.firm()));
    return network.products.inputsOf(firm).keySet().stream()
        .filter(input -> !named.contains(new Held(inventory.firm(), input)))
        .map(input -> inventory.toBuilder().input(input).build())
        .toList();
  }
}
