/**
 * Repeats one study over changes to a model: a grid, a tornado or samples. Start at {@link
 * equichain.sweep.Sweep}.
 */
package equichain.sweep;
