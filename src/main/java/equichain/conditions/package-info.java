/**
 * Judges a state, whoever made it: how far it is from the equilibrium conditions, and what a firm
 * could gain by leaving it. Recipes and lead times are checked against the model itself.
 */
package equichain.conditions;
