/** What the files have in common from which long work resumes: a lock, and checked frames. */
package equichain.io.journal;
