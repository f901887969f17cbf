/** The results of {@code exposure}: its fields, tables, words and page. */
package equichain.results.exposure;
