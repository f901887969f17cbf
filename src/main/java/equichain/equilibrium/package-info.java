/** Finds equilibria as solutions of a variational inequality, with no help from the agents. */
package equichain.equilibrium;
