/** Makes lists of the tables in CSV files and sheets: their headers, columns, cells and units. */
package equichain.io.table;
