/** The engine {@code policies}: every store orders by a simple rule, and nobody plans. */
package equichain.policy;
