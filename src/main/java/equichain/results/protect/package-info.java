/** The results of {@code protect}: its fields, tables, words and page. */
package equichain.results.protect;
