package equichain.model;

/** The design problem that a model poses. */
public sealed interface DesignProblem permits DesignProblem.SingleChain, DesignProblem.Resilient {
  /** The cheapest single path to the one market. */
  record SingleChain() implements DesignProblem {
    static final FieldTable<SingleChain> FIELDS =
        new FieldTable<>(SingleChain.class)
            .kind("single-chain", "the cheapest single path to the one market");
  }

  /** The most profitable network of one owner, against rivals and disruptions. */
  record Resilient(String owner) implements DesignProblem {
    static final FieldTable<Resilient> FIELDS =
        new FieldTable<>(
                Resilient.class,
                Field.name("owner", "Whose network it is.").naming(Field.Referent.OWNER).required())
            .kind("resilient", "the most profitable network of one owner");
  }
}
