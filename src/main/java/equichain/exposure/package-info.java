/** What a closure costs, and where a network is exposed. */
package equichain.exposure;
