package equichain.io.unit;

import equichain.model.Dimension;
import equichain.model.Internal;
import java.util.Map;

/**
 * The field that a column of numbers fills.
 *
 * @param isPart whether the numbers are those of a distribution, such as its sd
 * @param isObserved whether they are observed data, and no table of the model
 * @param alternatives the fields that can say the same in another dimension
 */
@Internal
public record NumberColumn(
    String field,
    Dimension dimension,
    boolean isPart,
    boolean isObserved,
    Map<Dimension, String> alternatives) {}
