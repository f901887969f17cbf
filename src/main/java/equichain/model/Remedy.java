package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;

import java.util.List;

/**
 * Something that can be bought against disruptions. Only {@code protect} applies it.
 *
 * @param cost a period
 * @param changes to the model, each {@code PATH=VALUE} as for {@code --set}
 */
public record Remedy(String id, double cost, List<String> changes) {
  static final FieldTable<Remedy> FIELDS =
      new FieldTable<>(
          Remedy.class,
          CommonFields.ID.meaning("Its name, unique among remedies.").alsoTitled("remedy", "name"),
          Field.number(
                  "cost",
                  "What it costs a period. Leave out what the model counts itself, such as a holdingCost.")
              .range(NOT_NEGATIVE)
              .in(Dimension.MONEY_A_PERIOD)
              .required()
              .offered(),
          Field.names(
                  "changes",
                  "Changes by path: a list of PATH=VALUE, such as firms.Plant.capacity=200, or an object of values by path.")
              .checkedByRule()
              .required()
              .offered());

  public Remedy {
    changes = List.copyOf(changes);
  }

  /** Such as {@code Remedy.of("more cells", 40, "inventories.Plant/cell.cover=6")}. */
  public static Remedy of(String id, double cost, String... changes) {
    return new Remedy(id, cost, List.of(changes));
  }
}
