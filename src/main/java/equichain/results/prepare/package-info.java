/** The reserves that holders chose, put before the results of whatever command then ran. */
package equichain.results.prepare;
