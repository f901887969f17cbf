/** The results of {@code stress}: its fields, tables, words and page. */
package equichain.results.stress;
