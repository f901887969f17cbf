/** The results of {@code sweep}: its fields, tables, words and page. */
package equichain.results.sweep;
