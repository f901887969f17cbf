/** The results of {@code solve}: its fields, tables, words and page. */
package equichain.results.solve;
