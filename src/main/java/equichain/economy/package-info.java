/**
 * A model in the form that agents and solvers compute with: activities over balances, each with a
 * scale of its own.
 */
package equichain.economy;
