/** The results of {@code design}: its fields, tables, words and page. */
package equichain.results.design;
