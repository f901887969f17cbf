/** Repeats one study over a grid of changes to a model. Start at {@link equichain.sweep.Sweep}. */
package equichain.sweep;
