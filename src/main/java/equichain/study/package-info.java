/**
 * Runs with their cross-checks, where agents and solver meet, and generated networks to try them
 * on. Start at {@link equichain.study.Run}.
 */
package equichain.study;
