/** Sparse linear algebra that knows no supply chain. */
package equichain.numerics;
