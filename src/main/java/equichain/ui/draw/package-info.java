/** The pictures of the network, in tiers, in groups and on a map, and the window's look. */
package equichain.ui.draw;
