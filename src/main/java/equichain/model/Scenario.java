package equichain.model;

import java.util.List;

/** A state of the world, with certain factors. What probability is left is the normal state's. */
public record Scenario(String id, double probability, List<Effect> effects) {
  static final FieldTable<Scenario> FIELDS =
      new FieldTable<>(
          Scenario.class,
          CommonFields.ID
              .meaning("Its name, unique among scenarios.")
              .alsoTitled("scenario", "name"),
          Field.number(
                  "probability", "What is left of 1 is that of normal, the state with no effects.")
              .range(ValueRange.SHARE)
              .in(Dimension.SHARE)
              .required()
              .offered(),
          Field.records("effects", Effect.FIELDS, "What changes, by factors that are numbers.")
              .required());

  /** The id of the state in which nothing is disrupted. */
  public static final String NORMAL = "normal";

  public Scenario {
    effects = List.copyOf(effects);
  }
}
