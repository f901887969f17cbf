/** The results of {@code check}: its fields, tables, words and page. */
package equichain.results.check;
