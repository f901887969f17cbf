package equichain.model;

import java.util.List;

/** The checks of a model. They lie in a package of their own, which this one does not import. */
@Internal
public interface ModelChecker {
  /** Throws a {@link ModelException} with all that is wrong. */
  void validate(Model model);

  /** What a valid model allows, but its author probably did not mean. */
  List<ModelException.Problem> warnings(Model model);
}
