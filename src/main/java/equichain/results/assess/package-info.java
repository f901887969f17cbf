/** The results of {@code assess}: its fields, tables, words and page. */
package equichain.results.assess;
