/** The typical flows and prices in which tolerances are measured. */
package equichain.economy.scale;
