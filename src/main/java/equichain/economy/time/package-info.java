/** An economy unfolded over the coming periods. Start at {@link equichain.economy.time.Plan}. */
package equichain.economy.time;
