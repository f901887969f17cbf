/**
 * The game in which holders choose reserves. Start at {@link
 * equichain.economy.scenario.ReserveGame}.
 */
package equichain.economy.scenario;
