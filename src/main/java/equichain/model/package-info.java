/**
 * The immutable, validated records that describe a supply chain. Start at {@link
 * equichain.model.Model}.
 */
package equichain.model;
