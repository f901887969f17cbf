/**
 * Judges a state, whoever made it: how far it is from the equilibrium conditions, and what a firm
 * could gain by leaving it. Recipes are read from the model itself, not from the compiled economy.
 */
package equichain.conditions;
