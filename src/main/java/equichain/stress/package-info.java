/**
 * Plays many replications of a run, and gives their statistics. Start at {@link
 * equichain.stress.Stress}.
 */
package equichain.stress;
