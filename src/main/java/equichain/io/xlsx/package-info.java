/** The file format of workbooks. It knows nothing of what their tables mean. */
package equichain.io.xlsx;
