/** The agents and the rules by which they revise their decisions. They never use a solver. */
package equichain.agents;
