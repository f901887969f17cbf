/**
 * The two design problems: the cheapest single chain, and an owner's most profitable network
 * against rivals and disruptions. Start at {@link equichain.design.Designer}.
 */
package equichain.design;
