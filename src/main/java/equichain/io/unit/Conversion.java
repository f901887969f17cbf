package equichain.io.unit;

import equichain.model.Dimension;

/**
 * What numbers in a stated unit mean to the model.
 *
 * @param field that they fill, which the unit may make another than their column's
 * @param factor to the model's units, a percentage aside
 */
record Conversion(Unit unit, String field, Dimension dimension, Ratio factor) {}
