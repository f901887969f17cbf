/**
 * Plays one run on MASON's schedule: its events, negotiations and shipping. It never uses a solver.
 */
package equichain.simulation;
